/* The pointer, the wheel and the keys of a plot. */
#pragma once

#include "app/plot-view.h"

void plot_input_attach(PlotView *plot);

/* From now on a drag picks a range of x, and only a drag with Shift pans. */
typedef void (*RangePicked)(void *picker, Range range, bool done);
void plot_input_pick_ranges(PlotView *plot, RangePicked picked, void *picker);
