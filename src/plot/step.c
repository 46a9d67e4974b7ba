/* The responses to a step of the set-point and of the load. */
#include "base/number.h"
#include "loop/continuous.h"
#include "plot/kinds.h"
#include "plot/log.h"
#include "plot/tolerance-band.h"

enum { MIN_STEPS = 600, MAX_STEPS = 2400, STEPS_PER_SWING = 16, MAX_QUICK_SAMPLES = 100000 };

static const double ringing_sensitivity = 3;
static const double band = 0.02;
static const double headroom = 1.25; /* the axes hold still in a drag, so leave room to overshoot */
static const double least_overshoot_percent = 0.05; /* less would read as 0.0 % */
static const double swings_in_view = 3;             /* times the first, of a response that grows */

typedef struct {
    const FigureRequest *request;
    StepInput input;
    StepFigures figures;
    const Trajectory *followed; /* of the delay model, for the figures */
    double duration_s;
    Figure *figure;
    Panel *panel;
    Series *curves[RESPONSE_SAMPLED + 1];
} Plot;

/* A loop near its limit rings many times, at about the frequency of its peak sensitivity. */
static size_t step_count(const Plot *plot) {
    const Analysis *analysis = &plot->request->analysis;
    bool rings = analysis->peak_sensitivity > ringing_sensitivity;
    double ringing_rad_s = analysis->peak_sensitivity_rad_s;
    double steps = rings ? STEPS_PER_SWING * plot->duration_s * ringing_rad_s / TWO_PI : 0;
    return MIN_STEPS * (size_t)ceil(fmin(fmax(steps, MIN_STEPS), MAX_STEPS) / MIN_STEPS);
}

static void simulate(Plot *plot, ResponseModel model) {
    Series *series = plot->curves[model];
    size_t steps = step_count(plot);
    double speeds_rad_s[MAX_STEPS + 1];
    g_autoptr(GError) error = NULL;
    size_t count =
        model == RESPONSE_DELAY && trajectory_end_s(plot->followed) >= plot->duration_s
            ? trajectory_sample(plot->followed, plot->duration_s, steps + 1, speeds_rad_s)
            : response_speeds(&plot->request->analysis.params, plot->input, model, plot->duration_s,
                              steps + 1, speeds_rad_s, plot->request->cancellable, &error);
    Point *points = (Point *)(void *)g_array_set_size(series->points, (unsigned)count)->data;
    for (size_t i = 0; i < count; i++)
        points[i] = (Point){plot->duration_s * (double)i / (double)steps, speeds_rad_s[i]};
    if (!error || series->hidden)
        return;
    if (count > 0)
        panel_add_mark(plot->panel, (Mark){MARK_CROSS, series->ink, series_point(series, count - 1),
                                           .label = g_strdup(_("cut short"))});
    if (count < 2 && model == RESPONSE_DELAY)
        plot->figure->message = g_strdup(error->message);
}

static void add_curves(Plot *plot) {
    const FigureRequest *request = plot->request;
    simulate(plot, RESPONSE_DELAY); /* even when hidden, since it sets the scale */
    if (!plot->curves[RESPONSE_NO_DELAY]->hidden)
        simulate(plot, RESPONSE_NO_DELAY);
    if (plot->curves[RESPONSE_SAMPLED]->hidden)
        return;
    if (request->analysis.stable && !request->analysis.stable_as_sampled)
        plot->curves[RESPONSE_SAMPLED]->stroke = STROKE_THIN; /* dots would not read as a curve */
    double samples = plot->duration_s / request->analysis.params.drive.sample_time_s;
    plot->figure->partial = request->quick && samples > MAX_QUICK_SAMPLES;
    if (!plot->figure->partial)
        simulate(plot, RESPONSE_SAMPLED);
}

/* The largest speed of a curve; for one that grows, only until it first turns well back. */
static double reach_rad_s(const Series *series, bool grows) {
    double reach = 0;
    for (size_t i = 0; i < series->points->len; i++) {
        double size = fabs(series_point(series, i).y);
        if (grows && (size < 0.7 * reach ||
                      (i > 0 && series_point(series, i).y * series_point(series, i - 1).y < 0)))
            break;
        reach = MAX(reach, size);
    }
    return reach;
}

