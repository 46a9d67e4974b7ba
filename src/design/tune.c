/* The region's top edge is scanned along k_p, and its best few peaks are refined. The winner is
 * then checked exactly. If it fails, the region learns why, and the search is run again. */
#include "design/tune.h"

#include "base/number.h"
#include "design/goal-region.h"
#include "loop/response.h"

enum { DIGITS = 4, COLUMNS_A_DECADE = 8, MOST_COLUMNS = 96, PEAKS = 3, MOST_ROUNDS = 16 };

static const double RIVAL = 0.6;    /* a column this near the best may hide a better peak */
static const double BINDING = 0.02; /* this near a limit counts as on it */
static const double NO_OVERSHOOT_PERCENT = 0.05;

typedef struct {
    double kp, ki;
} Gains;

static Gains column_at(const GoalRegion *region, double kp, double best_ki) {
    const Param *limits = param_lookup("controller.kp");
    kp = kp < limits->min ? 0 : number_rounded(fmin(kp, limits->max), DIGITS);
    return (Gains){kp, goal_region_top(region, kp, RIVAL * best_ki)};
}

/* Halves the bracket about the best so far, which also finds a peak that ends in a cliff. */
static Gains refined(const GoalRegion *region, Gains best, double factor) {
    while (factor > 1 + 3e-4) {
        factor = sqrt(factor);
        Gains below = column_at(region, best.kp / factor, best.ki);
        Gains above = column_at(region, best.kp * factor, best.ki);
        if (fmax(below.ki, above.ki) > best.ki)
            best = below.ki > above.ki ? below : above;
    }
    return best;
}

static Gains best_in(const GoalRegion *region) {
    double least = 0, most = 0;
    goal_region_kp_range(region, &least, &most);
    int count = (int)fmin(COLUMNS_A_DECADE * log10(most / least), MOST_COLUMNS);
    double factor = pow(most / least, 1.0 / count), top_ki = 0;
    Gains columns[MOST_COLUMNS];
    for (int i = 0; i < count; i++) {
        columns[i] = column_at(region, most / pow(factor, i + 0.5), top_ki);
        top_ki = fmax(top_ki, columns[i].ki);
    }

    Gains best = column_at(region, 0, top_ki);
    for (int i = 0, peaks = 0; i < count && peaks < PEAKS; i++) {
        bool is_peak = (i == 0 || columns[i].ki > columns[i - 1].ki) &&
                       (i + 1 == count || columns[i].ki >= columns[i + 1].ki);
        if (!is_peak || columns[i].ki <= RIVAL * top_ki)
            continue;
        peaks += columns[i].ki == top_ki ? 0 : 1;
        Gains peak = refined(region, columns[i], factor);
        if (peak.ki >= best.ki)
            best = peak;
    }
    return best;
}

Params tuned_params(const Params *params, const Tuned *tuned) {
    Params changed = *params;
    changed.controller.kp = tuned->kp;
    changed.controller.ki = tuned->ki;
    return changed;
}

static bool try_gains(const Params *params, Gains gains, Tuned *tuned) {
    *tuned = (Tuned){.kp = gains.kp, .ki = gains.ki};
    Params candidate = tuned_params(params, tuned);
    tuned->check = goal_check(&candidate);
    tuned->sensitivity_binds =
        tuned->check.peak_sensitivity - 1 >= (params->goal.max_sensitivity - 1) * (1 - BINDING);
    tuned->ratio_binds = tuned->check.delay_ratio <= params->goal.min_delay_ratio * (1 + BINDING);
    return tuned->check.met;
}

static bool search(const Params *params, GCancellable *cancellable, Tuned *tuned) {
    if (params->goal.max_sensitivity <= 1)
        return false;
    g_autoptr(GoalRegion) region = goal_region_new(params);
    bool sampling_failed = false;
    for (int round = 0; round < MOST_ROUNDS && !g_cancellable_is_cancelled(cancellable); round++) {
        Gains best = best_in(region);
        if (best.ki == 0)
            return false;
        if (try_gains(params, best, tuned)) {
            tuned->sampling_binds =
                sampling_failed && !(tuned->sensitivity_binds && tuned->ratio_binds);
            return true;
        }
        sampling_failed |= !tuned->check.stable;
        goal_region_learn(region, &tuned->check);
    }
    return false;
}

