#include "design/goal.h"

#include "base/number.h"
#include "loop/margins.h"
#include "loop/sampled-stability.h"

/* Of the way from 1 to the limit: how much higher than found the true peak may be. */
static const double PEAK_GAP = 3e-4;

static double longest_delay_s(const Params *params) {
    return delays_at(params, params->goal.speed_min_rad_s).total_s;
}

static double peak_gap(const Params *params) {
    return PEAK_GAP * CLAMP(params->goal.max_sensitivity - 1, 1e-3, 1);
}

static Peak peak_of(const Params *params) {
    Loop loop = loop_of(params);
    loop.delay_s = delays_at(params, params->goal.speed_max_rad_s).total_s;
    Crossovers crossovers = loop_crossovers(&loop);
    if (!crossovers_stable_over(&crossovers, loop.delay_s, longest_delay_s(params)) ||
        !stable_as_sampled_over(params, params->goal.speed_min_rad_s, params->goal.speed_max_rad_s))
        return (Peak){INFINITY, NAN};
    return loop_peak_over(&loop, &crossovers, longest_delay_s(params), peak_gap(params));
}

static double peak_badness(const Params *params, void *peak) {
    *(Peak *)peak = peak_of(params);
    return ((Peak *)peak)->sensitivity;
}

static double ratio_badness(const Params *params, void *unused) {
    Loop loop = loop_of(params);
    Crossovers crossovers = loop_crossovers(&loop);
    return -crossovers_tau_max_s(&crossovers) / longest_delay_s(params);
}

GoalCheck goal_check(const Params *params) {
    GoalCheck check = {0};
    Peak peak;
    check.at_ratio = tolerance_search(params, ratio_badness, NULL, &check.delay_ratio);
    check.delay_ratio = -check.delay_ratio;
    check.at_peak = tolerance_search(params, peak_badness, &peak, &check.peak_sensitivity);
    if (has_tolerances(params)) {
        Params worst = params_deviated(params, check.at_peak);
        peak = peak_of(&worst);
    }
    check.peak_rad_s = peak.omega_rad_s;
    check.stable = isfinite(check.peak_sensitivity);
    check.met = check.peak_sensitivity * (1 + peak_gap(params)) <= params->goal.max_sensitivity &&
                check.delay_ratio >= params->goal.min_delay_ratio;
    return check;
}

/* The ratio runs from 4 down to 4/3, and is 2 half way. */
void goal_set_boldness(Params *params, double max_sensitivity) {
    double share =
        (max_sensitivity - GENTLE_SENSITIVITY) / (AGGRESSIVE_SENSITIVITY - GENTLE_SENSITIVITY);
    params->goal.max_sensitivity = max_sensitivity;
    params->goal.min_delay_ratio = number_rounded(1 + pow(3, 1 - 2 * share), 3);
}
