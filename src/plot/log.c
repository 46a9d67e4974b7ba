#include "plot/log.h"

#include "base/number.h"
#include "design/logged-step.h"
#include "plot/kinds.h"

enum { SLICES = 700, MODEL_STEPS = 1200, MOST_SPIKES = 300 };
enum { TOGGLE_LOGGED = 8, TOGGLE_FIT, TOGGLE_SPIKES, TOGGLE_SETPOINT };

static const double LATEST_START = 100; /* in lengths of the log */

typedef struct {
    const FigureRequest *request;
    const Recording *log;
    const Fit *fit;
    double origin_s;
    size_t first, end; /* the rows in view */
    Figure *figure;
    Axis time;
} Plot;

typedef struct {
    const double *time_s, *values;
    size_t count;
    double origin_s;
    bool held; /* a value lasts until the next row */
} Column;

double log_origin_s(const Recording *recording) {
    double start_s = recording->time_s[0];
    double length_s = recording->time_s[recording->count - 1] - start_s;
    return start_s < 0 || start_s > LATEST_START * length_s ? start_s : 0;
}

static void add_row(Series *series, const Column *column, size_t row) {
    double time_s = column->time_s[row] - column->origin_s;
    if (column->held && row > 0 && column->values[row] != column->values[row - 1])
        series_add(series, time_s, column->values[row - 1]);
    series_add(series, time_s, column->values[row]);
}

/* The lowest and the highest row of each slice of time, which draw as all of them would. */
static void add_column(Series *series, Column column) {
    series->fixed = true;
    if (column.count == 0)
        return;
    const double *time_s = column.time_s, *values = column.values;
    double slice_s = (time_s[column.count - 1] - time_s[0]) / SLICES;
    for (size_t first = 0, end = 0; first < column.count; first = end) {
        size_t low = first, high = first;
        double least = values[first], most = least, end_s = time_s[first] + slice_s;
        for (end = first + 1; end < column.count && time_s[end] < end_s; end++) {
            if (values[end] < least)
                least = values[low = end];
            else if (values[end] > most)
                most = values[high = end];
        }
        add_row(series, &column, MIN(low, high));
        if (low != high)
            add_row(series, &column, MAX(low, high));
        if (column.held && end < column.count)
            series_add(series, time_s[end] - column.origin_s, values[end - 1]);
    }
}

/* `values` belong to the `count` rows from `first` on. */
static Column in_view(const Plot *plot, const double *values, size_t first, size_t count) {
    size_t from = CLAMP(plot->first, first, first + count),
           to = CLAMP(plot->end, from, first + count);
    return (Column){plot->log->time_s + from, values + (from - first), to - from, plot->origin_s,
                    false};
}

static void add_logged(const Plot *plot, Series *series, const double *values, bool held) {
    Column column = in_view(plot, values, 0, plot->log->count);
    column.held = held;
    add_column(series, column);
}

static Series *add_switchable(const Plot *plot, Panel *panel, int toggle, const char *name,
                              const char *label, Ink ink, Stroke stroke) {
    Series *series = panel_add_series(panel, name, label, ink, stroke);
    series_set_toggle(series, toggle, plot->request->hidden);
    return series;
}

static void fit_to_curves(Panel *panel) {
    Range range = RANGE_EMPTY;
    for (size_t i = 0; i < panel->series->len; i++) {
        const Series *series = panel->series->pdata[i];
        for (size_t j = 0; j < series->points->len; j++)
            range_include(&range, series_point(series, j).y);
    }
    panel->y.fit = range_padded(range, 0.1);
}

static Panel *add_panel(const Plot *plot, const char *label, const char *unit, const char *column) {
    g_autofree char *markup = g_markup_escape_text(unit, -1);
    Axis axis = {label, *unit ? g_intern_string(markup) : NULL, .column = column};
    return figure_add_panel(plot->figure, plot->time, axis);
}

static void add_spikes(const Plot *plot, Panel *panel) {
    const Fit *fit = plot->fit;
    Series *series = add_switchable(plot, panel, TOGGLE_SPIKES, "spikes", _("Spikes"), INK_DANGER,
                                    STROKE_CROSSES);
    size_t first = MAX(plot->first, fit->first), end = MIN(plot->end, fit->first + fit->count);
    size_t spikes = 0;
    for (size_t row = first; row < end; row++)
        spikes += fit->outlier[row - fit->first];
    for (size_t row = first, seen = 0; row < end; row++)
        if (fit->outlier[row - fit->first] && seen++ % (spikes / MOST_SPIKES + 1) == 0)
            series_add(series, plot->log->time_s[row] - plot->origin_s, plot->log->speed[row]);
}

static void add_fit(const Plot *plot, Panel *speeds) {
    const Fit *fit = plot->fit;
    add_column(add_switchable(plot, speeds, TOGGLE_FIT, "fit", _("Fit"), INK_BLUE, STROKE_MAIN),
               in_view(plot, fit->model, fit->first, fit->count));
    if (fit->outliers > 0)
        add_spikes(plot, speeds);
    figure_note(plot->figure, _("%zu rows fitted, %s apart"), fit->count,
                number_time(fit->period_s, 3).text);
    if (*plot->log->speed_unit) /* its panel is too low for a title with a unit */
        figure_note(plot->figure, _("Residual in %s"), plot->log->speed_unit);
    Panel *panel = add_panel(plot, _("Residual"), "", "residual");
    panel_add_guide(panel, (Guide){GUIDE_HORIZONTAL, 0, 0});
    add_column(panel_add_series(panel, "residual", NULL, INK_MUTED, STROKE_THIN),
               in_view(plot, fit->residual, fit->first, fit->count));
    fit_to_curves(panel);
}

