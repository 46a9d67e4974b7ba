/* The data of the Bode, roots, sweep and speed figures. */
#include "plot/catalog.h"
#include "support/support.h"

static Figure *build(const char *kind, const Params *params) {
    return figure_kind_find(kind, NULL)->build(&(FigureRequest){.analysis = analyze(params)});
}

static const Series *find_series(const Figure *figure, const char *name) {
    for (int i = 0; i < figure->panel_count; i++)
        for (size_t j = 0; j < figure->panels[i].series->len; j++) {
            const Series *series = figure->panels[i].series->pdata[j];
            if (g_str_equal(series->name, name))
                return series;
        }
    g_error("no series “%s”", name);
}

static const Mark *find_mark(const Panel *panel, const char *words) {
    for (size_t i = 0; i < panel->marks->len; i++) {
        const Mark *mark = &g_array_index(panel->marks, Mark, i);
        if (mark->label && strstr(mark->label, words))
            return mark;
    }
    g_error("no mark says “%s”", words);
}

static void test_bode_follows_the_loop(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int drive = 0; drive < 100; drive++) {
        Params params = random_drive(rand);
        Loop loop = loop_of(&params);
        g_autoptr(Figure) figure = build("bode", &params);
        const Series *gain = find_series(figure, "gain"), *phase = find_series(figure, "delay");
        const Series *free_phase = find_series(figure, "no-delay");
        for (size_t i = 1; i < gain->points->len; i++) {
            double omega = series_point(gain, i).x;
            double complex exact = loop_at(&loop, omega) * cexp(-I * omega * loop.delay_s);
            double complex drawn = pow(10, series_point(gain, i).y / 20) *
                                   cexp(I * series_point(phase, i).y / DEG_PER_RAD);
            assert_close(cabs(drawn / exact - 1), 0, 0, 1e-7);
            assert_close(series_point(free_phase, i).y, series_point(free_phase, i - 1).y, 0, 4);
        }
    }
}

static void test_bode_margins(void) {
    Params params = params_default();
    g_autoptr(Figure) figure = build("bode", &params);
    const Mark *gain = find_mark(&figure->panels[0], "GM 8.5 dB");
    const Mark *phase = find_mark(&figure->panels[1], "PM 70.0°");
    assert_close(gain->at.y, -8.5, 0, 0.05);
    assert_close(phase->at.y, -110, 0, 0.05);
    assert_close(phase->to.y, -180, 0, 1e-9);
}

static void test_roots_and_paths_solve_the_equation(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int drive = 0; drive < 100; drive++) {
        Params params = random_drive(rand);
        Loop loop = loop_of(&params);
        Poly num, den;
        loop_polynomials(&loop, &num, &den);
        g_autoptr(Figure) figure = build("roots", &params);
        for (int path = 0; path < 2; path++) {
            const Series *series = find_series(figure, path ? "path" : "roots");
            g_assert_cmpuint(series->points->len, >, 1);
            for (size_t i = 0; i < series->points->len; i++) {
                double complex s = series_point(series, i).x + I * series_point(series, i).y;
                double complex lag = cexp(-s * g_array_index(series->parameters, double, i));
                double size = poly_size_at(&den, cabs(s)) + poly_size_at(&num, cabs(s)) * cabs(lag);
                g_assert_false(cabs(poly_at_complex(&den, s) + poly_at_complex(&num, s) * lag) >
                               1e-9 * size);
            }
        }
    }
}

static void test_roots_cross_at_tau_max(void) {
    Params params = params_default();
    for (int speed_rpm = 720; speed_rpm <= 730; speed_rpm += 10) {
        params.operating.speed_rad_s = speed_rpm * RAD_S_PER_RPM;
        g_autoptr(Figure) figure = build("roots", &params);
        g_assert_cmpint(series_point(find_series(figure, "roots"), 0).x > 0, ==, speed_rpm < 724);
        Point crossing = find_mark(&figure->panels[0], "15.80 ms")->at;
        assert_close(crossing.x, 0, 0, 0);
        assert_close(fabs(crossing.y), analyze(&params).crossover_rad_s, 1e-12, 0);
    }
}

static void test_sweeps_agree_with_the_analysis(void) {
    const char *const kinds[] = {"sweep-low-cutoff", "sweep", "sweep-high-cutoff"};
    const Params design = params_default();
    for (int i = 0; i < 3; i++) {
        g_autoptr(Figure) figure = build(kinds[i], &design);
        const Series *series = find_series(figure, "0.5-tau-mech");
        g_assert_cmpuint(series->points->len, >, 40);
        Params params = design;
        params.filter.cutoff_rad_s *= pow(10, i - 1);
        for (size_t j = 0; j < series->points->len; j++) {
            params.controller.kp = series_point(series, j).x;
            params.controller.ki = params.controller.kp / (0.5 * params_mechanical_time_s(&params));
            assert_close(series_point(series, j).y, analyze(&params).tau_max_s, 1e-9, 0);
        }
    }
    g_autoptr(Figure) figure = build("sweep", &design);
    assert_close(find_mark(&figure->panels[0], "15.80 ms")->at.x, design.controller.kp, 0, 0);
}

static void test_speed_is_shown_in_rpm_and_saved_in_si(void) {
    Params params = params_default();
    g_autoptr(Figure) figure = build("speed", &params);
    assert_close(find_mark(&figure->panels[0], "PM 70.0°")->at.x, 6000, 1e-12, 0);
    assert_close(find_mark(&figure->panels[0], "724 rpm")->at.x, 724, 0, 1);

    g_autofree char *csv = figure_to_csv(figure);
    const char *start = "series,speed_rad_s,phase_margin_deg,delay_s\nphase-margin,";
    g_assert_true(g_str_has_prefix(csv, start));
    char *rest;
    params.operating.speed_rad_s = g_ascii_strtod(csv + strlen(start), &rest);
    assert_close(g_ascii_strtod(rest + 1, NULL), analyze(&params).phase_margin_deg, 1e-9, 0);
}

static void test_held_view_is_covered(void) {
    const char *const cases[][2] = {{"bode", "gain"}, {"sweep", "design"}, {"speed", "tau-total"}};
    Params params = params_default();
    FigureRequest request = {analyze(&params), .held = true};
    request.view.panels[0].x = request.view.panels[1].x = (Range){1e-7, 1e5};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Figure) figure = figure_kind_find(cases[i][0], NULL)->build(&request);
        const Series *series = find_series(figure, cases[i][1]);
        assert_close(series_point(series, 0).x, 1e-7, 1e-12, 0);
        assert_close(series_point(series, series->points->len - 1).x, 1e5, 1e-12, 0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/bode/follows-the-loop", test_bode_follows_the_loop);
    g_test_add_func("/bode/margins", test_bode_margins);
    g_test_add_func("/roots/solve-the-equation", test_roots_and_paths_solve_the_equation);
    g_test_add_func("/roots/cross-at-tau-max", test_roots_cross_at_tau_max);
    g_test_add_func("/sweep/agrees-with-the-analysis", test_sweeps_agree_with_the_analysis);
    g_test_add_func("/speed/rpm-and-si", test_speed_is_shown_in_rpm_and_saved_in_si);
    g_test_add_func("/held/view-is-covered", test_held_view_is_covered);
    return g_test_run();
}
