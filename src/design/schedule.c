#include "design/schedule.h"

#include "base/number.h"
#include "design/tune.h"

enum { CHECKS_A_SEGMENT = 16, MENDING_STEPS = 6, DIGITS = 6 };

static const double WIDEST_CHECK_STEP = 1.03; /* as a ratio of speeds */

/* The share of each limit that is left for rounding, and for the speeds between two checks. */
static const double RESERVE = 1e-3;

static SchedulePoint between(SchedulePoint low, SchedulePoint high, double share) {
    return (SchedulePoint){low.speed_rad_s + share * (high.speed_rad_s - low.speed_rad_s),
                           low.kp + share * (high.kp - low.kp),
                           low.ki + share * (high.ki - low.ki)};
}

SchedulePoint schedule_at(const Schedule *schedule, double speed_rad_s) {
    const SchedulePoint *low = schedule->points, *last = low + schedule->count - 1;
    while (low < last && speed_rad_s >= low[1].speed_rad_s)
        low++;
    SchedulePoint point = *low;
    double beyond_rad_s = speed_rad_s - low->speed_rad_s;
    if (low < last && beyond_rad_s > 0)
        point = between(*low, low[1], beyond_rad_s / (low[1].speed_rad_s - low->speed_rad_s));
    point.speed_rad_s = speed_rad_s;
    return point;
}

Params schedule_params(const Params *params, SchedulePoint point) {
    return tuned_params(params, &(Tuned){.kp = point.kp, .ki = point.ki});
}

GoalCheck schedule_check_point(const Params *params, SchedulePoint point) {
    Params there = schedule_params(params, point);
    there.goal.speed_min_rad_s = fmin(point.speed_rad_s, params->goal.speed_max_rad_s);
    return goal_check(&there);
}

static void include(ScheduleCheck *worst, GoalCheck check) {
    worst->met &= check.met;
    worst->stable &= check.stable;
    worst->peak_sensitivity = fmax(worst->peak_sensitivity, check.peak_sensitivity);
    worst->delay_ratio = fmin(worst->delay_ratio, check.delay_ratio);
}

/* The gains just above `low` and up to `high`. Unless `thorough`, it stops at the first failure. */
static void check_segment(const Params *params, SchedulePoint low, SchedulePoint high,
                          bool thorough, ScheduleCheck *worst) {
    if (low.kp == high.kp && low.ki == high.ki)
        return;
    double ratio = high.speed_rad_s / low.speed_rad_s, before_rad_s = low.speed_rad_s;
    int count = (int)fmax(CHECKS_A_SEGMENT, ceil(log(ratio) / log(WIDEST_CHECK_STEP)));
    Schedule segment = {2, .points = {low, high}};
    for (int i = 1; i <= count && (thorough || worst->met); i++) {
        double speed_rad_s = low.speed_rad_s * pow(ratio, (double)i / count);
        SchedulePoint point = schedule_at(&segment, speed_rad_s);
        /* A rounded delay falls in steps, and is worst just before one. */
        if (params->drive.delay_rounding == ROUNDING_WHOLE_SAMPLES)
            point.speed_rad_s = before_rad_s;
        include(worst, schedule_check_point(params, point));
        before_rad_s = speed_rad_s;
    }
}

static const ScheduleCheck unchecked = {true, true, 1, INFINITY};

ScheduleCheck schedule_check(const Params *params, const Schedule *schedule) {
    ScheduleCheck worst = unchecked;
    SchedulePoint lowest = schedule_at(schedule, params->goal.speed_min_rad_s);
    include(&worst, schedule_check_point(params, lowest));
    for (int i = 1; i < schedule->count; i++)
        check_segment(params, schedule->points[i - 1], schedule->points[i], true, &worst);
    return worst;
}

static bool segment_holds(const Params *params, SchedulePoint low, SchedulePoint high) {
    ScheduleCheck worst = unchecked;
    check_segment(params, low, high, false, &worst);
    return worst.met;
}

