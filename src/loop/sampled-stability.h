/* Whether the loop that the firmware runs has every root inside the unit circle. */
#pragma once

#include "loop/loop.h"

/* The cost does not depend on how many samples the delay holds. */
bool stable_as_sampled(const Params *params, double delay_s);

/* The same at speeds from `least_rad_s` to `most_rad_s`. The loop's gain depends on where in a
 * sample the delay ends, so the ends alone would not do. */
bool stable_as_sampled_over(const Params *params, double least_rad_s, double most_rad_s);

/* The speed in that range at which the loop, slowing down, turns unstable as sampled. 0 if it never
 * does, and infinite if it is unstable from the start. */
double sampled_limit_rad_s(const Params *params, double least_rad_s, double most_rad_s);
