/* Lines drawn by PLplot, in the pixels of a cairo context. */
#pragma once

#include "plot/theme.h"

/* The context belongs to PLplot between these two. render_check() must have passed. */
void pen_begin(cairo_t *cr, double width, double height);
void pen_end(cairo_t *cr);

void pen_style(LineStyle style, cairo_t *cr);
void pen_line(Point from, Point to);

/* A point that is not finite breaks the line. The others must lie near the drawing. */
void pen_path(const GArray *pixels);
