#include "plot/terrain.h"

#include "design/tune.h"
#include "plot/outline.h"

enum { COARSE_POINTS = 32, FINE_POINTS = 200, KEPT = 4 };

static GMutex lock;
static Terrain *kept[KEPT]; /* the newest first */

static bool same_range(Range a, Range b) {
    return a.min == b.min && a.max == b.max;
}

/* A NULL view matches any. */
static Terrain *recall(const Params *drive, const PanelView *view) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    (void)locker;
    for (int i = 0; i < KEPT && kept[i]; i++)
        if (params_equal(&kept[i]->drive, drive) &&
            (!view ||
             (same_range(view->x, kept[i]->view.x) && same_range(view->y, kept[i]->view.y))))
            return g_atomic_rc_box_acquire(kept[i]);
    return NULL;
}

static void keep(Terrain *terrain) {
    g_mutex_lock(&lock);
    raster_unref((Raster *)kept[KEPT - 1]);
    for (int i = KEPT - 1; i > 0; i--)
        kept[i] = kept[i - 1];
    kept[0] = g_atomic_rc_box_acquire(terrain);
    g_mutex_unlock(&lock);
}

typedef struct {
    const GainMap *map;
    int border;
} Probe;

static Point gains_at(const GainMap *map, Point place) {
    if (!point_is_finite(place))
        return place;
    return (Point){gain_span_at(map->area.kp, place.x, map->points),
                   gain_span_at(map->area.ki, place.y, map->points)};
}

static bool is_within(GainCell cell, int border) {
    const bool within[BORDERS] = {cell.stable, cell.stable_at_lowest, cell.meets_goal};
    return within[border];
}

static bool holds_at_node(const void *data, int column, int row) {
    const Probe *probe = data;
    return is_within(probe->map->cells[(size_t)column * probe->map->points + (size_t)row],
                     probe->border);
}

static bool holds_at(const void *data, Point place) {
    const Probe *probe = data;
    Point gains = gains_at(probe->map, place);
    if (probe->border == BORDER_GOAL)
        return gain_map_meets_goal(probe->map, gains.x, gains.y);
    return is_within(gain_map_solve(probe->map, gains.x, gains.y), probe->border);
}

static GArray *trace_border(const GainMap *map, int border, GCancellable *cancellable) {
    GArray *points = region_outline(
        &(Region){(int)map->points, holds_at_node, holds_at, &(Probe){map, border}, cancellable});
    for (size_t i = 0; i < points->len; i++)
        g_array_index(points, Point, i) = gains_at(map, g_array_index(points, Point, i));
    return points;
}

static double tau_max_at(const Raster *raster, Point gains) {
    return gain_map_solve(((const Terrain *)raster)->map, gains.x, gains.y).tau_max_s;
}

static void terrain_clear(void *data) {
    Terrain *terrain = data;
    for (int i = 0; i < BORDERS; i++)
        g_array_unref(terrain->borders[i]);
    gain_map_free(terrain->map);
    g_free(terrain->raster.values);
}

/* Whole decades, from below the goal's shortest delay to far above its longest. */
static Range coloured_delays(const Params *drive) {
    double shortest_s = delays_at(drive, drive->goal.speed_max_rad_s).total_s;
    double longest_s = delays_at(drive, drive->goal.speed_min_rad_s).total_s;
    return (Range){pow(10, floor(log10(shortest_s / 2))), pow(10, ceil(log10(30 * longest_s)))};
}

static Raster raster_of(const GainMap *map, const Params *drive) {
    size_t count = map->points * map->points;
    Raster raster = {
        .area = {{map->area.kp.least, map->area.kp.most}, {map->area.ki.least, map->area.ki.most}},
        .points = (int)map->points,
        .values = g_new(double, count),
        .scale = {"<i>τ</i><sub>max</sub>", "s", "tau_max_s", true, .fit = coloured_delays(drive)},
        .value_at = tau_max_at,
        .clear = terrain_clear,
    };
    for (size_t i = 0; i < count; i++)
        raster.values[i] = map->cells[i].signed_tau_max_s;
    return raster;
}

static GainSpan allowed_gains(Range range) {
    const Param *limits = param_lookup("controller.kp");
    return (GainSpan){CLAMP(range.min, limits->min, limits->max),
                      CLAMP(range.max, limits->min, limits->max)};
}

static Terrain *survey(const Params *drive, PanelView view, Point best,
                       const FigureRequest *request) {
    GainArea area = {allowed_gains(view.x), allowed_gains(view.y)};
    GainMap *fine =
        request->quick ? NULL : gain_map_new(drive, area, FINE_POINTS, true, request->cancellable);
    GainMap *map = fine ? fine : gain_map_new(drive, area, COARSE_POINTS, false, NULL);
    Terrain *terrain = g_atomic_rc_box_new(Terrain);
    *terrain = (Terrain){raster_of(map, drive), *drive, view, !fine, best, .map = map};
    for (int i = 0; i < BORDERS; i++)
        terrain->borders[i] = trace_border(map, i, request->cancellable);
    if (fine && !g_cancellable_is_cancelled(request->cancellable))
        keep(terrain);
    return terrain;
}

static Point best_gains(const Params *drive, const FigureRequest *request) {
    Point best = {NAN, NAN};
    Tuned tuned;
    Terrain *known = recall(drive, NULL);
    if (known)
        best = known->best;
    else if (!request->quick && tune(&request->analysis.params, request->cancellable, &tuned, NULL))
        best = (Point){tuned.kp, tuned.ki};
    raster_unref((Raster *)known);
    return best;
}

static PanelView view_for(const FigureRequest *request, Point best) {
    const PanelView *held = &request->view.panels[0];
    if (request->held)
        return (PanelView){range_drawable(held->x, true), range_drawable(held->y, true)};
    GainArea area = gain_area(&request->analysis.params, best.x, best.y);
    return (PanelView){{area.kp.least, area.kp.most}, {area.ki.least, area.ki.most}};
}

Terrain *terrain_for(const FigureRequest *request) {
    Params drive = request->analysis.params;
    drive.controller.kp = drive.controller.ki = 1;
    Point best = best_gains(&drive, request);
    PanelView view = view_for(request, best);
    Terrain *terrain = recall(&drive, &view);
    return terrain ? terrain : survey(&drive, view, best, request);
}
