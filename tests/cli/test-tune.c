#include "runner.h"

static void tuned_project_passes_at_the_lowest_speed(void) {
    g_autoptr(Run) run = run_cli(0, "tune --json --profile -o tuned.taumax");
    JsonObject *result = run_json(run);
    g_assert_cmpfloat(json_object_get_double_member(result, "ki"), >=, 0.99 * 0.03181);
    g_assert_true(json_object_get_boolean_member(result, "meets_goal"));

    g_autoptr(Run) saved = run_cli(0, "parameters tuned.taumax --json");
    g_assert_cmpfloat(json_object_get_double_member(run_json(saved), "controller.kp"), ==,
                      json_object_get_double_member(result, "kp"));
    g_autoptr(Run) check =
        run_cli(0, "analyze tuned.taumax --check --json --set operating.speed=1000rpm");
    g_assert_cmpfloat(json_object_get_double_member(run_json(check), "peak_sensitivity"), <=, 1.6);
    JsonObject *setpoint = json_object_get_object_member(run_json(check), "setpoint");
    g_assert_cmpfloat(json_object_get_double_member(setpoint, "overshoot_percent"), <, 0.05);
}

static void compares_with_the_rules(void) {
    g_autoptr(Run) run = run_cli(0, "tune --compare --json");
    JsonArray *rules = json_object_get_array_member(run_json(run), "rules");
    g_assert_cmpuint(json_array_get_length(rules), ==, 11);
    g_autoptr(Run) text = run_cli(0, "tune --compare");
    assert_contains(text->out, "Ziegler");
    assert_contains(text->out, "The sensitivity limit binds.");
}

static void unmet_goal_exits_3_and_writes_nothing(void) {
    assert_cli_fails(3, "tune --set goal.max-sensitivity=1 -o never.taumax", "nearest goal");
    g_autoptr(Run) run = run_script(0, "test ! -e never.taumax");
}

static void schedule_rises_with_speed(void) {
    g_autoptr(Run) run = run_cli(0, "schedule --points 5");
    g_autoptr(GArray) ki = run_column(run, "ki");
    g_assert_cmpuint(ki->len, ==, 5);
    assert_close(g_array_index(ki, double, 4) / g_array_index(ki, double, 0), 2.4, 0, 0.05);
    g_autoptr(Run) json = run_cli(0, "schedule --json");
    JsonObject *worst = json_object_get_object_member(run_json(json), "worst");
    g_assert_cmpfloat(json_object_get_double_member(worst, "peak_sensitivity"), <=, 1.6);
    assert_cli_fails(1, "export --schedule --target arduino-pid", "schedule");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/tune/project", tuned_project_passes_at_the_lowest_speed);
    g_test_add_func("/tune/compare", compares_with_the_rules);
    g_test_add_func("/tune/unmet", unmet_goal_exits_3_and_writes_nothing);
    g_test_add_func("/tune/schedule", schedule_rises_with_speed);
    return g_test_run();
}
