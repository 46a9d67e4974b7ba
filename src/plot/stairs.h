/* The number of unstable roots against the delay. */
#pragma once

#include "delay/solution.h"
#include "plot/figure.h"

/* `total_delay_s` is marked unless it is NaN. */
Figure *stairs_figure(const Solution *solution, double total_delay_s);
