#include "cli/runner.h"

static JsonObject *find_rule(Run *run, const char *name) {
    JsonArray *rules = json_object_get_array_member(run_json(run), "rules");
    for (unsigned i = 0; i < json_array_get_length(rules); i++) {
        JsonObject *rule = json_array_get_object_element(rules, i);
        if (g_str_equal(json_object_get_string_member(rule, "name"), name))
            return rule;
    }
    g_error("no rule %s", name);
}

static bool is_stable(JsonObject *rule, const char *end) {
    return json_object_get_boolean_member(json_object_get_object_member(rule, end), "stable");
}

static void test_rules(void) {
    g_autoptr(Run) run = run_cli(0, "rules --ignore-filter --json");
    JsonObject *rule = find_rule(run, "ziegler-nichols");
    assert_close(reference_number(rule, "kp"), 1.536e-3, 0.005, 0);
    assert_close(reference_number(rule, "ki"), 117.9e-3, 0.005, 0);
    assert_close(reference_number(rule, "tau_max_s"), 7.50e-3, 0.01, 0);
    g_assert_false(is_stable(rule, "at_speed_min"));
    g_assert_true(is_stable(rule, "at_speed_max"));

    g_autoptr(Run) report = run_cli(0, "rules --ignore-filter");
    assert_contains(report->out, "T = 7.203 ms, θ = 3.913 ms");
}

static void test_does_not_apply(void) {
    g_autoptr(Run) run = run_cli(0, "rules --set drive.mode=current --json");
    JsonObject *rule = find_rule(run, "itae-load");
    g_assert_true(json_object_get_null_member(rule, "kp"));
    g_assert_true(json_object_get_null_member(rule, "tau_max_s"));
    assert_contains(json_object_get_string_member(rule, "reason"), "no static gain");

    g_autoptr(Run) slow = run_cli(0, "rules --set operating.speed=100rpm");
    assert_contains(slow->out, "iae-setpoint does not apply");
    assert_contains(slow->out, "iae-load *");
}

static void test_paper(void) {
    g_autoptr(Run) run = run_cli(0, "rules --paper --json");
    JsonObject *rule = find_rule(run, "chr-load");
    assert_close(reference_number(rule, "tau_max_full_s"), 15.80e-3, 0, 5e-6);
    assert_close(reference_number(rule, "tau_max_static_s"), 12.75e-3, 0, 5e-6);
    assert_close(reference_number(json_object_get_object_member(rule, "printed"), "tau_max_s"),
                 12.8e-3, 1e-12, 0);
    g_assert_cmpstr(run->err, ==, "");

    g_autoptr(Run) other = run_cli(0, "rules --paper --set drive.voltage=12");
    assert_contains(other->out, "9.87°");
    assert_contains(other->err, "do not hold");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/rules/rules", test_rules);
    g_test_add_func("/rules/does-not-apply", test_does_not_apply);
    g_test_add_func("/rules/paper", test_paper);
    return g_test_run();
}
