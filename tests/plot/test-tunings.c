#include "loop/response.h"
#include "plot/catalog.h"
#include "plot/tunings.h"
#include "support/support.h"

static Figure *build(const char *kind, const Params *params, FigureOptions options) {
    return figure_kind_find(kind, NULL)
        ->build(&(FigureRequest){analyze(params), .options = options});
}

static FigureOptions draw_all(const Tunings *tunings, TuningSource source) {
    FigureOptions options = {.tuning_source = source};
    for (int i = 0; i < tunings->count; i++)
        options.switched_tunings |= (unsigned)!tuning_is_drawn_at_first(&tunings->at[i]) << i;
    return options;
}

static void assert_is_response(const Series *series, Params params) {
    Point point = series_point(series, series->points->len / 8);
    double speeds_rad_s[2];
    response_speeds(&params, STEP_SETPOINT, RESPONSE_DELAY, point.x, 2, speeds_rad_s, NULL, NULL);
    assert_close(point.y, speeds_rad_s[1], 0, 1e-3);
}

static void test_every_curve_is_its_own(void) {
    Params params = params_default();
    for (TuningSource source = TUNINGS_RULES; source <= TUNINGS_PAPER; source++) {
        Tunings tunings = tunings_for(&params, source, false);
        g_autoptr(Figure) figure = build("rules-step", &params, draw_all(&tunings, source));
        const GPtrArray *all = figure->panels[0].series;
        g_assert_cmpint(all->len, ==, tunings.count + 1);
        assert_is_response(all->pdata[0], params);
        for (int i = 0; i < tunings.count; i++) {
            const Series *series = all->pdata[i + 1];
            assert_is_response(series, tuning_applied(&tunings.at[i], &params));
            for (int other = 0; other <= i; other++) {
                const Series *earlier = all->pdata[other];
                g_assert_false(series->ink == earlier->ink && series->stroke == earlier->stroke);
            }
        }
    }
}

static void test_unstable_curve_keeps_the_scale(void) {
    Params params = params_default();
    params.operating.speed_rad_s = 1000 * RAD_S_PER_RPM;
    g_autoptr(Figure) figure =
        build("rules-step", &params, (FigureOptions){.tuning_source = TUNINGS_PAPER});
    assert_contains(figure->caption, "Ziegler–Nichols: Unstable");
    g_assert_cmpfloat(figure->panels[0].y.fit.max, <, 5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tunings/curves", test_every_curve_is_its_own);
    g_test_add_func("/tunings/unstable", test_unstable_curve_keeps_the_scale);
    return g_test_run();
}
