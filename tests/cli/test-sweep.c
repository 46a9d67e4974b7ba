#include "loop/analysis.h"
#include "runner.h"

static void test_every_row_is_that_design(void) {
    g_autoptr(Run) run = run_cli(0, "sweep --points 7");
    g_assert_true(g_str_has_prefix(run->out, "kp,integral_time_s,cutoff_rad_s,tau_max_s\n"));
    g_autoptr(GArray) kp = run_column(run, "kp"), times = run_column(run, "integral_time_s");
    g_autoptr(GArray) cutoffs = run_column(run, "cutoff_rad_s"),
                      limits = run_column(run, "tau_max_s");
    g_assert_cmpuint(kp->len, ==, 168);
    int unstable = 0;
    for (int row = 0; row < 168; row++) {
        int curve = row / 7, cutoff = curve / 8;
        Params params = params_default();
        double integral_time_s = ldexp(0.25, curve % 8) * params_mechanical_time_s(&params);
        params.controller.kp = 1e-5 * pow(10, row % 7 / 2.0);
        params.controller.ki = params.controller.kp / integral_time_s;
        params.filter.cutoff_rad_s *= pow(10, cutoff - 1);
        assert_close(g_array_index(kp, double, row), params.controller.kp, 1e-12, 0);
        assert_close(g_array_index(times, double, row), integral_time_s, 1e-12, 0);
        assert_close(g_array_index(cutoffs, double, row), params.filter.cutoff_rad_s, 1e-12, 0);
        assert_close(g_array_index(limits, double, row), analyze(&params).tau_max_s, 1e-9, 0);
        unstable += g_array_index(limits, double, row) == 0;
    }
    g_assert_cmpint(unstable, >, 0);
}

static void test_range_takes_in_the_design(void) {
    g_autoptr(Run) run =
        run_cli(0, "sweep --points 2 --json --set drive.mode=current --set controller.kp=30");
    JsonArray *kp = json_object_get_array_member(run_json(run), "kp");
    g_assert_cmpuint(json_array_get_length(kp), ==, 48);
    assert_close(json_array_get_double_element(kp, 1), 100, 1e-12, 0);
}

static void test_refusals(void) {
    assert_cli_fails(1, "sweep --points 1", "--points");
    assert_cli_fails(1, "sweep --points many", "--points");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/sweep/every-row-is-that-design", test_every_row_is_that_design);
    g_test_add_func("/sweep/range-takes-in-the-design", test_range_takes_in_the_design);
    g_test_add_func("/sweep/refusals", test_refusals);
    return g_test_run();
}
