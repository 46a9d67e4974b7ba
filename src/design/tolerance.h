/* The motors that the tolerances allow, and the search for the worst of them. */
#pragma once

#include "loop/params.h"

enum { OF_RESISTANCE, OF_INERTIA, OF_MAGNET, OF_VOLTAGE, TOLERANCES };

/* Each from −1 to 1: the share of its tolerance. */
typedef struct {
    double at[TOLERANCES];
} Deviation;

/* In per cent; 0 where it has no effect on the linear loop. */
double tolerance_percent(const Params *params, int which);
bool has_tolerances(const Params *params);

/* The result has no tolerances of its own. */
Params params_deviated(const Params *params, Deviation deviation);

/* Where `badness` is greatest, corner or not. It may be infinite; NaN counts as least. */
Deviation tolerance_search(const Params *params,
                           double (*badness)(const Params *deviated, void *data), void *data,
                           double *worst);
