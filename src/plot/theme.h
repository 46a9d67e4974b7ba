/* The colours and line styles of a theme. */
#pragma once

#include "plot/render.h"

typedef struct {
    double red, green, blue, alpha;
} Colour;

typedef struct {
    Colour colour;
    double width;
    double dash, gap; /* 0 for a solid line */
} LineStyle;

Colour theme_ink(const Theme *theme, Ink ink);
Colour theme_paper(const Theme *theme);
Colour theme_shade(const Theme *theme, double share); /* from dark at 0 to light at 1 */
LineStyle theme_line(const Theme *theme, Ink ink, Stroke stroke);

Colour colour_faded(Colour colour, double opacity);
void colour_use(Colour colour, cairo_t *cr);
void line_style_use(LineStyle style, cairo_t *cr);
void stroke_cross(Point pixel, LineStyle style, cairo_t *cr);
