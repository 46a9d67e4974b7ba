/* The first-order lag with a delay, K e^(−θs)/(Ts + 1), that the tuning rules start from. */
#pragma once

#include "loop/params.h"

typedef struct {
    const char *obstacle; /* why there is no match, to be translated; NULL if there is one */
    double gain, time_constant_s, delay_s; /* K, T and θ: NaN with no match */
    double omega_rad_s;                    /* where both lag by 180° */
} LagMatch;

/* Matches G F e^(−s τ_total), at the operating speed, at ω = 0 and where its phase is −180°.
 * `ignore_filter` leaves out the filter's lag, but not its gain. */
LagMatch lag_match(const Params *params, bool ignore_filter);
