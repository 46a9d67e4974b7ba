/* From the crossings to the number of unstable roots at each delay, and the stable intervals. */
#pragma once

#include "delay/axis.h"

/* Fills the stairs and the intervals up to `solution->horizon_s`. Returns the delay up to which
 * the intervals are complete: the horizon, unless there were too many. */
double stairs_climb(const Axis *axis, Solution *solution);

/* A round delay well past the last stable interval, or past the first few if they never end.
 * `natural_s` serves where nothing crosses. */
double stairs_horizon_s(const Axis *axis, double natural_s);
