#include "base/number.h"
#include "plot/kinds.h"
#include "plot/locus.h"

/* A long delay winds the curve thousands of times. Only the first turns in view are drawn. */
enum { TURNS_BEFORE_VIEW = 1, TURNS_IN_VIEW = 4 };

static const double usual_radius = 2.5, widest_fit = 3;

static double radius_to_cover(const FigureRequest *request) {
    PanelView view = request->view.panels[0];
    double x = fmax(fabs(view.x.min), fabs(view.x.max));
    double y = fmax(fabs(view.y.min), fabs(view.y.max));
    return request->held ? fmax(usual_radius, fmax(x, y) / 2) : usual_radius;
}

static double entry_rad_s(const GArray *locus, double radius) {
    size_t i = 0;
    while (i + 1 < locus->len && cabs(g_array_index(locus, LocusPoint, i).gain) > radius)
        i++;
    return g_array_index(locus, LocusPoint, i).omega_rad_s;
}

/* The turns that are left out fill a disc. */
static void shade_further_turns(Panel *panel, const GArray *locus, const Loop *loop,
                                double from_rad_s) {
    double radius = cabs(loop_at(loop, from_rad_s));
    for (size_t i = 0; i < locus->len; i++) {
        LocusPoint point = g_array_index(locus, LocusPoint, i);
        if (point.omega_rad_s > from_rad_s)
            radius = fmax(radius, cabs(point.gain));
    }
    panel_add_mark(panel,
                   (Mark){MARK_DISC, INK_BLUE, .at = {radius * M_SQRT1_2, radius * M_SQRT1_2},
                          .label = radius > 0.08 ? g_strdup(_("further turns")) : NULL});
}

static void add_delayed_curve(Panel *panel, Series *series, const GArray *locus,
                              const Analysis *analysis, double radius) {
    const Loop *loop = &analysis->loop;
    double turn_rad_s = TWO_PI / loop->delay_s, first_rad_s = entry_rad_s(locus, radius);
    Range drawn = {first_rad_s - TURNS_BEFORE_VIEW * turn_rad_s,
                   first_rad_s + TURNS_IN_VIEW * turn_rad_s};
    locus_add_stretch(series, locus, loop, loop->delay_s, drawn);

    double crossover_rad_s = analysis->crossover_rad_s;
    if (crossover_rad_s > drawn.max) {
        series_add_at(series, NAN, NAN, NAN);
        locus_add_stretch(series, locus, loop, loop->delay_s,
                          (Range){fmax(crossover_rad_s - turn_rad_s / 2, drawn.max),
                                  crossover_rad_s + turn_rad_s / 2});
    }
    if (!series->hidden && drawn.max < g_array_index(locus, LocusPoint, locus->len - 1).omega_rad_s)
        shade_further_turns(panel, locus, loop, drawn.max);
}

static double size_at(const Series *series, size_t index) {
    Point point = series_point(series, index);
    return sqrt(point.x * point.x + point.y * point.y);
}

/* Points to rising frequency, where the curve first comes within `radius`. */
static void add_arrow(Panel *panel, const Series *series, double radius) {
    for (size_t i = 1; !series->hidden && i < series->points->len; i++) {
        double outer = size_at(series, i - 1), inner = size_at(series, i);
        if (outer > radius && inner <= radius) {
            Point from = series_point(series, i - 1), to = series_point(series, i);
            Point step = {to.x - from.x, to.y - from.y};
            double part = (outer - radius) / (outer - inner);
            Point at = {from.x + part * step.x, from.y + part * step.y};
            panel_add_mark(
                panel, (Mark){MARK_ARROW, series->ink, at, .to = {at.x + step.x, at.y + step.y}});
            return;
        }
    }
}

