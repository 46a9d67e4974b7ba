/* The grid, ticks and titles of a panel. */
#pragma once

#include "plot/layout.h"

void axes_draw(const Figure *figure, int panel, const Layout *layout, const Theme *theme,
               cairo_t *cr);
