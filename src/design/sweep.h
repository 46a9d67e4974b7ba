/* τ_max against k_p, at fixed integral times and filter cutoffs. */
#pragma once

#include "loop/loop.h"

enum { SWEEP_INTEGRAL_TIMES = 8, SWEEP_CUTOFFS = 3 };

/* The integral times in units of τ_mech, and the cutoffs in units of the design's. Both rise. */
extern const double sweep_integral_ratios[SWEEP_INTEGRAL_TIMES];
extern const double sweep_cutoff_ratios[SWEEP_CUTOFFS];

typedef struct {
    Loop loop;
    double integral_time_s; /* infinite for no integrator */
    double cutoff_rad_s;
} SweepCurve;

SweepCurve sweep_curve(const Params *params, double integral_time_s, double cutoff_ratio);
double sweep_tau_max_s(const SweepCurve *curve, double kp);

typedef struct {
    double least, most;
} SweepGains;

/* The k_p that puts the crossover where the delay and the small lags, together `lag_s`, make a
 * radian. */
double brisk_gain(const Params *params, double delay_s, double *lag_s);

/* Whole decades of k_p: from far too slow to too fast for this drive, and round the design's. */
SweepGains sweep_gains(const Params *params);

/* One of `count` gains in even ratios, both ends included. */
double sweep_gain_at(SweepGains gains, size_t index, size_t count);
