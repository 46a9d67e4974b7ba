#include "runner.h"

#include "loop/response.h"

static void assert_figure(JsonObject *json, const char *key, double expected) {
    g_assert_true(json_object_has_member(json, key));
    assert_close(reference_number(json, key), isfinite(expected) ? expected : NAN, 0, 0);
}

/* Every figure arrives under its own key, with all its digits. */
static void test_json(JsonObject *reference) {
    g_autofree char *options = reference_options(reference);
    g_autoptr(Run) run = run_cli(0, "analyze --json %s", options);
    JsonObject *json = run_json(run);
    Params params = reference_params(reference);
    Analysis a = analyze(&params);
    assert_figure(json, "tau_max_s", a.tau_max_s);
    assert_figure(json, "tau_total_s", a.delays.total_s);
    assert_figure(json, "delay_margin_s", a.delay_margin_s);
    assert_figure(json, "delay_ratio", a.delay_ratio);
    assert_figure(json, "phase_margin_deg", a.phase_margin_deg);
    assert_figure(json, "gain_margin_db", a.gain_margin_db);
    assert_figure(json, "peak_sensitivity", a.peak_sensitivity);
    assert_figure(json, "crossover_rad_s", a.crossover_rad_s);
    assert_figure(json, "min_stable_speed_rad_s", a.min_stable_speed_rad_s);
    g_assert_cmpint(json_object_get_boolean_member(json, "stable"), ==, a.stable);
    g_assert_cmpint(json_object_get_boolean_member(json, "stable_without_delay"), ==,
                    a.stable_without_delay);

    StepFigures figures = response_figures(&a, STEP_SETPOINT);
    JsonObject *step = json_object_get_object_member(json, "setpoint");
    assert_figure(step, "overshoot_percent", figures.overshoot_percent);
    assert_figure(step, "rise_time_s", figures.rise_time_s);
    assert_figure(step, "settling_time_s", figures.settling_time_s);
    figures = response_figures(&a, STEP_LOAD);
    step = json_object_get_object_member(json, "load");
    assert_figure(step, "dip_rad_s", figures.dip_rad_s);
    assert_figure(step, "recovery_time_s", figures.settling_time_s);
}

static void test_report(void) {
    g_autoptr(Run) run = run_cli(0, "analyze --check");
    assert_contains(run->out, "Stable (stable above 724 rpm)");
    assert_contains(run->out, "15.80 ms");
    assert_contains(run->out, "70.0°");
    g_assert_cmpstr(run->err, ==, "");
}

static void test_unstable(void) {
    g_autoptr(Run) result = run_cli(0, "analyze --set operating.speed=700rpm");
    assert_contains(result->out, "Unstable");
    g_assert_null(strstr(result->out, "nan"));
    g_autoptr(Run) check = run_cli(3, "analyze --check --set operating.speed=700rpm");
    g_assert_cmpstr(check->out, ==, result->out);
}

static void test_unstable_as_sampled(void) {
    g_autoptr(Run) report = run_cli(0, "analyze " UNSTABLE_AS_SAMPLED);
    assert_contains(report->out, "Unstable as sampled");
    g_autoptr(Run) run = run_cli(3, "analyze --check --json " UNSTABLE_AS_SAMPLED);
    g_assert_true(json_object_get_boolean_member(run_json(run), "stable"));
    g_assert_false(json_object_get_boolean_member(run_json(run), "stable_as_sampled"));
    JsonArray *warnings = json_object_get_array_member(run_json(run), "warnings");
    assert_contains(json_array_get_string_element(warnings, 0), "sampled");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    add_reference_tests("/analyze/json", "loops.json", test_json);
    g_test_add_func("/analyze/report", test_report);
    g_test_add_func("/analyze/unstable", test_unstable);
    g_test_add_func("/analyze/unstable-as-sampled", test_unstable_as_sampled);
    return g_test_run();
}