/* Draws the upper point's gains back towards the lower one's, which hold at every higher speed. */
static SchedulePoint mended(const Params *params, SchedulePoint low, SchedulePoint high) {
    if (segment_holds(params, low, high))
        return high;
    SchedulePoint best = {high.speed_rad_s, low.kp, low.ki};
    double share = 0;
    for (int step = 1; step <= MENDING_STEPS; step++) {
        SchedulePoint trial = between(low, high, share + ldexp(1, -step));
        trial = (SchedulePoint){high.speed_rad_s, number_rounded(trial.kp, DIGITS),
                                number_rounded(trial.ki, DIGITS)};
        if (segment_holds(params, low, trial)) {
            best = trial;
            share += ldexp(1, -step);
        }
    }
    return best;
}

/* Leaves the point's gains alone where it fails. */
static bool tune_point(Params params, GCancellable *cancellable, SchedulePoint *point,
                       GError **error) {
    Tuned tuned;
    params.goal.speed_min_rad_s = point->speed_rad_s;
    if (!tune(&params, cancellable, &tuned, error))
        return false;
    point->kp = tuned.kp;
    point->ki = tuned.ki;
    return true;
}

static bool build(const Params *params, GCancellable *cancellable, Schedule *schedule,
                  GError **error) {
    double lowest_rad_s = params->goal.speed_min_rad_s, top_rad_s = params->goal.speed_max_rad_s;
    int count = lowest_rad_s < top_rad_s ? (int)params->export.schedule_points : 1;
    *schedule = (Schedule){count, .fixed.speed_rad_s = lowest_rad_s};
    if (!tune_point(*params, cancellable, &schedule->fixed, error))
        return false;

    Params strict = *params;
    strict.goal.max_sensitivity -= RESERVE * (params->goal.max_sensitivity - 1);
    strict.goal.min_delay_ratio *= 1 + RESERVE;
    SchedulePoint *points = schedule->points;
    points[0] = schedule->fixed;
    tune_point(strict, cancellable, &points[0], NULL);
    for (int i = 1; i < count; i++) {
        points[i] = points[i - 1];
        points[i].speed_rad_s =
            i + 1 < count ? lowest_rad_s * pow(top_rad_s / lowest_rad_s, (double)i / (count - 1))
                          : top_rad_s;
        if (params->sensor.type != SENSOR_ENCODER &&
            tune_point(strict, cancellable, &points[i], NULL))
            points[i] = mended(&strict, points[i - 1], points[i]);
    }
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

/* Without all that has no bearing on the table. */
static Params essentials(const Params *params) {
    Params bare = *params, defaults = params_default();
    double count = params->export.schedule_points;
    bare.controller = defaults.controller;
    bare.operating = defaults.operating;
    bare.export = defaults.export;
    bare.export.schedule_points = count > 0 ? count : DEFAULT_SCHEDULE_POINTS;
    return bare;
}

bool schedule_design(const Params *params, GCancellable *cancellable, Schedule *schedule,
                     GError **error) {
    static GMutex lock;
    static Params last_params;
    static Schedule last;

    Params bare = essentials(params);
    g_mutex_lock(&lock);
    bool known = last.count > 0 && params_equal(&bare, &last_params);
    *schedule = last;
    g_mutex_unlock(&lock);
    if (known)
        return true;
    if (!build(&bare, cancellable, schedule, error))
        return false;
    g_mutex_lock(&lock);
    last_params = bare;
    last = *schedule;
    g_mutex_unlock(&lock);
    return true;
}

const char *schedule_why_flat(const Params *params, const Schedule *schedule) {
    const SchedulePoint *points = schedule->points;
    for (int i = 1; i < schedule->count; i++)
        if (points[i].kp != points[0].kp || points[i].ki != points[0].ki)
            return NULL;
    return params->sensor.type == SENSOR_ENCODER
               ? _("The schedule is flat: an encoder’s delay does not depend on the speed.")
               : _("The schedule is flat: the delay changes too little over this speed range.");
}
