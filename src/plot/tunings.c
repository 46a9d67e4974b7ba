/* The responses of several tunings, over that of the current design. */
#include "plot/tunings.h"

#include "base/number.h"
#include "loop/verdict.h"
#include "plot/kinds.h"

enum { STEPS = 240, RINGING_STEPS = 1200 };

static const double ringing_sensitivity = 4;
static const double room_to_grow = 1.3; /* times the largest swing, for an unstable curve */

TuningLook tuning_look(const Tuning *tuning) {
    static const struct {
        const char *prefix;
        Ink ink;
    } families[] = {
        {"ziegler-", INK_DANGER}, {"chr-", INK_ORANGE}, {"ise-", INK_GREEN},
        {"iste-", INK_PURPLE},    {"iae-", INK_VIOLET}, {"itae-", INK_MUTED},
    };
    Stroke stroke = g_str_has_suffix(tuning->name, "-load") ? STROKE_DASHED : STROKE_THIN;
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        if (g_str_has_prefix(tuning->name, families[i].prefix))
            return (TuningLook){families[i].ink, stroke};
    return (TuningLook){INK_BLUE, STROKE_DASHED};
}

bool tuning_is_drawn_at_first(const Tuning *tuning) {
    static const char *const names[] = {"ziegler-nichols", "chr-load", "ise-load", NULL};
    return g_strv_contains(names, tuning->name);
}

typedef struct {
    Series *series;
    Analysis analysis;
    double duration_s; /* that shows this curve best */
} Curve;

typedef struct {
    const FigureRequest *request;
    StepInput input;
    Panel *panel;
    int count;
    Curve curves[MAX_TUNINGS + 1];
} Overlay;

static void add_curve(Overlay *overlay, Series *series, Analysis analysis) {
    StepFigures figures = response_figures(&analysis, overlay->input);
    overlay->curves[overlay->count++] =
        (Curve){series, analysis, response_duration_s(&analysis, &figures)};
}

/* A rule that does not apply keeps a dimmed entry, so that the legend holds still in a drag. */
static void add_tunings(Overlay *overlay) {
    const FigureOptions *options = &overlay->request->options;
    const Params *params = &overlay->request->analysis.params;
    Tunings tunings = tunings_for(params, options->tuning_source, options->ignore_filter);
    for (int i = 0; i < tunings.count; i++) {
        const Tuning *tuning = &tunings.at[i];
        if (tuning_is_drawn_at_first(tuning) == (options->switched_tunings >> i & 1))
            continue;
        TuningLook look = tuning_look(tuning);
        g_autofree char *label = g_markup_escape_text(_(tuning->label), -1);
        Series *series =
            panel_add_series(overlay->panel, tuning->name, label, look.ink, look.stroke);
        series->hidden = tuning->obstacle != NULL;
        if (series->hidden)
            continue;
        Params tuned = tuning_applied(tuning, params);
        add_curve(overlay, series, analyze(&tuned));
    }
}

static bool rings(const Curve *curve) {
    return !(curve->analysis.peak_sensitivity < ringing_sensitivity);
}

/* Until the slowest curve settles. One that rings or grows would squeeze all the others. */
static double common_duration_s(const Overlay *overlay) {
    double calm_s = 0, shortest_s = INFINITY;
    for (const Curve *curve = overlay->curves; curve < overlay->curves + overlay->count; curve++) {
        shortest_s = fmin(shortest_s, curve->duration_s);
        if (!rings(curve))
            calm_s = fmax(calm_s, curve->duration_s);
    }
    return calm_s > 0 ? calm_s : shortest_s;
}

static void extend(const Overlay *overlay, const Curve *curve, double from_s, double to_s) {
    size_t steps = rings(curve) ? RINGING_STEPS : STEPS;
    double speeds_rad_s[RINGING_STEPS + 1];
    size_t count = response_speeds(&curve->analysis.params, overlay->input, RESPONSE_DELAY, to_s,
                                   steps + 1, speeds_rad_s, overlay->request->cancellable, NULL);
    for (size_t i = 0; i < count; i++) {
        double time_s = to_s * (double)i / (double)steps;
        if (time_s > from_s)
            series_add(curve->series, time_s, speeds_rad_s[i]);
    }
}

/* In two parts, so that a fast curve keeps its shape beside a slow one. */
static void simulate(const Overlay *overlay, const Curve *curve, double duration_s) {
    double first_s = 2 * curve->duration_s < duration_s ? curve->duration_s : duration_s;
    extend(overlay, curve, -INFINITY, first_s);
    if (first_s < duration_s)
        extend(overlay, curve, first_s, duration_s);
}

