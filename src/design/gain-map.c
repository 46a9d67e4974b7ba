#include "design/gain-map.h"

#include "design/rules.h"
#include "design/sweep.h"

enum { MAX_THREADS = 16, CELLS_WORTH_A_THREAD = 4000 };

double gain_span_at(GainSpan span, double index, size_t count) {
    double share = index / (double)(count - 1);
    return share >= 1 ? span.most : span.least * pow(span.most / span.least, share);
}

/* Widens it by half decades, to hold the gain with room below and above. */
static void span_include(GainSpan *span, double gain, double below, double above) {
    const Param *limits = param_lookup("controller.kp");
    if (!(gain > 0 && isfinite(gain)))
        return;
    double least = pow(10, floor(2 * log10(gain / below)) / 2);
    double most = pow(10, ceil(2 * log10(gain * above)) / 2);
    span->least = fmin(span->least, CLAMP(least, limits->min, limits->max / 10));
    span->most = fmax(span->most, CLAMP(most, limits->min * 10, limits->max));
}

static void include_brisk_gains(GainArea *area, const Params *params, double speed_rad_s) {
    double lag_s = 0, kp = brisk_gain(params, delays_at(params, speed_rad_s).total_s, &lag_s);
    span_include(&area->kp, kp, 20, 5);
    span_include(&area->ki, kp / lag_s, 60, 4);
}

static void include_design(GainSpan *span, double gain) {
    if (gain < span->least || gain > span->most)
        span_include(span, gain, 1.5, 1.5);
}

GainArea gain_area(const Params *params, double best_kp, double best_ki) {
    GainArea area = {{INFINITY, 0}, {INFINITY, 0}};
    include_brisk_gains(&area, params, params->goal.speed_min_rad_s);
    include_brisk_gains(&area, params, params->goal.speed_max_rad_s);
    Tunings rules = tunings_for(params, TUNINGS_RULES, false);
    for (int i = 0; i < rules.count; i++) {
        span_include(&area.kp, rules.at[i].kp, 1.5, 1.5);
        span_include(&area.ki, rules.at[i].ki, 1.5, 1.5);
    }
    span_include(&area.kp, best_kp, 3, 3);
    span_include(&area.ki, best_ki, 5, 3);
    include_design(&area.kp, params->controller.kp);
    include_design(&area.ki, params->controller.ki);
    return area;
}

GainCell gain_map_solve(const GainMap *map, double kp, double ki) {
    Loop loop = map->loop;
    loop.kp = kp;
    loop.ki = ki;
    Crossovers crossovers = loop_crossovers(&loop);
    double tau_max_s = crossovers_tau_max_s(&crossovers), signed_s = tau_max_s;
    if (tau_max_s == 0) {
        double omega_rad_s, margin_rad = crossovers_phase_margin_rad(&crossovers, 0, &omega_rad_s);
        signed_s = fmin(margin_rad / omega_rad_s, 0);
    }
    return (GainCell){tau_max_s, signed_s, crossovers_stable_at(&crossovers, loop.delay_s),
                      crossovers_stable_at(&crossovers, map->longest_delay_s), false};
}

bool gain_map_meets_goal(const GainMap *map, double kp, double ki) {
    bool meets = map->region && gain_map_solve(map, kp, ki).tau_max_s >= map->least_tau_max_s;
    if (meets)
        goal_region_column(map->region, kp, &ki, 1, &meets);
    return meets;
}

typedef struct {
    GainMap *map;
    const double *ki;
    GCancellable *cancellable;
    int next_column;
} Work;

static void fill_column(const Work *work, size_t column, bool *meets) {
    const GainMap *map = work->map;
    double kp = gain_span_at(map->area.kp, (double)column, map->points);
    GainCell *cells = &map->cells[column * map->points];
    for (size_t row = 0; row < map->points; row++) {
        cells[row] = gain_map_solve(map, kp, work->ki[row]);
        meets[row] = cells[row].tau_max_s >= map->least_tau_max_s;
    }
    if (!map->region)
        return;
    goal_region_column(map->region, kp, work->ki, map->points, meets);
    for (size_t row = 0; row < map->points; row++)
        cells[row].meets_goal = meets[row];
}

static void *fill_columns(void *data) {
    Work *work = data;
    g_autofree bool *meets = g_new(bool, work->map->points);
    while (!g_cancellable_is_cancelled(work->cancellable)) {
        size_t column = (size_t)g_atomic_int_add(&work->next_column, 1);
        if (column >= work->map->points)
            break;
        fill_column(work, column, meets);
    }
    return NULL;
}

static void fill_on_all_cores(Work *work) {
    size_t worth = work->map->points * work->map->points / CELLS_WORTH_A_THREAD;
    size_t count = MIN(worth, MIN(g_get_num_processors(), MAX_THREADS));
    GThread *others[MAX_THREADS] = {NULL};
    for (size_t i = 1; i < count; i++)
        others[i] = g_thread_try_new("gain-map", fill_columns, work, NULL);
    fill_columns(work);
    for (size_t i = 1; i < count; i++)
        if (others[i])
            g_thread_join(others[i]);
}

GainMap *gain_map_new(const Params *params, GainArea area, size_t points, bool with_goal,
                      GCancellable *cancellable) {
    double longest_s = delays_at(params, params->goal.speed_min_rad_s).total_s;
    g_autoptr(GainMap) map = g_new(GainMap, 1);
    *map = (GainMap){
        .area = area,
        .points = points,
        .cells = g_new(GainCell, points * points),
        .loop = loop_of(params),
        .longest_delay_s = longest_s,
        .least_tau_max_s = params->goal.min_delay_ratio * longest_s,
        .region = with_goal ? goal_region_new(params) : NULL,
    };
    g_autofree double *ki = g_new(double, points);
    for (size_t row = 0; row < points; row++)
        ki[row] = gain_span_at(area.ki, (double)row, points);
    fill_on_all_cores(&(Work){map, ki, cancellable, 0});
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&map);
}

void gain_map_free(GainMap *map) {
    g_clear_pointer(&map->region, goal_region_free);
    g_free(map->cells);
    g_free(map);
}
