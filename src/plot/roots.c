#include "base/number.h"
#include "delay/root-path.h"
#include "plot/kinds.h"

enum { ROOTS_SHOWN = 16, ROOTS_FOLLOWED = 3, TOGGLE_PATHS = 0 };

static const double past_tau_max = 3;  /* how far the paths go, in units of τ_max */
static const double neighbourhood = 3; /* the fit takes in roots this many times further out */

typedef struct {
    const Analysis *analysis;
    QuasiPolynomial f;
    Spectrum spectrum;
    double critical_rad_s; /* where a pair crosses at τ_max, or NaN */
    double last_delay_s, reach;
} Scene;

static Point point_of(double complex s) {
    return (Point){creal(s), cimag(s)};
}

static double critical_rad_s(const Analysis *analysis) {
    double omega_rad_s = NAN;
    if (analysis->tau_max_s > 0 && isfinite(analysis->tau_max_s))
        crossovers_phase_margin_rad(&analysis->crossovers, analysis->tau_max_s, &omega_rad_s);
    return omega_rad_s;
}

static void add_path_points(Series *series, const GArray *earlier, const GArray *later, int side) {
    for (size_t i = 0; i + 1 < earlier->len + later->len; i++) {
        PathPoint at = i < earlier->len ? g_array_index(earlier, PathPoint, earlier->len - 1 - i)
                                        : g_array_index(later, PathPoint, i + 1 - earlier->len);
        series_add_at(series, at.delay_s, creal(at.root), side * cimag(at.root));
    }
    series_add_at(series, NAN, NAN, NAN);
}

/* The whole path through a root, and its mirror image. */
static void add_path(Series *series, const Scene *scene, const QuasiPolynomial *f,
                     double complex root) {
    g_autoptr(GArray) earlier = root_path(f, root, 0, scene->reach);
    g_autoptr(GArray) later = root_path(f, root, scene->last_delay_s, scene->reach);
    add_path_points(series, earlier, later, 1);
    if (cimag(root) != 0)
        add_path_points(series, earlier, later, -1);
}

/* Draws the pair that crosses at τ_max. Returns where it is now, or NaN. */
static double complex add_critical_path(Panel *panel, Series *series, const Scene *scene) {
    if (isnan(scene->critical_rad_s))
        return NAN;
    QuasiPolynomial f = scene->f;
    f.delay_s = scene->analysis->tau_max_s;
    double complex root = scene->critical_rad_s * I, drift = spectrum_drift(&f, root);
    add_path(series, scene, &f, root);

    /* Translators: this labels the place where a root crosses into instability. */
    char *label = g_markup_printf_escaped(_("at <i>τ</i><sub>max</sub> = %s"),
                                          number_time(f.delay_s, 4).text);
    double complex ahead = root + drift * f.delay_s / 100;
    panel_add_mark(panel, (Mark){MARK_ARROW, INK_ORANGE, point_of(root), .to = point_of(ahead)});
    panel_add_mark(panel, (Mark){MARK_ARROW, INK_ORANGE, point_of(conj(root)),
                                 point_of(conj(ahead)), .label = label});

    g_autoptr(GArray) path = root_path(&f, root, scene->f.delay_s, scene->reach);
    PathPoint end = g_array_index(path, PathPoint, path->len - 1);
    return end.delay_s == scene->f.delay_s ? end.root : NAN;
}

static void include_point(Panel *panel, Point point) {
    range_include(&panel->x.fit, point.x);
    range_include(&panel->y.fit, fabs(point.y));
}

/* The dominant roots and the critical path; far beyond τ_max, the unstable roots alone. */
static void fit_axes(Panel *panel, const Scene *scene, const Series *critical) {
    const Spectrum *spectrum = &scene->spectrum;
    bool near_limit = scene->f.delay_s < 2 * past_tau_max * scene->analysis->tau_max_s;
    double size = fmax(cabs(spectrum->roots[0]), near_limit ? scene->critical_rad_s : 0);
    panel->x.fit = panel->y.fit = (Range){0, 0};
    for (int i = 0; i < spectrum->count; i++)
        if (cabs(spectrum->roots[i]) <= neighbourhood * size || creal(spectrum->roots[i]) > 0)
            include_point(panel, point_of(spectrum->roots[i]));
    for (size_t i = 0; near_limit && i < critical->points->len; i++) {
        Point point = series_point(critical, i);
        if (hypot(point.x, point.y) <= neighbourhood * size)
            include_point(panel, point);
    }
    Range x = panel->x.fit;
    double width = x.max - x.min, height = panel->y.fit.max > 0 ? panel->y.fit.max : width;
    width = fmax(width, 1e-3 * height);
    panel->x.fit = range_padded((Range){fmin(x.min, -0.3 * width), fmax(x.max, 0.3 * width)}, 0.1);
    panel->y.fit = (Range){-1.3 * height, 1.3 * height};
}

static void add_roots(Series *series, const Scene *scene) {
    for (int i = 0; i < scene->spectrum.count; i++) {
        double complex root = scene->spectrum.roots[i];
        series_add_at(series, scene->f.delay_s, creal(root), cimag(root));
        if (cimag(root) != 0)
            series_add_at(series, scene->f.delay_s, creal(root), -cimag(root));
    }
}

