#include "runner.h"

static void nominal_case_says_so(void) {
    g_autoptr(Run) run = run_cli(0, "worst-case");
    assert_contains(run->out, "15.80 ms");
    assert_contains(run->err, "nominal case");
}

static void unstable_case_exits_3(void) {
    g_autoptr(Run) run =
        run_cli(3, "worst-case --json --set tolerance.voltage=40 --set operating.speed=1000rpm");
    g_assert_false(json_object_get_boolean_member(run_json(run), "stable"));
    JsonObject *motor = json_object_get_object_member(run_json(run), "tau_max_case");
    JsonObject *values = json_object_get_object_member(motor, "values");
    assert_close(json_object_get_double_member(values, "drive.voltage"), 33.6, 1e-12, 0);
}

static void unstable_elsewhere_warns(void) {
    g_autoptr(Run) run = run_cli(0, "worst-case --set tolerance.voltage=40");
    assert_contains(run->err, "within the tolerances");
    g_autoptr(Run) export = run_cli(0, "export --set tolerance.voltage=40");
    assert_contains(export->err, "within the tolerances");
    assert_contains(export->out, "within the tolerances");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/worst-case/nominal", nominal_case_says_so);
    g_test_add_func("/worst-case/unstable", unstable_case_exits_3);
    g_test_add_func("/worst-case/elsewhere", unstable_elsewhere_warns);
    return g_test_run();
}
