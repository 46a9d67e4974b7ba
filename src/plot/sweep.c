#include "design/sweep.h"
#include "base/number.h"
#include "plot/kinds.h"

enum { POINTS = 49, MAX_SPLITS = 7, MAX_CURVE_POINTS = 200, TOGGLE_DESIGN = SWEEP_INTEGRAL_TIMES };
G_STATIC_ASSERT((int)SWEEP_INTEGRAL_TIMES == (int)INK_RAMP_STEPS);

static const double smooth_ratio = 1.5;

static Point point_at(const SweepCurve *curve, double kp) {
    return (Point){kp, sweep_tau_max_s(curve, kp)};
}

/* τ_max plunges to 0, leaps at a resonance and soars without an integrator: those need points. */
static void add_stretch(Series *series, const SweepCurve *curve, Point from, Point to, int splits) {
    bool steep = fmax(from.y, to.y) > smooth_ratio * fmin(from.y, to.y);
    if (steep && splits < MAX_SPLITS && series->points->len < MAX_CURVE_POINTS) {
        Point middle = point_at(curve, sqrt(from.x * to.x));
        add_stretch(series, curve, from, middle, splits + 1);
        add_stretch(series, curve, middle, to, splits + 1);
    } else {
        series_add(series, to.x, to.y);
    }
}

static void add_curve(Series *series, const SweepCurve *curve, Range kp) {
    if (series->hidden)
        return;
    Point from = point_at(curve, kp.min);
    series_add(series, from.x, from.y);
    for (int i = 1; i < POINTS; i++) {
        Point to = point_at(curve, range_log_share(kp, (double)i / (POINTS - 1)));
        add_stretch(series, curve, from, to, 0);
        from = to;
    }
}

static void add_family(Panel *panel, const FigureRequest *request, double cutoff_ratio, Range kp) {
    const Params *params = &request->analysis.params;
    for (int i = 0; i < SWEEP_INTEGRAL_TIMES; i++) {
        double ratio = sweep_integral_ratios[i];
        SweepCurve curve =
            sweep_curve(params, ratio * params_mechanical_time_s(params), cutoff_ratio);
        g_autofree char *name = g_strdup_printf("%s-tau-mech", number_exact(ratio).text);
        g_autofree char *label =
            g_strdup_printf("%s%s <i>τ</i><sub>mech</sub>",
                            i == 0 ? "<i>τ</i><sub>iw</sub> = " : "", number_short(ratio, 3).text);
        Series *series = panel_add_series(panel, name, label, (Ink)(INK_RAMP + i), STROKE_THIN);
        series_set_toggle(series, i, request->hidden);
        add_curve(series, &curve, kp);
    }
}

static void add_design(Figure *figure, const FigureRequest *request, double cutoff_ratio,
                       Range kp) {
    const Params *params = &request->analysis.params;
    Panel *panel = &figure->panels[0];
    if (params->controller.kp == 0) {
        figure_note(figure, _("This design has no proportional gain"));
        return;
    }
    SweepCurve curve =
        sweep_curve(params, params->controller.kp / params->controller.ki, cutoff_ratio);
    Series *series =
        panel_add_series(panel, "design", _("This <i>τ</i><sub>iw</sub>"), INK_TEXT, STROKE_MAIN);
    series_set_toggle(series, TOGGLE_DESIGN, request->hidden);
    add_curve(series, &curve, kp);

    Point design = point_at(&curve, params->controller.kp);
    panel_add_guide(panel, (Guide){GUIDE_VERTICAL, .value = design.x});
    if (design.y > 0 && isfinite(design.y)) {
        range_include(&panel->y.fit, design.y / 2);
        range_include(&panel->y.fit, design.y * 2);
        Ink ink = design.y > request->analysis.delays.total_s ? INK_TEXT : INK_DANGER;
        panel_add_mark(
            panel, (Mark){MARK_DOT, ink, design, .label = g_strdup(number_time(design.y, 4).text)});
    }
    if (isfinite(curve.integral_time_s))
        figure_note(figure, _("Integral time %s"), number_time(curve.integral_time_s, 3).text);
}

/* The same for each cutoff, so that their figures compare. */
static Range fitting_delays(const Analysis *analysis, double least_kp) {
    const Params *params = &analysis->params;
    double longest_s =
        sweep_integral_ratios[SWEEP_INTEGRAL_TIMES - 1] * params_mechanical_time_s(params);
    SweepCurve top = sweep_curve(params, longest_s, 1);
    Range range = {analysis->delays.total_s / 10, analysis->delays.total_s * 10};
    range.min = fmin(range.min, analysis->delays.sampling_s / 10);
    range.max = fmax(range.max, 1.5 * sweep_tau_max_s(&top, least_kp));
    return range;
}

static Figure *figure_at_cutoff(const FigureRequest *request, const char *title,
                                double cutoff_ratio) {
    const Analysis *analysis = &request->analysis;
    SweepGains gains = sweep_gains(&analysis->params);
    Figure *figure = figure_new(title);
    Panel *panel =
        figure_add_panel(figure,
                         (Axis){_("Proportional gain <i>k</i><sub>p</sub>"), .column = "kp",
                                .log = true, .fit = {gains.least, gains.most}},
                         (Axis){_("Largest stable delay <i>τ</i><sub>max</sub>"), "s", "tau_max_s",
                                .log = true, .fit = fitting_delays(analysis, gains.least)});
    if (cutoff_ratio == 1)
        figure_note_danger(figure, analysis);
    figure_note(
        figure, _("Cutoff %s"),
        number_with_unit(cutoff_ratio * analysis->params.filter.cutoff_rad_s, 4, "rad/s").text);

    Range kp = request_log_span(request, figure);
    add_family(panel, request, cutoff_ratio, kp);
    add_design(figure, request, cutoff_ratio, kp);

    double total_s = analysis->delays.total_s;
    Series *total = panel_add_series(panel, "tau-total", NULL, INK_DANGER, STROKE_DASHED);
    series_add(total, kp.min, total_s);
    series_add(total, kp.max, total_s);
    char *label = g_strdup_printf("<i>τ</i><sub>total</sub> = %s", number_time(total_s, 3).text);
    panel_add_mark(
        panel,
        (Mark){MARK_LABEL, INK_DANGER, {range_log_share(kp, 0.04), total_s}, .label = label});
    return figure;
}

Figure *sweep_figure(const FigureRequest *request) {
    return figure_at_cutoff(request, _("Gain sweep"), sweep_cutoff_ratios[1]);
}

Figure *sweep_low_cutoff_figure(const FigureRequest *request) {
    return figure_at_cutoff(request, _("Gain sweep at a tenth of the cutoff"),
                            sweep_cutoff_ratios[0]);
}

Figure *sweep_high_cutoff_figure(const FigureRequest *request) {
    return figure_at_cutoff(request, _("Gain sweep at ten times the cutoff"),
                            sweep_cutoff_ratios[2]);
}
