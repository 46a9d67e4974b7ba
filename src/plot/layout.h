/* Where the parts of a figure lie in a drawing. No curve has a say in it. */
#pragma once

#include "plot/legend.h"
#include "plot/ticks.h"

typedef struct {
    double width, height;
    Legend legend;
    Frame frames[MAX_PANELS];
    double x_title_y, y_title_x; /* the middles of the axes' titles */
    Box caption;
} Layout;

Layout layout_figure(const Figure *figure, const View *view, const Theme *theme, double width,
                     double height);

void frame_ticks(const Frame *frame, const Axis *x_axis, const Axis *y_axis, const Theme *theme,
                 Ticks *x, Ticks *y);

Box box_grown(Box box, double margin);