/* Widens `range` to a stable curve, or to the first swing of an unstable one. */
static void include(Range *range, const Curve *curve) {
    double reach = 0;
    for (size_t i = 0; i < curve->series->points->len; i++) {
        double speed_rad_s = series_point(curve->series, i).y;
        if (!curve->analysis.stable && fabs(speed_rad_s) < reach)
            return;
        reach = fmax(reach, fabs(speed_rad_s));
        *range = (Range){fmin(range->min, speed_rad_s), fmax(range->max, speed_rad_s)};
    }
}

static Range fit_speeds(const Overlay *overlay) {
    Range range = {0, overlay->input == STEP_SETPOINT ? 1 : 0};
    bool grows = false;
    for (int i = 0; i < overlay->count; i++) {
        include(&range, &overlay->curves[i]);
        grows = grows || !overlay->curves[i].analysis.stable;
    }
    double size = fmax(range.max, -range.min), margin = 0.08 * (range.max - range.min);
    if (grows && overlay->input == STEP_LOAD)
        return (Range){-room_to_grow * size, room_to_grow * size};
    if (grows)
        margin = (room_to_grow - 1) * size;
    return (Range){range.min < 0 || grows ? range.min - margin : 0, range.max + margin};
}

/* Beyond that it would be a fence of upright lines over the other curves. */
static void end_on_leaving(Series *series, Range view) {
    for (unsigned i = 0; i < series->points->len; i++) {
        double speed_rad_s = series_point(series, i).y;
        if (speed_rad_s < view.min || speed_rad_s > view.max)
            g_array_set_size(series->points, i + 1);
    }
}

static void annotate(Figure *figure, const Overlay *overlay) {
    const Analysis *current = &overlay->request->analysis;
    figure_note(figure, _("At %s"), number_rpm(current->params.operating.speed_rad_s).text);
    for (const Curve *curve = overlay->curves; curve < overlay->curves + overlay->count; curve++)
        if (!analysis_is_safe(&curve->analysis))
            figure_note(figure, _("%s: %s"), curve->series->label,
                        verdict_headline(&curve->analysis));
}

static void draw_curves(Overlay *overlay) {
    const FigureRequest *request = overlay->request;
    Panel *panel = overlay->panel;
    PanelView held = request->view.panels[0];
    bool holds = request->held && held.x.max > 0 && isfinite(held.x.max);
    panel->x.fit = (Range){0, common_duration_s(overlay)};
    for (int i = 0; i < overlay->count; i++)
        simulate(overlay, &overlay->curves[i], holds ? held.x.max : panel->x.fit.max);
    panel->y.fit = fit_speeds(overlay);

    Range limits = panel->y.fit;
    if (holds)
        limits = (Range){fmin(limits.min, held.y.min), fmax(limits.max, held.y.max)};
    for (int i = 0; i < overlay->count; i++)
        if (!overlay->curves[i].analysis.stable)
            end_on_leaving(overlay->curves[i].series, limits);
    panel_add_guide(panel, (Guide){GUIDE_HORIZONTAL, .value = overlay->input == STEP_SETPOINT});
}

static Figure *overlay_figure(const FigureRequest *request, StepInput input, const char *title) {
    Figure *figure = figure_new(title);
    Panel *panel =
        figure_add_panel(figure, (Axis){_("Time"), "s", "time_s", .prefixed = true, .fit = {0, 1}},
                         (Axis){_("Change in speed"), "rad/s", "speed_rad_s", .fit = {-1, 1}});
    Overlay overlay = {request, input, .panel = panel};
    add_curve(&overlay, panel_add_series(panel, "current", _("This design"), INK_BLUE, STROKE_MAIN),
              request->analysis);
    add_tunings(&overlay);
    annotate(figure, &overlay);
    if (input == STEP_LOAD && request->analysis.params.operating.load_torque_nm == 0)
        figure->message =
            g_strdup(_("The load torque is zero. Raise it to see how the speed dips."));
    else
        draw_curves(&overlay);
    return figure;
}

Figure *rules_setpoint_figure(const FigureRequest *request) {
    return overlay_figure(request, STEP_SETPOINT, _("Set-point step of each tuning"));
}

Figure *rules_load_figure(const FigureRequest *request) {
    return overlay_figure(request, STEP_LOAD, _("Load step of each tuning"));
}
