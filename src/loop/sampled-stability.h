/* Whether the loop that the firmware runs has every root inside the unit circle. */
#pragma once

#include "loop/loop.h"

/* The cost does not depend on how many samples the delay holds. */
bool stable_as_sampled(const Params *params, double delay_s);
