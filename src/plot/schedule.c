/* The gain schedule, and the nonlinear drive under it. */
#include "base/number.h"
#include "design/schedule-run.h"
#include "plot/kinds.h"

enum { RUN_POINTS = 2000 };
enum { TOGGLE_FIXED, TOGGLE_OTHER };

static double rpm(double speed_rad_s) {
    return speed_rad_s / RAD_S_PER_RPM;
}

/* Where there is no schedule to draw, the figure says why. */
static bool find_schedule(const FigureRequest *request, Figure *figure, Schedule *schedule) {
    if (request->quick) {
        figure_mark_waiting(figure);
        return false;
    }
    g_autoptr(GError) error = NULL;
    if (!schedule_design(&request->analysis.params, request->cancellable, schedule, &error))
        figure->message = g_strdup(error->message);
    return !error;
}

static void add_level(Panel *panel, Series *series, double gain) {
    series_add(series, panel->x.fit.min, gain);
    series_add(series, panel->x.fit.max, gain);
    range_include(&panel->y.fit, gain);
}

static double gain_of(SchedulePoint point, bool integral) {
    return integral ? point.ki : point.kp;
}

static void add_gain(const FigureRequest *request, const Schedule *schedule, Panel *panel,
                     bool integral) {
    Series *curve =
        panel_add_series(panel, "schedule", integral ? NULL : _("Schedule"), INK_BLUE, STROKE_MAIN);
    series_add(curve, panel->x.fit.min, gain_of(schedule->points[0], integral));
    for (int i = 0; i < schedule->count; i++) {
        Point at = {rpm(schedule->points[i].speed_rad_s), gain_of(schedule->points[i], integral)};
        series_add(curve, at.x, at.y);
        panel_add_mark(panel, (Mark){MARK_DOT, INK_BLUE, .at = at});
        range_include(&panel->y.fit, at.y);
    }
    series_add(curve, panel->x.fit.max, gain_of(schedule->points[schedule->count - 1], integral));

    Series *fixed = panel_add_series(panel, "best-fixed", integral ? NULL : _("Best fixed gains"),
                                     INK_ORANGE, STROKE_DASHED);
    series_set_toggle(fixed, TOGGLE_FIXED, request->hidden);
    add_level(panel, fixed, gain_of(schedule->fixed, integral));

    const Params *params = &request->analysis.params;
    Series *present = panel_add_series(panel, "present", integral ? NULL : _("Present gains"),
                                       INK_MUTED, STROKE_DOTTED);
    series_set_toggle(present, TOGGLE_OTHER, request->hidden);
    add_level(panel, present, integral ? params->controller.ki : params->controller.kp);
    panel->y.fit.max *= 1.12;
}

Figure *schedule_figure(const FigureRequest *request) {
    const Params *params = &request->analysis.params;
    Figure *figure = figure_new(_("The best gains against speed"));
    Range span = {rpm(params->goal.speed_min_rad_s), rpm(params->goal.speed_max_rad_s)};
    double margin = 0.04 * (span.max > span.min ? span.max - span.min : span.max);
    Axis speed = {_("Speed"), "rpm", "speed_rad_s", .column_factor = RAD_S_PER_RPM,
                  .fit = {fmax(span.min - margin, 0), span.max + margin}};
    Panel *kp = figure_add_panel(figure, speed, (Axis){"<i>k</i><sub>p</sub>", .column = "kp"});
    Panel *ki = figure_add_panel(figure, speed, (Axis){"<i>k</i><sub>i</sub>", .column = "ki"});
    Schedule schedule;
    if (!find_schedule(request, figure, &schedule))
        return figure;

    add_gain(request, &schedule, kp, false);
    add_gain(request, &schedule, ki, true);
    const char *flat = schedule_why_flat(params, &schedule);
    SchedulePoint top = schedule.points[schedule.count - 1];
    if (flat)
        figure_note(figure, "%s", flat);
    else
        figure_note(figure, _("At %s, %s times the load rejection of the best fixed gains"),
                    number_rpm(top.speed_rad_s).text,
                    number_fixed(top.ki / schedule.fixed.ki, 1, "").text);
    return figure;
}

/* Returns the integral of the speed error's size, in rad. `setpoint` may be NULL. */
static double add_run(const FigureRequest *request, Figure *figure, const Schedule *schedule,
                      Series *speed, Series *setpoint) {
    const Params *params = &request->analysis.params;
    Panel *panel = &figure->panels[0];
    Params fixed = schedule_params(params, schedule->fixed);
    ScheduledLaw law = scheduled_law_of(params, schedule);
    DriveController controller = scheduled_law_controller(&law);
    g_autofree DrivePoint *points = g_new(DrivePoint, RUN_POINTS);
    g_autoptr(GError) error = NULL;
    size_t count = schedule_run(&fixed, &controller, panel->x.fit.max, RUN_POINTS, points,
                                request->cancellable, &error);
    if (error && !figure->message)
        figure->message = g_strdup(error->message);

    double error_rad = 0;
    for (const DrivePoint *point = points; point < points + count; point++) {
        double aim_rad_s = point->setpoint_rad_s / params->filter.gain;
        series_add(speed, point->time_s, rpm(point->speed_rad_s));
        if (setpoint)
            series_add(setpoint, point->time_s, rpm(aim_rad_s));
        range_include(&panel->y.fit, rpm(point->speed_rad_s));
        range_include(&panel->y.fit, rpm(aim_rad_s));
        error_rad += fabs(point->speed_rad_s - aim_rad_s) * panel->x.fit.max / RUN_POINTS;
    }
    return error_rad;
}

Figure *schedule_run_figure(const FigureRequest *request) {
    Figure *figure = figure_new(_("The three-phase drive up and down the speed range"));
    Panel *panel =
        figure_add_panel(figure, (Axis){_("Time"), "s", "time_s", .prefixed = true, .fit = {0, 1}},
                         (Axis){_("Speed"), "rpm", "speed_rad_s", .column_factor = RAD_S_PER_RPM});
    Schedule schedule;
    if (!find_schedule(request, figure, &schedule))
        return figure;

    panel->x.fit.max = schedule_run_duration_s(&request->analysis.params, &schedule);
    Series *scheduled = panel_add_series(panel, "schedule", _("Schedule"), INK_BLUE, STROKE_MAIN);
    Series *fixed =
        panel_add_series(panel, "best-fixed", _("Best fixed gains"), INK_ORANGE, STROKE_THIN);
    Series *setpoint =
        panel_add_series(panel, "setpoint", _("Set-point"), INK_MUTED, STROKE_DASHED);
    series_set_toggle(fixed, TOGGLE_FIXED, request->hidden);
    series_set_toggle(setpoint, TOGGLE_OTHER, request->hidden);

    Schedule flat = {1, {schedule.fixed}, schedule.fixed};
    double scheduled_rad = add_run(request, figure, &schedule, scheduled, setpoint);
    double fixed_rad = add_run(request, figure, &flat, fixed, NULL);
    panel->y.fit.max *= 1.08;
    if (!figure->message)
        figure_note(figure, _("Integrated error %s, against %s with fixed gains"),
                    number_with_unit(scheduled_rad, 3, "rad").text,
                    number_with_unit(fixed_rad, 3, "rad").text);
    return figure;
}
