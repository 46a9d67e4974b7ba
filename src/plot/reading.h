/* The values of the curve under the pointer. */
#pragma once

#include "plot/render.h"

/* Markup, a line for the curve's name and for each value; NULL where no curve is near. `found`
 * gets the nearest pixel of the curve. */
char *figure_read_at(const Figure *figure, const View *view, const Theme *theme, double width,
                     double height, Point pointer, Point *found);

/* Draws that over the figure. */
void figure_draw_reading(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                         double width, double height, Point pointer);
