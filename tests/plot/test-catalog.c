#include "loop/response.h"
#include "plot/catalog.h"
#include "plot/render.h"
#include "support/support.h"

enum { SIZE = 320, MAX_POINTS = 3000 };

static Figure *build(const char *kind, FigureRequest request) {
    return figure_kind_find(kind, NULL)->build(&request);
}

static const Series *curve(const Figure *figure, ResponseModel model) {
    return figure->panels[0].series->pdata[model];
}

static void assert_defined(const char *text) {
    if (text && (strstr(text, "—") || strstr(text, "nan") || strstr(text, "inf")))
        g_error("“%s” holds an undefined number", text);
}

static void assert_readable(const Figure *figure) {
    g_assert_nonnull(figure->summary);
    assert_defined(figure->summary);
    assert_defined(figure->caption);
    for (const Panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++) {
        for (size_t i = 0; i < panel->marks->len; i++)
            assert_defined(g_array_index(panel->marks, Mark, i).label);
        for (size_t i = 0; i < panel->series->len; i++)
            g_assert_cmpuint(((Series *)panel->series->pdata[i])->points->len, <, MAX_POINTS);
    }
}

static void assert_all_kinds_draw(Params params) {
    FigureRequest request = {analyze(&params), .quick = true};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIZE, SIZE);
    cairo_t *cr = cairo_create(surface);
    for (size_t i = 0; i < figure_kind_count; i++) {
        g_autoptr(Figure) figure = figure_kinds[i].build(&request);
        assert_readable(figure);
        View view = figure_fit(figure);
        figure_draw(figure, &view, &THEME_DEFAULT, cr, SIZE, SIZE);
        figure_draw_ghost(figure, &view, &THEME_DEFAULT, cr, SIZE, SIZE);
    }
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_reference_loop(JsonObject *reference) {
    assert_all_kinds_draw(reference_params(reference));
}

static void test_random_drives(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 25; i++)
        assert_all_kinds_draw(random_drive(rand));
}

static void test_limits_of_each_parameter(void) {
    for (size_t i = 0; i < 2 * param_count; i++) {
        const Param *param = &param_table[i / 2];
        Params params = params_default();
        if (!param->choices && param_set(param, &params, i % 2 ? param->max : param->min, NULL) &&
            params_check(&params, NULL))
            assert_all_kinds_draw(params);
    }
}

/* Every point is L(jω), and those near the unit circle are close enough to look smooth. */
static void test_nyquist_follows_the_loop(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int drive = 0; drive < 300; drive++) {
        Params params = random_drive(rand);
        Analysis analysis = analyze(&params);
        g_autoptr(Figure) figure = build("nyquist", (FigureRequest){.analysis = analysis});
        assert_readable(figure);
        const Series *series = curve(figure, RESPONSE_DELAY);
        double complex previous = NAN;
        double nearest_to_circle = INFINITY;
        for (size_t i = 0; i < series->points->len; i++) {
            double omega_rad_s = g_array_index(series->parameters, double, i);
            double complex gain = series_point(series, i).x + I * series_point(series, i).y;
            double complex exact = loop_at(&analysis.loop, omega_rad_s) *
                                   cexp(-I * omega_rad_s * analysis.delays.total_s);
            g_assert_false(cabs(gain - exact) > 1e-6 * cabs(exact));
            g_assert_false(cabs(gain) < 1.5 && cabs(gain - previous) > 0.3);
            nearest_to_circle = fmin(nearest_to_circle, fabs(cabs(gain) - 1));
            previous = gain;
        }
        if (isfinite(analysis.crossover_rad_s))
            g_assert_cmpfloat(nearest_to_circle, <, 0.06);
    }
}

