/* How a tuning fares on a drive, at both ends of the goal's speed range. */
#pragma once

#include "design/rules.h"

enum { SLOW_END, FAST_END, SPEED_ENDS };

/* Every figure is NaN for a rule that does not apply. */
typedef struct {
    double tau_max_s;
    double tau_max_full_s, tau_max_static_s; /* with these motor models; for presets only */
    struct RatedEnd {
        double phase_margin_deg;
        bool stable, stable_as_sampled;
    } ends[SPEED_ENDS];
} Rating;

double goal_end_rad_s(const Params *params, int end);

Rating rate_tuning(const Tuning *tuning, const Params *params);

/* "Stable", "Unstable" or "Unstable as sampled", translated. */
const char *rated_verdict(const struct RatedEnd *end);

/* Translated sentences on why the paper's printed figures differ from the computed ones. */
const char *printed_figures_reason(void);

/* A translated warning if those figures are not for this drive and speed range, or else NULL. */
const char *printed_figures_caveat(const Params *params);
