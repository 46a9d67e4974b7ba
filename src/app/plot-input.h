/* The pointer, the wheel and the keys of a plot. */
#pragma once

#include "app/plot-view.h"

void plot_input_attach(PlotView *plot);