static void add_simulated_step(const Plot *plot, Panel *speeds, Range range_s) {
    LoggedStep step;
    if (!logged_step_find(plot->log, range_s.min, range_s.max, &step)) {
        figure_note(plot->figure, _("The set-point makes no step in this range"));
        return;
    }
    Series *series = add_switchable(plot, speeds, TOGGLE_FIT, "simulated", _("Simulated"), INK_BLUE,
                                    STROKE_MAIN);
    const double *time_s = plot->log->time_s;
    double start_s = time_s[step.first], unit_step[MODEL_STEPS + 1];
    double duration_s = time_s[MIN(step.end, plot->end) - 1] - start_s;
    size_t count = duration_s > 0 ? response_speeds(&plot->request->analysis.params, STEP_SETPOINT,
                                                    RESPONSE_DELAY, duration_s, MODEL_STEPS + 1,
                                                    unit_step, NULL, NULL)
                                  : 0;
    for (size_t i = 0; i < count; i++)
        series_add(series, start_s - plot->origin_s + duration_s * (double)i / MODEL_STEPS,
                   step.start_speed + step.size * unit_step[i]);
    if (plot->request->analysis.stable)
        fit_to_curves(speeds);
    figure_note_danger(plot->figure, &plot->request->analysis);
    figure_note(
        plot->figure, _("A step of %s at %s"),
        number_with_unit(step.size, 3, *plot->log->speed_unit ? plot->log->speed_unit : NULL).text,
        number_time(start_s - plot->origin_s, 4).text);
}

static void add_speeds(const Plot *plot, Range range_s) {
    const Recording *log = plot->log;
    Panel *speeds = add_panel(plot, _("Speed"), log->speed_unit, "speed");
    speeds->weight = 1.6;
    add_logged(
        plot,
        add_switchable(plot, speeds, TOGGLE_LOGGED, "logged", _("Logged"), INK_GREEN, STROKE_THIN),
        log->speed, false);
    if (log->setpoint)
        add_logged(plot,
                   add_switchable(plot, speeds, TOGGLE_SETPOINT, "setpoint", _("Set-point"),
                                  INK_MUTED, STROKE_DASHED),
                   log->setpoint, true);
    if (plot->fit)
        add_fit(plot, speeds);
    fit_to_curves(speeds);
    if (log->setpoint && !plot->fit)
        add_simulated_step(plot, speeds, range_s);
}

static void mark_range(const Plot *plot, Range range_s) {
    if (!isfinite(range_s.min) && !isfinite(range_s.max))
        return;
    Point from = {fmax(range_s.min - plot->origin_s, plot->time.fit.min), 0};
    Point to = {fmin(range_s.max - plot->origin_s, plot->time.fit.max), 0};
    for (int i = 0; i < plot->figure->panel_count; i++)
        panel_add_mark(&plot->figure->panels[i], (Mark){MARK_BAND, INK_BLUE, from, .to = to});
}

Figure *log_figure(const FigureRequest *request) {
    const LogScene *scene = request->options.log;
    Plot plot = {request, .figure = figure_new(_("Log")),
                 .time = {_("Time"), "s", "time_s", .fit = {0, 1}}};
    if (!scene || !scene->recording) {
        add_panel(&plot, _("Speed"), "", "speed");
        return plot.figure;
    }
    const Recording *log = plot.log = scene->recording;
    plot.figure->y_fixed = true; /* or zooming in on a step would lose the curve */
    plot.fit = scene->fit;
    plot.origin_s = log_origin_s(log);
    plot.time.label = plot.origin_s == 0 ? _("Time") : _("Time from the first row");
    plot.time.fit =
        (Range){log->time_s[0] - plot.origin_s, log->time_s[log->count - 1] - plot.origin_s};
    Range shown = request->held ? request->view.panels[0].x : plot.time.fit;
    plot.first = MAX(recording_row_at(log, shown.min + plot.origin_s), 1) - 1;
    plot.end = MIN(recording_row_at(log, shown.max + plot.origin_s) + 1, log->count);

    if (log->input) {
        Panel *inputs = add_panel(&plot, _("Input"), log->input_unit, "input");
        add_logged(&plot, panel_add_series(inputs, "input", NULL, INK_ORANGE, STROKE_THIN),
                   log->input, true);
        fit_to_curves(inputs);
    }
    add_speeds(&plot, scene->range_s);
    mark_range(&plot, scene->range_s);
    if (!plot.figure->summary)
        plot.figure->summary = g_strdup(plot.fit ? _("The logged speed, its fit and the residual")
                                                 : _("The logged speed"));
    return plot.figure;
}

void panel_add_logged_step(Panel *panel, const FigureRequest *request, double duration_s) {
    const Recording *log = request->log.recording;
    LoggedStep step;
    if (!logged_step_find(log, request->log.from_s, request->log.to_s, &step))
        return;
    Series *series = panel_add_series(panel, "logged", _("Logged"), INK_GREEN, STROKE_THIN);
    series_set_toggle(series, TOGGLE_LOGGED, request->hidden);
    if (series->hidden)
        return;
    double start_s = log->time_s[step.first];
    size_t end = MIN(recording_row_at(log, start_s + duration_s) + 1, step.end);
    add_column(series, (Column){log->time_s + step.first, log->speed + step.first, end - step.first,
                                start_s, false});
    for (size_t i = 0; i < series->points->len; i++) {
        Point *point = &g_array_index(series->points, Point, i);
        point->y = (point->y - step.start_speed) / step.size;
    }
}
