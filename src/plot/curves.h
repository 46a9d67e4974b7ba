/* The guides and curves of a panel. */
#pragma once

#include "plot/clutter.h"
#include "plot/layout.h"

void curves_draw_fixed(const Panel *panel, const Frame *frame, const Layout *layout,
                       const Theme *theme, cairo_t *cr);

/* All the others. Notes in `clutter` where they and the fixed ones lie. */
void curves_draw(const Panel *panel, const Frame *frame, const Layout *layout, Clutter *clutter,
                 const Theme *theme, cairo_t *cr);

void curves_draw_ghost(const Panel *panel, const Frame *frame, const Layout *layout,
                       const Theme *theme, cairo_t *cr);
