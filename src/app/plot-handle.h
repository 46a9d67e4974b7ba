/* Moving the design by a figure's handle. Each returns false where there is none to move. */
#pragma once

#include "app/plot-view.h"

bool plot_handle_is_at(PlotView *plot, Point pixel);

/* Where it is drawn; NaN if there is none. */
Point plot_handle_pixel(PlotView *plot);

/* It stays inside the axes. A coordinate that is NaN keeps its value. */
bool plot_handle_move_to(PlotView *plot, Point pixel);
bool plot_handle_nudge(PlotView *plot, Point shift);
