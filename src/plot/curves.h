/* The guides and curves of a panel. */
#pragma once

#include "plot/clutter.h"
#include "plot/layout.h"

/* Notes in `clutter` where they lie. */
void curves_draw(const Panel *panel, const Frame *frame, const Layout *layout, Clutter *clutter,
                 const Theme *theme, cairo_t *cr);

void curves_draw_ghost(const Panel *panel, const Frame *frame, const Layout *layout,
                       const Theme *theme, cairo_t *cr);
