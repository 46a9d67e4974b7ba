#include "base/number.h"
#include "plot/kinds.h"

enum { STEPS = 160, MAX_SPLITS = 24 };

static const double smooth_deg = 4; /* the most that the delay-free phase turns between points */

typedef struct {
    const Loop *loop;
    Series *gain, *free_phase, *phase;
} Curves;

static double gain_db(const Loop *loop, double omega_rad_s) {
    return 20 * log10(cabs(loop_at(loop, omega_rad_s)));
}

static double phase_deg(const Loop *loop, double omega_rad_s, double delay_s) {
    return DEG_PER_RAD * (loop_phase_rad(loop, omega_rad_s) - omega_rad_s * delay_s);
}

static Point free_phase_at(const Loop *loop, double omega_rad_s) {
    return (Point){omega_rad_s, phase_deg(loop, omega_rad_s, 0)};
}

static void add_point(const Curves *curves, Point free) {
    series_add(curves->gain, free.x, gain_db(curves->loop, free.x));
    series_add(curves->free_phase, free.x, free.y);
    series_add(curves->phase, free.x, free.y - DEG_PER_RAD * free.x * curves->loop->delay_s);
}

/* A resonance turns the phase by 180°, so splitting by phase finds the sharpest of peaks. */
static void add_stretch(const Curves *curves, Point from, Point to, int splits) {
    if (splits < MAX_SPLITS && fabs(to.y - from.y) > smooth_deg) {
        Point middle = free_phase_at(curves->loop, sqrt(from.x * to.x));
        add_stretch(curves, from, middle, splits + 1);
        add_stretch(curves, middle, to, splits + 1);
    } else {
        add_point(curves, to);
    }
}

static void add_curves(const Curves *curves, Range omega_rad_s) {
    Point from = free_phase_at(curves->loop, omega_rad_s.min);
    add_point(curves, from);
    for (int i = 1; i <= STEPS; i++) {
        Point to = free_phase_at(curves->loop, range_log_share(omega_rad_s, (double)i / STEPS));
        add_stretch(curves, from, to, 0);
        from = to;
    }
}

/* Every crossover, the gain margin, and where the lags start to tell. */
static Range fitting_frequencies(const Analysis *analysis) {
    Range range = RANGE_EMPTY;
    range_include(&range, analysis->phase_crossover_rad_s);
    for (int i = 0; i < analysis->crossovers.count; i++)
        range_include(&range, analysis->crossovers.at[i].omega_rad_s);
    if (!analysis->stable || analysis->crossovers.count == 0)
        range_include(&range, 1 / (analysis->loop.delay_s + analysis->loop.filter_time_s));
    return range_drawable((Range){range.min / 20, range.max * 8}, true);
}

static Range fitting_gains(const Series *gain, Range omega_rad_s) {
    Range range = {-10, 10};
    for (size_t i = 0; i < gain->points->len; i++) {
        Point point = series_point(gain, i);
        if (point.x >= omega_rad_s.min && point.x <= omega_rad_s.max)
            range_include(&range, point.y);
    }
    return range_padded(range, 0.06);
}

/* The delay's phase falls without end, so the view stops a little below the margins. */
static Range fitting_phases(const Analysis *analysis, const Series *free_phase) {
    const Loop *loop = &analysis->loop;
    Range range = {-270, -90};
    range_include(&range, phase_deg(loop, analysis->crossover_rad_s, loop->delay_s) - 45);
    range_include(&range, phase_deg(loop, analysis->phase_crossover_rad_s, loop->delay_s) - 45);
    for (size_t i = 0; i < free_phase->points->len; i++)
        range_include(&range, series_point(free_phase, i).y);
    return range_padded(range, 0.06);
}

