/* The number of unstable roots at one delay, by the argument principle. It owes nothing to the
 * search for crossings, and so can check it. */
#pragma once

#include "delay/system.h"

enum { WINDING_UNKNOWN = -1 };

/* Those in the open right half-plane, where `origin_roots` lie at s = 0. Unknown if another root is
 * on the axis, or if the delay spans thousands of the system's periods. */
int winding_unstable_roots(const DelaySystem *system, double delay_s, int origin_roots);