static double speed_limit_rad_s(const Plot *plot) {
    const Analysis *analysis = &plot->request->analysis;
    double delayed = reach_rad_s(plot->curves[RESPONSE_DELAY], !analysis->stable);
    double undelayed =
        reach_rad_s(plot->curves[RESPONSE_NO_DELAY], !analysis->stable_without_delay);
    return swings_in_view * fmax(delayed, undelayed);
}

static double escape_time_s(const Series *series, double limit_rad_s) {
    for (size_t i = 1; i < series->points->len; i++)
        if (fabs(series_point(series, i).y) > limit_rad_s)
            return series_point(series, i).x;
    return INFINITY;
}

/* Soon after a curve has left the view, it shows only as a fence of upright lines. */
static void end_after_escape(Plot *plot) {
    double limit_rad_s = speed_limit_rad_s(plot);
    double end_s = 1.25 * fmin(escape_time_s(plot->curves[RESPONSE_DELAY], limit_rad_s),
                               escape_time_s(plot->curves[RESPONSE_SAMPLED], limit_rad_s));
    if (end_s > 0.8 * plot->duration_s)
        return;
    plot->panel->x.fit.max = plot->duration_s = end_s;
    g_array_set_size(plot->panel->marks, 0);
    for (size_t model = 0; model < G_N_ELEMENTS(plot->curves); model++)
        g_array_set_size(plot->curves[model]->points, 0);
    add_curves(plot);
}

static Range fit_speeds(const Plot *plot) {
    double limit = speed_limit_rad_s(plot);
    Range range = {0, 0};
    for (size_t index = 0; index < plot->panel->series->len; index++) {
        const Series *series = plot->panel->series->pdata[index];
        for (size_t i = 0; i < series->points->len; i++)
            range_include(&range, series_point(series, i).y);
    }
    range = (Range){fmax(range.min, -limit), fmin(range.max, limit)};
    range_include(&range, headroom * plot->figures.final_rad_s);
    for (size_t i = 0; i < plot->panel->marks->len; i++) {
        const Mark *mark = &g_array_index(plot->panel->marks, Mark, i);
        if (mark->shape == MARK_DOT)
            range_include(&range, mark->at.y);
    }
    double margin = 0.1 * (range.max - range.min);
    return (Range){range.min < 0 ? range.min - margin : 0, range.max + margin};
}

/* Takes over the label. */
static void mark_delayed(Plot *plot, Ink ink, Point at, char *label) {
    if (plot->curves[RESPONSE_DELAY]->hidden || !point_is_finite(at))
        g_free(label);
    else
        panel_add_mark(plot->panel, (Mark){MARK_DOT, ink, at, .label = label});
}

/* The final value with its band, and the point where the curve enters that for good. */
static void mark_settling(Plot *plot, double spread_rad_s) {
    const Series *series = plot->curves[RESPONSE_DELAY];
    double time_s = plot->figures.settling_time_s, final_rad_s = plot->figures.final_rad_s;
    panel_add_guide(plot->panel, (Guide){GUIDE_HORIZONTAL, final_rad_s, spread_rad_s});
    double index = time_s / plot->duration_s * (double)step_count(plot);
    if (!(index > 0 && index < series->points->len))
        return;
    double side = series_point(series, (size_t)index).y - final_rad_s;
    mark_delayed(plot, INK_GREEN, (Point){time_s, final_rad_s + copysign(spread_rad_s, side)},
                 g_markup_printf_escaped(_("settled at %s"), number_time(time_s, 3).text));
}

static void annotate_setpoint(Plot *plot) {
    const StepFigures *figures = &plot->figures;
    Number overshoot = number_fixed(figures->overshoot_percent, 1, " %");
    if (figures->overshoot_percent >= least_overshoot_percent) {
        double peak_rad_s = figures->final_rad_s * (1 + figures->overshoot_percent / 100);
        mark_delayed(plot, INK_BLUE, (Point){figures->peak_time_s, peak_rad_s},
                     g_strconcat("+", overshoot.text, NULL));
    }
    mark_settling(plot, band * fabs(figures->final_rad_s));
    if (isfinite(figures->overshoot_percent))
        figure_note(plot->figure, _("Overshoot %s"), overshoot.text);
    if (isfinite(figures->rise_time_s))
        figure_note(plot->figure, _("Rise %s"), number_time(figures->rise_time_s, 3).text);
    if (isfinite(figures->settling_time_s))
        figure_note(plot->figure, _("Settling %s"), number_time(figures->settling_time_s, 3).text);
}

