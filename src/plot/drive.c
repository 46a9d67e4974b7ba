/* The nonlinear drive: its speed, its duty and its phase currents. */
#include "loop/drive.h"

#include "base/number.h"
#include "plot/kinds.h"

enum { POINTS_IN_VIEW = 800, MOST_POINTS = 200000, LEAST_POINTS_A_PERIOD = 32 };
enum { TOGGLE_MEASURED, TOGGLE_SETPOINT, TOGGLE_PHASE };

static const double SETTLED_BAND = 0.02;

typedef struct {
    const FigureRequest *request;
    Figure *figure;
    Panel *speeds, *duties, *currents;
    const DrivePoint *points; /* those in view */
    size_t count;
} Plot;

static double rpm(double speed_rad_s) {
    return speed_rad_s / RAD_S_PER_RPM;
}

static void add_panels(Plot *plot, double duration_s) {
    Axis time = {_("Time"), "s", "time_s", .prefixed = true, .fit = {0, duration_s}};
    Axis speed = {_("Speed"), "rpm", "speed_rad_s", .column_factor = RAD_S_PER_RPM};
    plot->speeds = figure_add_panel(plot->figure, time, speed);
    plot->duties = figure_add_panel(plot->figure, time, (Axis){_("Duty"), .column = "duty"});
    plot->currents =
        figure_add_panel(plot->figure, time, (Axis){_("Current"), "A", .column = "current_a"});
    plot->speeds->weight = 2;
}

static Series *add_switchable(Plot *plot, Panel *panel, int toggle, const char *name,
                              const char *label, Ink ink, Stroke stroke) {
    Series *series = panel_add_series(panel, name, label, ink, stroke);
    series_set_toggle(series, toggle, plot->request->hidden);
    return series;
}

static void add_speeds_and_duty(Plot *plot) {
    Series *speed = panel_add_series(plot->speeds, "speed", _("Speed"), INK_BLUE, STROKE_MAIN);
    Series *measured = add_switchable(plot, plot->speeds, TOGGLE_MEASURED, "measured",
                                      _("Measured"), INK_ORANGE, STROKE_THIN);
    Series *setpoint = add_switchable(plot, plot->speeds, TOGGLE_SETPOINT, "setpoint",
                                      _("Set-point"), INK_MUTED, STROKE_DASHED);
    Series *duty = panel_add_series(plot->duties, "duty", NULL, INK_BLUE, STROKE_MAIN);
    for (const DrivePoint *point = plot->points; point < plot->points + plot->count; point++) {
        series_add(speed, point->time_s, rpm(point->speed_rad_s));
        series_add(measured, point->time_s, rpm(point->measured_rad_s));
        series_add(setpoint, point->time_s, rpm(point->setpoint_rad_s));
        series_add(duty, point->time_s, point->duty);
    }
}

static void add_phases(Plot *plot) {
    static const struct {
        const char *name, *label;
        Ink ink;
    } phases[PHASES] = {{"phase-a", "<i>i</i><sub>a</sub>", INK_GREEN},
                        {"phase-b", "<i>i</i><sub>b</sub>", INK_PURPLE},
                        {"phase-c", "<i>i</i><sub>c</sub>", INK_VIOLET}};
    for (int i = 0; i < PHASES; i++) {
        Series *series = add_switchable(plot, plot->currents, TOGGLE_PHASE + i, phases[i].name,
                                        phases[i].label, phases[i].ink, STROKE_THIN);
        for (const DrivePoint *point = plot->points; point < plot->points + plot->count; point++)
            series_add(series, point->time_s, point->current_a[i]);
    }
}

static double peak_current_a(const DrivePoint *points, size_t count) {
    double peak_a = 0;
    for (const DrivePoint *point = points; point < points + count; point++)
        for (int i = 0; i < PHASES; i++)
            peak_a = fmax(peak_a, fmax(point->most_current_a[i], -point->least_current_a[i]));
    return peak_a;
}

/* Where the phases alternate too fast to draw. Each point spans a commutation at least. */
static void add_envelope(Plot *plot, size_t stride) {
    Series *series =
        panel_add_series(plot->currents, "peak-current", _("Phase peak"), INK_GREEN, STROKE_THIN);
    for (size_t i = 0; i < plot->count; i += stride)
        series_add(series, plot->points[i].time_s,
                   peak_current_a(plot->points + i, MIN(stride, plot->count - i)));
}

