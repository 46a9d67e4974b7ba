#include "runner.h"

static void cells_agree_with_analyze(void) {
    g_autoptr(Run) run = run_cli(0, "map --points 12");
    g_autoptr(GArray) kp = run_column(run, "kp"), ki = run_column(run, "ki");
    g_autoptr(GArray) tau_max_s = run_column(run, "tau_max_s");
    g_assert_cmpuint(kp->len, ==, 144);
    for (unsigned cell = 5; cell < kp->len; cell += 47) {
        g_autoptr(Run) one =
            run_cli(0, "analyze --json --set controller.kp=%.17g --set controller.ki=%.17g",
                    g_array_index(kp, double, cell), g_array_index(ki, double, cell));
        assert_close(g_array_index(tau_max_s, double, cell),
                     reference_number(run_json(one), "tau_max_s"), 1e-9, 0);
    }
}

static void draws_in_every_format(void) {
    g_autoptr(Run) run =
        run_script(0, "for f in png svg pdf; do cli plot --figure map --set tolerance.inertia=20 "
                      "-o map.$f && test -s map.$f || exit; done");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/map/cells", cells_agree_with_analyze);
    g_test_add_func("/map/formats", draws_in_every_format);
    return g_test_run();
}