static void annotate_load(Plot *plot) {
    const StepFigures *figures = &plot->figures;
    double torque_nm = plot->request->analysis.params.operating.load_torque_nm;
    Point dip = {figures->peak_time_s, -copysign(figures->dip_rad_s, torque_nm)};
    mark_delayed(plot, INK_BLUE, dip, g_strdup(number_with_unit(dip.y, 3, "rad/s").text));
    mark_settling(plot, band * figures->dip_rad_s);
    if (isfinite(figures->dip_rad_s))
        figure_note(plot->figure, _("Dip %s (%s)"),
                    number_with_unit(figures->dip_rad_s, 3, "rad/s").text,
                    number_rpm(figures->dip_rad_s).text);
    if (isfinite(figures->settling_time_s))
        figure_note(plot->figure, _("Recovery %s"), number_time(figures->settling_time_s, 3).text);
}

static void annotate(Plot *plot) {
    const Analysis *analysis = &plot->request->analysis;
    figure_note_danger(plot->figure, analysis);
    if (!analysis_is_safe(analysis))
        figure_note(plot->figure, _("The speed never settles"));
    else if (plot->input == STEP_SETPOINT)
        annotate_setpoint(plot);
    else
        annotate_load(plot);
    if (analysis_is_safe(analysis) && !isfinite(plot->figures.settling_time_s))
        figure_note(plot->figure, _("Settles too slowly to measure"));
}

static Figure *response_figure(const FigureRequest *request, StepInput input, const char *title) {
    const Analysis *analysis = &request->analysis;
    g_auto(Trajectory) followed = {0};
    Plot plot = {request, input, continuous_figures(analysis, input, &followed), &followed,
                 .figure = figure_new(title)};
    Range times_s = {0, response_duration_s(analysis, &plot.figures)};
    double held_s = request->view.panels[0].x.max;
    plot.duration_s = request->held && held_s > 0 && isfinite(held_s) ? held_s : times_s.max;
    plot.panel = figure_add_panel(
        plot.figure, (Axis){_("Time"), "s", "time_s", .prefixed = true, .fit = times_s},
        (Axis){_("Change in speed"), "rad/s", "speed_rad_s", .fit = {-1, 1}});
    for (size_t model = 0; model < G_N_ELEMENTS(plot.curves); model++)
        plot.curves[model] = panel_add_model(plot.panel, (ResponseModel)model, request->hidden);

    if (input == STEP_LOAD && analysis->params.operating.load_torque_nm == 0) {
        plot.figure->message =
            g_strdup(_("The load torque is zero. Raise it to see how the speed dips."));
        plot.figure->summary = g_strdup(plot.figure->message);
        return plot.figure;
    }
    add_curves(&plot);
    if (!request->held)
        end_after_escape(&plot);
    add_tolerance_band(plot.figure, request, input, plot.duration_s, step_count(&plot));
    if (input == STEP_SETPOINT)
        panel_add_logged_step(plot.panel, request, plot.duration_s);
    annotate(&plot);
    plot.panel->y.fit = fit_speeds(&plot);
    return plot.figure;
}

Figure *setpoint_figure(const FigureRequest *request) {
    return response_figure(request, STEP_SETPOINT, _("Set-point step"));
}

Figure *load_figure(const FigureRequest *request) {
    return response_figure(request, STEP_LOAD, _("Load step"));
}

static Figure *at_lowest_speed(const FigureRequest *request,
                               Figure *(*build)(const FigureRequest *)) {
    FigureRequest slowest = *request;
    Params params = request->analysis.params;
    params.operating.speed_rad_s = params.goal.speed_min_rad_s;
    slowest.log.recording = NULL; /* it was logged at another speed */
    slowest.analysis = analyze(&params);
    Figure *figure = build(&slowest);
    figure_note(figure, _("At %s"), number_rpm(params.operating.speed_rad_s).text);
    return figure;
}

Figure *slowest_setpoint_figure(const FigureRequest *request) {
    return at_lowest_speed(request, setpoint_figure);
}

Figure *slowest_load_figure(const FigureRequest *request) {
    return at_lowest_speed(request, load_figure);
}
