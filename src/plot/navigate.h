/* Zooming and panning. Both work in pixels, so logarithmic and equal axes need no special care. */
#pragma once

#include "plot/render.h"

typedef struct {
    Point at;      /* the pixel that stays put; NaN for the middle of every panel */
    double factor; /* above 1 zooms in */
    Point shift;   /* in pixels */
} Movement;

/* All panels share x. Only the one under `at` moves in y. An absurd range is not entered. */
View figure_move_view(const Figure *figure, const View *view, const Theme *theme, double width,
                      double height, Movement movement);