/* A bar from the curve to the line that it must not reach, and a dot on the other curve. */
static void mark_margin(Panel *panel, Panel *other, Mark bar, double other_y) {
    panel_add_guide(panel, (Guide){GUIDE_VERTICAL, .value = bar.at.x});
    panel_add_guide(other, (Guide){GUIDE_VERTICAL, .value = bar.at.x});
    panel_add_mark(panel, bar);
    panel_add_mark(panel, (Mark){MARK_DOT, bar.ink, .at = bar.at});
    panel_add_mark(other, (Mark){MARK_DOT, bar.ink, .at = {bar.at.x, other_y}});
}

static void mark_phase_margin(Panel *gain, Panel *phase, const Analysis *analysis) {
    double omega = analysis->crossover_rad_s, margin_deg = analysis->phase_margin_deg;
    if (!isfinite(margin_deg))
        return;
    double at_deg = phase_deg(&analysis->loop, omega, analysis->loop.delay_s);
    char *label = g_markup_printf_escaped(_("PM %s"), number_fixed(margin_deg, 1, "°").text);
    mark_margin(phase, gain,
                (Mark){MARK_BAR, analysis->stable ? INK_GREEN : INK_DANGER, .at = {omega, at_deg},
                       .to = {omega, at_deg - margin_deg}, .label = label},
                0);
    if (fabs(at_deg - margin_deg + 180) > 180) /* a resonance can put it a turn further on */
        panel_add_guide(phase, (Guide){GUIDE_HORIZONTAL, .value = at_deg - margin_deg});
}

static void mark_gain_margin(Panel *gain, Panel *phase, const Analysis *analysis) {
    double omega = analysis->phase_crossover_rad_s, margin_db = analysis->gain_margin_db;
    if (!isfinite(margin_db))
        return;
    char *label = g_markup_printf_escaped(_("GM %s"), number_fixed(margin_db, 1, " dB").text);
    mark_margin(
        gain, phase,
        (Mark){MARK_BAR, INK_PURPLE, .at = {omega, -margin_db}, .to = {omega, 0}, .label = label},
        phase_deg(&analysis->loop, omega, analysis->loop.delay_s));
}

static void write_notes(Figure *figure, const Analysis *analysis) {
    figure_note_crossover(figure, analysis);
    if (isfinite(analysis->phase_crossover_rad_s))
        figure_note(figure, _("Phase crossover %s"),
                    number_with_unit(analysis->phase_crossover_rad_s, 3, "rad/s").text);
}

Figure *bode_figure(const FigureRequest *request) {
    const Analysis *analysis = &request->analysis;
    Figure *figure = figure_new(_("Bode plot"));
    Axis x = {_("Frequency"), "rad/s", "frequency_rad_s", .log = true,
              .fit = fitting_frequencies(analysis)};
    Panel *gain = figure_add_panel(figure, x, (Axis){_("Gain"), "dB", .column = "gain_db"});
    Panel *phase = figure_add_panel(figure, x, (Axis){_("Phase"), "°", .column = "phase_deg"});
    panel_add_guide(gain, (Guide){GUIDE_HORIZONTAL, .value = 0});
    panel_add_guide(phase, (Guide){GUIDE_HORIZONTAL, .value = -180});

    /* The delay leaves the gain as it is, so one curve serves both. */
    Curves curves = {&analysis->loop,
                     .gain = panel_add_series(gain, "gain", NULL, INK_BLUE, STROKE_MAIN)};
    curves.free_phase = panel_add_model(phase, RESPONSE_NO_DELAY, request->hidden);
    curves.phase = panel_add_model(phase, RESPONSE_DELAY, request->hidden);
    add_curves(&curves, request_log_span(request, figure));
    gain->y.fit = fitting_gains(curves.gain, x.fit);
    phase->y.fit = fitting_phases(analysis, curves.free_phase);

    if (!curves.phase->hidden) {
        mark_phase_margin(gain, phase, analysis);
        mark_gain_margin(gain, phase, analysis);
    }
    write_notes(figure, analysis);
    return figure;
}