static void add_currents(Plot *plot, double step_s) {
    double fastest_rad_s = 0;
    for (size_t i = 0; i < plot->count; i++)
        fastest_rad_s = fmax(fastest_rad_s, fabs(plot->points[i].speed_rad_s));
    double pole_pairs = plot->request->analysis.params.motor.pole_pairs;
    double points_a_period = TWO_PI / (pole_pairs * fastest_rad_s * step_s);
    if (points_a_period >= LEAST_POINTS_A_PERIOD)
        add_phases(plot);
    else
        add_envelope(plot, (size_t)(points_a_period / 6) + 1);
}

static void fit_to_curves(Panel *panel, Range range) {
    for (size_t i = 0; i < panel->series->len; i++) {
        const Series *series = panel->series->pdata[i];
        for (size_t j = 0; j < series->points->len; j++)
            range_include(&range, series_point(series, j).y);
    }
    panel->y.fit = range_padded(range, 0.08);
}

/* Of the whole run, whatever is in view. */
static void note_figures(Plot *plot, StepInput input, const DrivePoint *points, size_t count) {
    const Params *params = &plot->request->analysis.params;
    double aim_rad_s = points[count - 1].setpoint_rad_s / params->filter.gain;
    double worst_rad_s = 0, late_rad_s = 0;
    for (size_t i = 0; i < count; i++) {
        double error_rad_s = fabs(points[i].speed_rad_s - aim_rad_s);
        worst_rad_s = fmax(worst_rad_s, error_rad_s);
        late_rad_s = 20 * i > 19 * count ? fmax(late_rad_s, error_rad_s) : 0;
    }
    if (input == STEP_LOAD)
        figure_note(plot->figure, _("Largest error %s"), number_rpm(worst_rad_s).text);
    if (late_rad_s > SETTLED_BAND * fmax(worst_rad_s, aim_rad_s))
        figure_note(plot->figure, _("Still %s off at the end"), number_rpm(late_rad_s).text);
    figure_note(plot->figure, _("Peak current %s"),
                number_with_unit(peak_current_a(points, count), 3, "A").text);
}

static Figure *drive_figure(const FigureRequest *request, StepInput input, const char *title) {
    const Params *params = &request->analysis.params;
    Plot plot = {request, .figure = figure_new(title)};
    if (request->quick) {
        add_panels(&plot, 1);
        figure_mark_waiting(plot.figure);
        return plot.figure;
    }

    DriveExperiment experiment = {input, .to_rad_s = params->operating.step_target_rad_s};
    experiment.duration_s = drive_duration_s(params, &experiment);
    add_panels(&plot, experiment.duration_s);
    Range shown = request->held ? request->view.panels[2].x : plot.speeds->x.fit;
    if (input == STEP_SETPOINT)
        experiment.duration_s = fmax(experiment.duration_s, shown.max);
    double zoom = fmax(experiment.duration_s / (shown.max - shown.min), 1);
    size_t count = 1 + (size_t)fmin(POINTS_IN_VIEW * zoom, MOST_POINTS);
    double step_s = experiment.duration_s / (double)(count - 1);

    g_autofree DrivePoint *points = g_new(DrivePoint, count);
    g_autoptr(GError) error = NULL;
    count = drive_simulate(params, &experiment, count, points, request->cancellable, &error);
    size_t first = (size_t)fmin(fmax(shown.min / step_s, 0), (double)count);
    plot.points = points + first;
    plot.count = (size_t)fmin(fmax(shown.max / step_s + 2, (double)first), (double)count) - first;

    add_speeds_and_duty(&plot);
    add_currents(&plot, step_s);
    double start_rpm = rpm(params->operating.speed_rad_s);
    fit_to_curves(plot.speeds, (Range){start_rpm, start_rpm});
    fit_to_curves(plot.duties, (Range){INFINITY, -INFINITY});
    fit_to_curves(plot.currents, (Range){0, 0});
    if (error)
        plot.figure->message = g_strdup(error->message);
    else
        note_figures(&plot, input, points, count);
    return plot.figure;
}

Figure *drive_step_figure(const FigureRequest *request) {
    return drive_figure(request, STEP_SETPOINT, _("Speed step of the three-phase drive"));
}

Figure *drive_load_figure(const FigureRequest *request) {
    return drive_figure(request, STEP_LOAD, _("Load on and off in the three-phase drive"));
}