static void test_default_figures(void) {
    Params params = params_default();
    FigureRequest request = {.analysis = analyze(&params)};
    g_autoptr(Figure) nyquist = build("nyquist", request);
    const GArray *marks = nyquist->panels[0].marks;
    const Mark *arc = NULL;
    for (size_t i = 0; i < marks->len; i++)
        if (g_array_index(marks, Mark, i).shape == MARK_ARC)
            arc = &g_array_index(marks, Mark, i);
    g_assert_cmpstr(arc ? arc->label : NULL, ==, "PM 70.0°");

    g_autoptr(Figure) step = build("step", request);
    assert_contains(step->caption, "Overshoot 6.");
    for (int model = RESPONSE_NO_DELAY; model <= RESPONSE_SAMPLED; model++) {
        const Series *series = curve(step, model);
        assert_close(series_point(series, series->points->len - 1).y, 1, 0.02, 0);
    }
}

static void test_held_and_hidden(void) {
    Params params = params_default();
    FigureRequest request = {analyze(&params), .held = true, .hidden = 1U << RESPONSE_SAMPLED};
    request.view.panels[0].x = (Range){0, 0.75};
    g_autoptr(Figure) figure = build("step", request);
    const Series *series = curve(figure, RESPONSE_DELAY);
    assert_close(series_point(series, series->points->len - 1).x, 0.75, 1e-12, 0);
    g_assert_true(curve(figure, RESPONSE_SAMPLED)->hidden && !series->hidden);
}

static void test_long_sampled_curve_waits(void) {
    Params params = params_default();
    params.controller.kp = 0.122e-3;
    params.controller.ki = 0.366e-3;
    params.operating.speed_rad_s = 3 * RAD_S_PER_RPM;
    params.drive.sample_time_s = 1e-4;
    for (int quick = 0; quick < 2; quick++) {
        g_autoptr(Figure) figure = build("step", (FigureRequest){analyze(&params), .quick = quick});
        g_assert_cmpint(figure->partial, ==, quick);
        g_assert_cmpint(curve(figure, RESPONSE_SAMPLED)->points->len == 0, ==, quick);
    }
}

static void test_unstable_step_keeps_its_scale(void) {
    Params params = params_default();
    params.operating.speed_rad_s = 300 * RAD_S_PER_RPM;
    g_autoptr(Figure) figure = build("step", (FigureRequest){.analysis = analyze(&params)});
    Range speeds = figure_fit(figure).panels[0].y;
    assert_contains(figure->caption, "Unstable");
    g_assert_cmpfloat(speeds.max - speeds.min, <, 30);
}

static void test_unknown_figure_is_left_out(void) {
    Params params = params_default();
    params.motor.load_inertia_kg_m2 = 685; /* stable, but all but undamped */
    params.filter.cutoff_rad_s = 4e7;
    params.controller.kp = 0.027;
    g_autoptr(Figure) figure = build("load", (FigureRequest){analyze(&params), .quick = true});
    assert_readable(figure);
    assert_contains(figure->caption, "Dip ");
}

static void test_zero_load(void) {
    Params params = params_default();
    params.operating.load_torque_nm = 0;
    g_autoptr(Figure) figure = build("load", (FigureRequest){.analysis = analyze(&params)});
    assert_contains(figure->message, "load torque is zero");
    assert_all_kinds_draw(params);
}

static void test_unknown_kind(void) {
    g_autoptr(GError) error = NULL;
    g_assert_null(figure_kind_find("niquist", &error));
    assert_contains(error->message, "“nyquist”");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    add_reference_tests("/catalog/reference", "loops.json", test_reference_loop);
    g_test_add_func("/catalog/random-drives", test_random_drives);
    g_test_add_func("/catalog/limits-of-each-parameter", test_limits_of_each_parameter);
    g_test_add_func("/catalog/nyquist-follows-the-loop", test_nyquist_follows_the_loop);
    g_test_add_func("/catalog/default-figures", test_default_figures);
    g_test_add_func("/catalog/held-and-hidden", test_held_and_hidden);
    g_test_add_func("/catalog/long-sampled-curve-waits", test_long_sampled_curve_waits);
    g_test_add_func("/catalog/unstable-step-keeps-its-scale", test_unstable_step_keeps_its_scale);
    g_test_add_func("/catalog/unknown-figure-is-left-out", test_unknown_figure_is_left_out);
    g_test_add_func("/catalog/zero-load", test_zero_load);
    g_test_add_func("/catalog/unknown-kind", test_unknown_kind);
    return g_test_run();
}
