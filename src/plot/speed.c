/* Speeds are drawn in rpm. */
#include "base/number.h"
#include "plot/kinds.h"

enum { STEPS = 160, STEPS_FOR_STAIRS = 800 };

static const double lowest_fitted_deg = -90;

static double rpm(double speed_rad_s) {
    return speed_rad_s / RAD_S_PER_RPM;
}

static double delay_s_at(const Analysis *analysis, double speed_rpm) {
    return delays_at(&analysis->params, speed_rpm * RAD_S_PER_RPM).total_s;
}

static double margin_deg_at(const Analysis *analysis, double speed_rpm) {
    return DEG_PER_RAD * crossovers_phase_margin_rad(&analysis->crossovers,
                                                     delay_s_at(analysis, speed_rpm), NULL);
}

static Range fitting_speeds(const Analysis *analysis) {
    const Params *params = &analysis->params;
    Range range = {rpm(params->goal.speed_min_rad_s), rpm(params->goal.speed_max_rad_s)};
    range_include(&range, rpm(params->operating.speed_rad_s));
    if (analysis->min_stable_speed_rad_s > 0)
        range_include(&range, rpm(analysis->min_stable_speed_rad_s));
    return (Range){range.min / 2.5, range.max * 2};
}

static Range fitting_margins(const Analysis *analysis, Range speeds_rpm) {
    Range range = {0, 30};
    range_include(&range, margin_deg_at(analysis, speeds_rpm.max));
    range_include(&range, analysis->phase_margin_deg);
    if (isfinite(analysis->phase_margin_deg))
        range_include(&range, fmax(margin_deg_at(analysis, speeds_rpm.min), lowest_fitted_deg));
    return range_padded(range, 0.15);
}

static Range fitting_delays(const Analysis *analysis, Range speeds_rpm) {
    Range range = {delay_s_at(analysis, speeds_rpm.max), delay_s_at(analysis, speeds_rpm.min)};
    if (analysis->tau_max_s > 0)
        range_include(&range, analysis->tau_max_s);
    return (Range){range.min / 2, range.max * 2};
}

static void add_curves(Panel *margins, Panel *delays, const Analysis *analysis, Range speeds_rpm) {
    Series *margin =
        panel_add_series(margins, "phase-margin", _("Phase margin"), INK_GREEN, STROKE_MAIN);
    Series *total =
        panel_add_series(delays, "tau-total", "<i>τ</i><sub>total</sub>", INK_BLUE, STROKE_MAIN);
    Series *limit =
        panel_add_series(delays, "tau-max", "<i>τ</i><sub>max</sub>", INK_DANGER, STROKE_DASHED);
    int steps = analysis->params.drive.delay_rounding == ROUNDING_EXACT ? STEPS : STEPS_FOR_STAIRS;
    for (int i = 0; i <= steps; i++) {
        double speed_rpm = range_log_share(speeds_rpm, (double)i / steps);
        series_add(margin, speed_rpm, margin_deg_at(analysis, speed_rpm));
        series_add(total, speed_rpm, delay_s_at(analysis, speed_rpm));
        series_add(limit, speed_rpm, analysis->tau_max_s);
    }
}

static void add_marks(Panel *margins, Panel *delays, const Analysis *analysis) {
    const Params *params = &analysis->params;
    Mark goal = {MARK_BAND, INK_BLUE, .at = {rpm(params->goal.speed_min_rad_s), 0},
                 .to = {rpm(params->goal.speed_max_rad_s), 0}};
    panel_add_mark(margins, goal);
    goal.label = g_strdup(_("goal"));
    panel_add_mark(delays, goal);

    double lowest_rpm = rpm(analysis->min_stable_speed_rad_s);
    if (lowest_rpm > 0) {
        panel_add_guide(margins, (Guide){GUIDE_VERTICAL, .value = lowest_rpm});
        panel_add_guide(delays, (Guide){GUIDE_VERTICAL, .value = lowest_rpm});
        panel_add_mark(
            margins, (Mark){MARK_DOT,
                            INK_DANGER,
                            {lowest_rpm, 0},
                            .label = g_strdup(number_rpm(analysis->min_stable_speed_rad_s).text)});
        panel_add_mark(delays,
                       (Mark){MARK_DOT, INK_DANGER, .at = {lowest_rpm, analysis->tau_max_s}});
    }

    double now_rpm = rpm(params->operating.speed_rad_s), margin_deg = analysis->phase_margin_deg;
    if (isfinite(margin_deg))
        panel_add_mark(margins, (Mark){MARK_DOT,
                                       analysis->stable ? INK_GREEN : INK_DANGER,
                                       {now_rpm, margin_deg},
                                       .label = g_markup_printf_escaped(
                                           _("PM %s"), number_fixed(margin_deg, 1, "°").text)});
    panel_add_mark(delays,
                   (Mark){MARK_DOT,
                          INK_BLUE,
                          {now_rpm, analysis->delays.total_s},
                          .label = g_strdup(number_time(analysis->delays.total_s, 3).text)});
}

static void write_notes(Figure *figure, const Analysis *analysis) {
    figure_note_danger(figure, analysis);
    figure_note(figure, _("Operating at %s"),
                number_rpm(analysis->params.operating.speed_rad_s).text);
    if (analysis->params.sensor.type == SENSOR_ENCODER)
        figure_note(figure, _("An encoder's delay is the same at any speed"));
    else if (analysis->min_stable_speed_rad_s > 0)
        figure_note(figure, _("Lowest stable speed %s"),
                    number_rpm(analysis->min_stable_speed_rad_s).text);
    if (isnan(analysis->phase_margin_deg))
        figure->message = g_strdup(_("The gain stays below 1, so there is no phase margin."));
}

Figure *speed_figure(const FigureRequest *request) {
    const Analysis *analysis = &request->analysis;
    Figure *figure = figure_new(_("Margin against speed"));
    Axis x = {_("Speed"),
              "rpm",
              "speed_rad_s",
              .log = true,
              .fit = fitting_speeds(analysis),
              .column_factor = RAD_S_PER_RPM};
    Panel *margins = figure_add_panel(figure, x,
                                      (Axis){_("Phase margin"), "°", "phase_margin_deg",
                                             .fit = fitting_margins(analysis, x.fit)});
    Panel *delays = figure_add_panel(
        figure, x,
        (Axis){_("Delay"), "s", "delay_s", .log = true, .fit = fitting_delays(analysis, x.fit)});
    panel_add_guide(margins, (Guide){GUIDE_HORIZONTAL, .value = 0});
    add_curves(margins, delays, analysis, request_log_span(request, figure));
    add_marks(margins, delays, analysis);
    write_notes(figure, analysis);
    return figure;
}