static void mark_phase_margin(Panel *panel, const Analysis *analysis) {
    double margin_deg = analysis->phase_margin_deg, margin_rad = margin_deg / DEG_PER_RAD;
    if (!isfinite(margin_deg))
        return;
    Ink ink = analysis->stable ? INK_GREEN : INK_DANGER;
    Point crossover = {-cos(margin_rad), -sin(margin_rad)};
    /* Translators: PM is the phase margin. */
    char *label = g_markup_printf_escaped(_("PM %s"), number_fixed(margin_deg, 1, "°").text);
    panel_add_mark(panel, (Mark){MARK_SEGMENT, ink, .at = {0, 0}, .to = crossover});
    if (fabs(margin_rad) < TWO_PI)
        panel_add_mark(panel, (Mark){MARK_ARC, ink, .at = {-1, 0}, .sweep_rad = margin_rad,
                                     .label = g_steal_pointer(&label)});
    panel_add_mark(panel, (Mark){MARK_DOT, ink, crossover, .label = label});
}

static void mark_gain_margin(Panel *panel, const Analysis *analysis) {
    double margin_db = analysis->gain_margin_db;
    if (!isfinite(margin_db))
        return;
    /* Translators: GM is the gain margin. */
    char *label = g_markup_printf_escaped(_("GM %s"), number_fixed(margin_db, 1, " dB").text);
    panel_add_mark(panel,
                   (Mark){MARK_DOT, INK_PURPLE, {-pow(10, -margin_db / 20), 0}, .label = label});
}

static void include(Range *range, double value) {
    range->min = fmin(range->min, fmax(1.12 * value, -widest_fit));
    range->max = fmax(range->max, fmin(1.12 * value, widest_fit));
}

/* The unit circle, and the curve from where it first meets the real axis: how it passes −1. */
static void fit_axes(Panel *panel, const Series *series, bool starts_on_axis) {
    bool met = starts_on_axis;
    panel->x.fit = (Range){-1.5, 1.2};
    panel->y.fit = (Range){-1.5, 1.2};
    if (!starts_on_axis && size_at(series, 0) < widest_fit)
        return; /* a wider view would show the outer turns missing */
    for (size_t i = 1; i < series->points->len; i++) {
        Point point = series_point(series, i);
        met = met || (point.y >= 0 && series_point(series, i - 1).y < 0);
        if (met && size_at(series, i) < widest_fit) {
            include(&panel->x.fit, point.x);
            include(&panel->y.fit, point.y);
        }
    }
}

static void write_notes(Figure *figure, const Analysis *analysis) {
    figure_note_crossover(figure, analysis);
    if (isfinite(analysis->peak_sensitivity))
        figure_note(figure, _("Peak sensitivity %s"),
                    number_fixed(analysis->peak_sensitivity, 2, "").text);
}

Figure *nyquist_figure(const FigureRequest *request) {
    const Analysis *analysis = &request->analysis;
    Figure *figure = figure_new(_("Nyquist curve"));
    Panel *panel = figure_add_panel(figure, (Axis){_("Real part"), .column = "real"},
                                    (Axis){_("Imaginary part"), .column = "imaginary"});
    panel->equal_axes = true;
    panel->parameter = (Axis){_("Frequency"), "rad/s", .column = "frequency_rad_s"};
    panel_add_guide(panel, (Guide){GUIDE_CIRCLE, .value = 1});

    double radius = radius_to_cover(request);
    g_autoptr(GArray) locus = locus_sample(&analysis->loop, radius);
    Series *undelayed = panel_add_model(panel, RESPONSE_NO_DELAY, request->hidden);
    Series *delayed = panel_add_model(panel, RESPONSE_DELAY, request->hidden);
    locus_add_stretch(undelayed, locus, &analysis->loop, 0, (Range){0, INFINITY});
    add_delayed_curve(panel, delayed, locus, analysis, radius);
    fit_axes(panel, delayed, size_at(undelayed, 0) < widest_fit);

    add_arrow(panel, undelayed, 0.7);
    add_arrow(panel, delayed, 0.7);
    add_arrow(panel, delayed, 1.3);
    if (!delayed->hidden) {
        mark_phase_margin(panel, analysis);
        mark_gain_margin(panel, analysis);
    }
    panel_add_mark(panel, (Mark){MARK_CROSS, INK_DANGER, {-1, 0}, .label = g_strdup("−1")});
    write_notes(figure, analysis);
    return figure;
}
