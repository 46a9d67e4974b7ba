/* The best gains. A load step's integrated speed error is proportional to 1/k_i, so they are those
 * with the largest k_i that meet the goal. */
#pragma once

#include "design/goal.h"

typedef struct {
    double kp, ki; /* to four digits */
    GoalCheck check;
    bool sensitivity_binds, ratio_binds, sampling_binds;
} Tuned;

/* The gains in `params` play no part. A goal that cannot be met fails with TAUMAX_ERROR_UNMET, and
 * the message gives the reason and the nearest goal that can. */
bool tune(const Params *params, GCancellable *cancellable, Tuned *tuned, GError **error);

/* Eases the limits of a goal that cannot be met until it can. False if that does not help. */
bool tune_nearest_goal(Params *params, GCancellable *cancellable);

Params tuned_params(const Params *params, const Tuned *tuned);

/* A translated sentence on which limit binds. */
const char *tuned_binding(const Tuned *tuned);

/* The shortest profiler time, to two digits, with no overshoot at either end of the speed range.
 * 0 if there is none to remove, and NaN for a loop that is not stable there. */
double suggest_profile_time_s(const Params *params);
