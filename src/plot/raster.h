/* Draws a panel's raster as filled contours, which stay sharp in SVG and PDF. */
#pragma once

#include "plot/theme.h"

enum { COLOUR_BAR_COLUMN = 78 }; /* the room it needs right of the panel, in pixels at scale 1 */

void raster_draw(const Raster *raster, const Frame *frame, const Theme *theme, cairo_t *cr);
void raster_draw_bar(const Raster *raster, const Frame *frame, const Theme *theme, cairo_t *cr);