static char *root_text(double complex root) {
    Number real = number_with_unit(creal(root), 3, NULL);
    if (cimag(root) == 0)
        return g_strdup(real.text);
    return g_strdup_printf("%s ± %sj", real.text, number_with_unit(cimag(root), 3, NULL).text);
}

/* NaN where only real roots dominate. */
static double complex rightmost_pair(const Spectrum *spectrum) {
    for (int i = 0; i < MIN(spectrum->count, ROOTS_FOLLOWED); i++)
        if (cimag(spectrum->roots[i]) > 0)
            return spectrum->roots[i];
    return NAN;
}

static void label_root(Panel *panel, double complex root) {
    if (!isnan(creal(root)))
        panel_add_mark(panel, (Mark){MARK_LABEL, creal(root) < 0 ? INK_BLUE : INK_DANGER,
                                     point_of(root), .label = root_text(root)});
}

static void add_marks(Panel *panel, const Scene *scene) {
    const Spectrum *spectrum = &scene->spectrum;
    label_root(panel, rightmost_pair(spectrum));
    if (cimag(spectrum->roots[0]) == 0)
        label_root(panel, spectrum->roots[0]);
    panel_add_mark(panel, (Mark){MARK_BAND, INK_DANGER, .at = {0, 0}, .to = {INFINITY, 0},
                                 .label = g_strdup(_("unstable"))});
    double known = creal(spectrum->roots[spectrum->count - 1]);
    panel_add_mark(panel, (Mark){MARK_BAND, INK_MUTED, .at = {-INFINITY, 0}, .to = {known, 0},
                                 .label = g_strdup(_("further roots not drawn"))});
}

static void write_notes(Figure *figure, const Scene *scene) {
    figure_note_danger(figure, scene->analysis);
    double unstable = crossovers_unstable_roots(&scene->analysis->crossovers, scene->f.delay_s);
    if (unstable > 0)
        figure_note(figure, _("Roots in the right half-plane: %s"),
                    number_fixed(unstable, 0, "").text);
    else
        figure_note(figure, _("Delay %s"), number_time(scene->f.delay_s, 3).text);
    double complex pair = rightmost_pair(&scene->spectrum);
    if (unstable == 0 && creal(pair) < 0)
        figure_note(figure, _("Damping of the rightmost pair %s"),
                    number_with_unit(-creal(pair) / cabs(pair), 2, NULL).text);
}

static Scene scene_of(const FigureRequest *request) {
    const Analysis *analysis = &request->analysis;
    Scene scene = {analysis, .f.delay_s = analysis->loop.delay_s,
                   .critical_rad_s = critical_rad_s(analysis)};
    loop_polynomials(&analysis->loop, &scene.f.num, &scene.f.den);
    scene.spectrum = spectrum_rightmost(&scene.f, ROOTS_SHOWN);
    scene.last_delay_s = 1.5 * scene.f.delay_s;
    if (isfinite(scene.critical_rad_s))
        scene.last_delay_s = fmax(scene.last_delay_s, past_tau_max * analysis->tau_max_s);
    scene.reach = 2 * neighbourhood * fmax(cabs(scene.spectrum.roots[0]), scene.critical_rad_s);
    if (request->held) {
        PanelView view = request->view.panels[0];
        scene.reach = fmax(scene.reach, hypot(fmax(fabs(view.x.min), fabs(view.x.max)),
                                              fmax(fabs(view.y.min), fabs(view.y.max))));
    }
    return scene;
}

Figure *roots_figure(const FigureRequest *request) {
    Scene scene = scene_of(request);
    Figure *figure = figure_new(_("Closed-loop roots"));
    Panel *panel =
        figure_add_panel(figure, (Axis){_("Real part"), "1/s", .column = "real_per_s"},
                         (Axis){_("Imaginary part"), "rad/s", .column = "imaginary_rad_s"});
    panel->parameter = (Axis){_("Delay"), "s", .column = "delay_s"};
    panel_add_guide(panel, (Guide){GUIDE_VERTICAL, .value = 0});
    write_notes(figure, &scene);
    add_roots(panel_add_series(panel, "roots", _("Roots"), INK_BLUE, STROKE_CROSSES), &scene);
    Series *paths =
        panel_add_series(panel, "path", _("Path as the delay grows"), INK_ORANGE, STROKE_THIN);
    series_set_toggle(paths, TOGGLE_PATHS, request->hidden);
    if (scene.spectrum.count == 0) {
        figure->message =
            g_strdup(_("The roots lie too far left, or too close together, to draw."));
        return figure;
    }

    add_marks(panel, &scene);
    guint mark_count = panel->marks->len;
    double complex critical = add_critical_path(panel, paths, &scene);
    if (paths->hidden)
        g_array_set_size(panel->marks, mark_count);
    fit_axes(panel, &scene, paths);
    for (int i = 0; i < MIN(scene.spectrum.count, ROOTS_FOLLOWED); i++) {
        double complex root = scene.spectrum.roots[i];
        if (cabs(root) <= scene.reach && !(cabs(root - critical) < 1e-6 * cabs(root)))
            add_path(paths, &scene, &scene.f, root);
    }
    return figure;
}
