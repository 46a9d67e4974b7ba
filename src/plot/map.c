#include "base/number.h"
#include "plot/kinds.h"
#include "plot/terrain.h"

enum { HANDLE_DIGITS = 3 }; /* as a slider's */

static double as_gain(double value) {
    const Param *limits = param_lookup("controller.kp");
    return number_rounded(CLAMP(value, limits->min, limits->max), HANDLE_DIGITS);
}

static void move_design(Params *params, Point gains) {
    if (isfinite(gains.x))
        params->controller.kp = as_gain(gains.x);
    if (isfinite(gains.y))
        params->controller.ki = as_gain(gains.y);
}

/* A gain of 0 has no place on a logarithmic axis, so it rests on the edge. */
static Point place_of(double kp, double ki, const Terrain *terrain) {
    return (Point){kp == 0 ? terrain->view.x.min : kp, ki == 0 ? terrain->view.y.min : ki};
}

static void add_borders(Panel *panel, const Terrain *terrain, unsigned hidden) {
    const Params *drive = &terrain->drive;
    g_autofree char *present =
        g_strdup_printf(_("Limit at %s"), number_rpm(drive->operating.speed_rad_s).text);
    g_autofree char *lowest =
        g_strdup_printf(_("Limit at %s"), number_rpm(drive->goal.speed_min_rad_s).text);
    Series *series[BORDERS];
    series[BORDER_PRESENT] = panel_add_series(panel, "limit", present, INK_TEXT, STROKE_THIN);
    series[BORDER_LOWEST] =
        panel_add_series(panel, "limit-at-lowest-speed", lowest, INK_DANGER, STROKE_DASHED);
    series[BORDER_GOAL] = panel_add_series(panel, "goal", _("Goal"), INK_ORANGE, STROKE_MAIN);
    for (int i = 0; i < BORDERS; i++) {
        series_set_toggle(series[i], i, hidden);
        g_array_append_vals(series[i]->points, terrain->borders[i]->data, terrain->borders[i]->len);
    }
}

/* The rules crowd together, so they share one label until the pointer comes near. */
static void add_rules(Panel *panel, const Params *params) {
    Tunings rules = tunings_for(params, TUNINGS_RULES, false);
    Point boldest = {0, 0};
    for (int i = 0; i < rules.count; i++) {
        Point at = {rules.at[i].kp, rules.at[i].ki};
        if (rules.at[i].obstacle)
            continue;
        char *label = g_markup_escape_text(_(rules.at[i].label), -1);
        panel_add_mark(panel, (Mark){MARK_SPOT, INK_TEXT, at, .label = label, .quiet = true});
        boldest = at.x > boldest.x ? at : boldest;
    }
    if (boldest.x > 0)
        panel_add_mark(panel, (Mark){MARK_SPOT, INK_TEXT, boldest, .label = g_strdup(_("Rules"))});
}

/* Names a region at the middle of its cells, if it is large and that place belongs to it. */
static void name_region(Panel *panel, const GainMap *map, bool (*holds)(const GainCell *), Ink ink,
                        const char *label) {
    size_t columns = 0, rows = 0, count = 0, n = map->points;
    for (size_t column = 0; column < n; column++)
        for (size_t row = 0; row < n; row++)
            if (holds(&map->cells[column * n + row])) {
                columns += column;
                rows += row;
                count++;
            }
    if (count * 16 <= n * n)
        return;
    size_t column = columns / count, row = rows / count;
    Point at = {gain_span_at(map->area.kp, (double)column, n),
                gain_span_at(map->area.ki, (double)row, n)};
    if (holds(&map->cells[column * n + row]))
        panel_add_mark(panel, (Mark){MARK_REGION, ink, at, .label = g_strdup(label)});
}

static bool is_hopeless(const GainCell *cell) {
    return cell->tau_max_s == 0;
}

static bool meets_goal(const GainCell *cell) {
    return cell->meets_goal;
}

static void add_marks(Panel *panel, const Terrain *terrain, const FigureRequest *request) {
    const Params *params = &request->analysis.params, *pinned = &request->pinned.params;
    name_region(panel, terrain->map, is_hopeless, INK_MUTED, _("Unstable with no delay"));
    name_region(panel, terrain->map, meets_goal, INK_TEXT, _("Meets the goal"));
    add_rules(panel, params);
    if (point_is_finite(terrain->best))
        panel_add_mark(panel, (Mark){MARK_STAR, INK_ORANGE,
                                     place_of(terrain->best.x, terrain->best.y, terrain),
                                     .label = g_strdup(_("Best"))});
    if (request->has_pinned)
        panel_add_mark(panel,
                       (Mark){MARK_DOT, INK_PURPLE,
                              place_of(pinned->controller.kp, pinned->controller.ki, terrain),
                              .label = g_strdup(_("Pinned"))});
    panel_add_mark(panel,
                   (Mark){MARK_HANDLE, analysis_is_safe(&request->analysis) ? INK_BLUE : INK_DANGER,
                          .at = place_of(params->controller.kp, params->controller.ki, terrain)});
}

Figure *map_figure(const FigureRequest *request) {
    const Analysis *analysis = &request->analysis;
    Terrain *terrain = terrain_for(request);
    Figure *figure = figure_new(_("Gain map"));
    Panel *panel = figure_add_panel(figure,
                                    (Axis){_("Proportional gain <i>k</i><sub>p</sub>"),
                                           .column = "kp", .log = true, .fit = terrain->view.x},
                                    (Axis){_("Integral gain <i>k</i><sub>i</sub>"), .column = "ki",
                                           .log = true, .fit = terrain->view.y});
    panel->raster = &terrain->raster;
    figure->partial = terrain->coarse;
    figure->move_handle = move_design;
    add_borders(panel, terrain, request->hidden);
    add_marks(panel, terrain, request);
    figure_note_danger(figure, analysis);
    figure_note(figure, _("Largest stable delay %s"), number_time(analysis->tau_max_s, 4).text);
    if (!terrain->coarse && !point_is_finite(terrain->best))
        figure_note(figure, _("No gains meet the goal"));
    return figure;
}
