/* The root of a function between two positive points. Unlike GSL's solvers it allocates nothing,
 * and it narrows a bracket of many decades in a few steps. */
#pragma once

#include "base/base.h"

typedef double (*RealFunction)(double x, const void *data);

/* `f` must differ in sign at 0 < low < high. It may return 0 to say that it is close enough. */
double bracketed_root(RealFunction f, const void *data, double low, double high);
