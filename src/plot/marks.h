/* The annotations of a panel, and their labels. */
#pragma once

#include "plot/clutter.h"

/* `clutter` holds the curves; the marks and labels join them there. */
void marks_draw(const Panel *panel, const Frame *frame, Clutter *clutter, const Theme *theme,
                cairo_t *cr);
