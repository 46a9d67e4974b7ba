/* Whether gains meet the goal: at every speed of its range, and within the tolerances. */
#pragma once

#include "design/tolerance.h"

typedef struct {
    bool met, stable;                    /* the second as sampled too */
    double peak_sensitivity, peak_rad_s; /* the worst; infinite if it is not stable */
    double delay_ratio;                  /* the least */
    Deviation at_peak, at_ratio;
} GoalCheck;

GoalCheck goal_check(const Params *params);

/* The one slider from gentle to aggressive sets the sensitivity limit, and the delay ratio with it.
 */
#define GENTLE_SENSITIVITY 1.2
#define AGGRESSIVE_SENSITIVITY 2.0
void goal_set_boldness(Params *params, double max_sensitivity);