bool tune_nearest_goal(Params *params, GCancellable *cancellable) {
    static const double limits[] = {1.001, 1.01, 1.05, 1.1, 1.2, 1.4, 1.6, 2};
    Params eased = *params;
    Tuned tuned;
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
        eased.goal.max_sensitivity = fmax(params->goal.max_sensitivity, limits[i]);
        eased.goal.min_delay_ratio = 1;
        if (!search(&eased, cancellable, &tuned))
            continue;
        eased.goal.min_delay_ratio = params->goal.min_delay_ratio;
        while (eased.goal.min_delay_ratio > 1 && !search(&eased, cancellable, &tuned))
            eased.goal.min_delay_ratio = fmax(number_rounded(eased.goal.min_delay_ratio / 2, 2), 1);
        *params = eased;
        return true;
    }
    return false;
}

bool tune(const Params *params, GCancellable *cancellable, Tuned *tuned, GError **error) {
    if (search(params, cancellable, tuned))
        return true;
    Params nearest = *params;
    bool eased = tune_nearest_goal(&nearest, cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return false;
    const char *reason =
        params->goal.max_sensitivity <= 1
            ? _("No loop with a delay has a peak sensitivity of 1 or less.")
            : _("No gains within their limits meet this goal: it asks too much for this delay.");
    if (!eased)
        return fail(error, TAUMAX_ERROR_UNMET, "%s %s", reason,
                    _("Easing the limits does not help. Raise the lowest speed, or check the "
                      "motor’s constants."));
    return fail(error, TAUMAX_ERROR_UNMET,
                _("%s The nearest goal that can be met has a sensitivity limit of %s and a delay "
                  "ratio of %s."),
                reason, number_short(nearest.goal.max_sensitivity, 4).text,
                number_short(nearest.goal.min_delay_ratio, 4).text);
}

const char *tuned_binding(const Tuned *tuned) {
    if (tuned->sampling_binds)
        return _("The sample time binds: higher gains are unstable as sampled.");
    if (tuned->sensitivity_binds && tuned->ratio_binds)
        return _("Both limits bind: the sensitivity and the delay ratio.");
    if (tuned->sensitivity_binds)
        return _("The sensitivity limit binds.");
    return tuned->ratio_binds ? _("The delay ratio binds.")
                              : _("Neither limit is reached, but higher gains break one at once.");
}

/* The worse of the two ends; NaN where it is not stable. */
static double overshoot_percent(Analysis ends[2], double profile_time_s) {
    double percent[2];
    for (int i = 0; i < 2; i++) {
        ends[i].params.controller.profile_time_s = profile_time_s;
        percent[i] = response_figures(&ends[i], STEP_SETPOINT).overshoot_percent;
    }
    return isnan(percent[0] + percent[1]) ? NAN : fmax(percent[0], percent[1]);
}

double suggest_profile_time_s(const Params *params) {
    Analysis ends[2];
    for (int i = 0; i < 2; i++) {
        Params at_end = *params;
        at_end.operating.speed_rad_s =
            i ? params->goal.speed_max_rad_s : params->goal.speed_min_rad_s;
        ends[i] = analyze(&at_end);
    }
    double percent = overshoot_percent(ends, 0),
           longest_s = param_lookup("controller.profile-time")->max;
    if (!(percent >= NO_OVERSHOOT_PERCENT))
        return isnan(percent) ? NAN : 0;
    double short_s = 0, long_s = number_rounded(ends[0].delays.total_s, 2);
    while (!(overshoot_percent(ends, long_s) < NO_OVERSHOOT_PERCENT)) {
        short_s = long_s;
        long_s = number_rounded(2 * long_s, 2);
        if (long_s > longest_s)
            return NAN;
    }
    for (int step = 0; step < 6; step++) {
        double middle_s = number_rounded((short_s + long_s) / 2, 2);
        *(overshoot_percent(ends, middle_s) < NO_OVERSHOOT_PERCENT ? &long_s : &short_s) = middle_s;
    }
    return long_s;
}
