#include "cli/runner.h"

static double number_at(JsonArray *array, guint index) {
    return json_array_get_null_element(array, index) ? NAN
                                                     : json_array_get_double_element(array, index);
}

static void assert_crossings(JsonArray *actual, JsonArray *expected) {
    g_assert_cmpuint(json_array_get_length(actual), ==, json_array_get_length(expected));
    static const char *const keys[] = {"omega", "tau", "root_tendency"};
    for (guint i = 0; i < json_array_get_length(actual); i++)
        for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
            assert_close(reference_number(json_array_get_object_element(actual, i), keys[k]),
                         reference_number(json_array_get_object_element(expected, i), keys[k]),
                         1e-8, 0);
}

static void assert_intervals(JsonArray *actual, JsonArray *expected) {
    g_assert_cmpuint(json_array_get_length(actual), ==, json_array_get_length(expected));
    for (guint i = 0; i < json_array_get_length(actual); i++)
        for (guint end = 0; end < 2; end++)
            assert_close(number_at(json_array_get_array_element(actual, i), end),
                         number_at(json_array_get_array_element(expected, i), end), 1e-8, 0);
}

static void reference_system(JsonObject *reference) {
    static const char *const keys[] = {"a0", "a1", "num", "den", "horizon_s"};
    g_autoptr(GString) line = g_string_new("solve --json");
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (json_object_has_member(reference, keys[i])) {
            g_autofree char *text =
                json_to_string(json_object_get_member(reference, keys[i]), false);
            g_string_append_printf(line, " --%.*s '%s'", (int)strcspn(keys[i], "_"), keys[i], text);
        }
    g_autoptr(Run) run = run_cli(0, "%s", line->str);
    JsonObject *result = run_json(run),
               *expect = json_object_get_object_member(reference, "expect");
    assert_close(reference_number(result, "tau_max_s"), reference_number(expect, "tau_max_s"), 1e-8,
                 0);
    g_assert_false(json_object_get_boolean_member(result, "uncertain"));
    if (json_object_has_member(expect, "crossings"))
        assert_crossings(json_object_get_array_member(result, "crossings"),
                         json_object_get_array_member(expect, "crossings"));
    assert_intervals(json_object_get_array_member(result, "stable_intervals_s"),
                     json_object_get_array_member(expect, "stable_intervals_s"));
}

static void report_is_readable(void) {
    g_autoptr(Run) run = run_cli(0, "solve --a0 '[-2 0; 0 -0.9]' --a1 '[-1 0; -1 -1]'");
    assert_contains(run->out, "Stable for delays below 6.17258 s.");
    assert_contains(run->out, "0.435890 rad/s");
    g_autoptr(Run) origin = run_cli(0, "solve --a0 -1 --a1 1");
    assert_contains(origin->out, "A root stays at s = 0");
}

static void steps_are_shown(void) {
    const char *example = "solve --a0 '[-2 0; 0 -0.9]' --a1 '[-1 0; -1 -1]' --steps";
    g_autoptr(Run) text = run_cli(0, "%s", example);
    assert_contains(text->out, "q3 = 0.9 T^2 + 2 T\n");
    assert_contains(text->out, "6. Least delay with tendency +1: 6.1726 s");
    g_autoptr(Run) json = run_cli(0, "%s --json", example);
    JsonObject *steps = json_object_get_object_member(run_json(json), "steps");
    assert_close(reference_number(steps, "tau_max_s"), acos(-0.9) / sqrt(0.19), 1e-12, 0);
    g_assert_true(json_object_get_boolean_member(steps, "agrees"));

    g_autoptr(Run) missed = run_cli(0, "solve --num '[1 1]' --den '[1 1 2]' --steps");
    assert_contains(missed->out, "miss the crossing at 3.1416 s, where T = ∞");
    g_autoptr(Run) scaled = run_cli(0, "solve --num -1.5e-7 --den '[1 99999.9]' --steps");
    assert_contains(scaled->out, "p0 = s + 1e5\n     p1 = -1.5e-7\n");
}

static void bad_calls_fail(void) {
    assert_cli_fails(2, "solve", "either");
    assert_cli_fails(2, "solve --a0 1 --num 1", "either");
    assert_cli_fails(2, "solve --a0 1", "--a1");
    assert_cli_fails(1, "solve --a0 '[1 2; 3]' --a1 1", "ragged");
    assert_cli_fails(1, "solve --num '[1 1]' --den '[1 2]'", "neutral");
    assert_cli_fails(1, "solve --a0 1 --a1 1 --horizon 0", "--horizon");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    add_reference_tests("/solve/reference", "systems.json", reference_system);
    g_test_add_func("/solve/report", report_is_readable);
    g_test_add_func("/solve/steps", steps_are_shown);
    g_test_add_func("/solve/refusals", bad_calls_fail);
    return g_test_run();
}
