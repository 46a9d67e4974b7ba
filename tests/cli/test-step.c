#include "runner.h"

static void test_reference(JsonObject *reference) {
    g_autofree char *options = reference_options(reference);
    double duration_s = reference_number(reference, "duration_s");
    g_autoptr(Run) run =
        run_cli(0, "step --input %s --model %s --duration %.17g --points 41 %s",
                json_object_get_string_member(reference, "input"),
                json_object_get_string_member(reference, "model"), duration_s, options);
    g_assert_true(g_str_has_prefix(run->out, "time_s,speed_rad_s\n0,"));
    g_autoptr(GArray) times = run_column(run, "time_s");
    g_autoptr(GArray) speeds = run_column(run, "speed_rad_s");
    g_assert_cmpuint(speeds->len, ==, 41);

    JsonArray *expected = json_object_get_array_member(reference, "speed");
    double largest = 0;
    for (unsigned i = 0; i < speeds->len; i++)
        largest = fmax(largest, fabs(json_array_get_double_element(expected, i)));
    for (unsigned i = 0; i < speeds->len; i++) {
        assert_close(g_array_index(times, double, i), duration_s * i / 40, 1e-15, 0);
        assert_close(g_array_index(speeds, double, i), json_array_get_double_element(expected, i),
                     0, 1e-3 * largest);
    }
}

static void test_settles_by_default(void) {
    g_autoptr(Run) run = run_cli(0, "step --input setpoint --model sampled --json");
    JsonArray *speeds = json_object_get_array_member(run_json(run), "speed_rad_s");
    g_assert_cmpuint(json_array_get_length(speeds), ==, 501);
    assert_close(json_array_get_double_element(speeds, 500), 1, 0.02, 0);
}

static void test_duration_with_unit(void) {
    g_autoptr(Run) run = run_script(
        0, "LC_ALL=C cli step --input load --model delay --duration '500 µs' --points 2");
    g_autoptr(GArray) times = run_column(run, "time_s");
    g_assert_cmpfloat(g_array_index(times, double, 1), ==, 500e-6);
}

static double last_of(const Run *run, const char *name) {
    g_autoptr(GArray) column = run_column(run, name);
    return g_array_index(column, double, column->len - 1);
}

static void test_drive(void) {
    g_autoptr(Run) run =
        run_cli(0, "step --input setpoint --model drive --to 3000rpm --duration 1");
    g_assert_true(g_str_has_prefix(run->out,
                                   "time_s,speed_rad_s,setpoint_rad_s,measured_rad_s,output,duty,"
                                   "current_a_a,current_b_a,current_c_a\n0,628.318"));
    g_assert_cmpstr(run->err, ==, "");
    assert_close(last_of(run, "speed_rad_s"), 100 * G_PI, 1e-6, 0);
    assert_close(last_of(run, "duty"), 100 * G_PI * 0.0223 / 24, 1e-6, 0);

    g_autoptr(Run) by_default = run_cli(0, "step --input setpoint --model drive");
    assert_close(last_of(by_default, "speed_rad_s"), 100 * G_PI, 0.01, 0);
    g_autoptr(Run) by_project =
        run_cli(0, "step --input setpoint --model drive --set operating.step-target=9000rpm");
    assert_close(last_of(by_project, "speed_rad_s"), 300 * G_PI, 0.01, 0);
}

static void test_drive_warnings(void) {
    g_autoptr(Run) fast = run_cli(0, "step --input setpoint --model drive --to 20000rpm");
    assert_contains(fast->err, "beyond the drive");
    g_autoptr(Run) flat =
        run_cli(0, "step --input setpoint --model drive --set operating.speed=3000rpm");
    assert_contains(flat->err, "nothing steps");
    g_autoptr(Run) heavy = run_cli(0, "step --input load --model drive --set drive.voltage=15");
    assert_contains(heavy->err, "cannot carry the load");
}

static void test_refusals(void) {
    assert_cli_fails(2, "step --model delay", "--input");
    assert_cli_fails(2, "step --input load", "--model");
    assert_cli_fails(2, "step --input setpoint --model delay --to 1000rpm", "--model drive");
    assert_cli_fails(2, "step --input load --model drive --to 1000rpm", "--input setpoint");
    assert_cli_fails(1, "step --input setpoint --model drive --to 1000", "unit");
    assert_cli_fails(1, "step --input load --model drive --duration 1e9", "too long");
    assert_cli_fails(1, "step --input set-point --model delay", "“setpoint”");
    assert_cli_fails(1, "step --input load --model sample", "“sampled”");
    assert_cli_fails(1, "step --input load --model delay --duration 0", "--duration");
    assert_cli_fails(1, "step --input load --model delay --duration -1", "negative");
    assert_cli_fails(1, "step --input load --model delay --duration 3rpm", "wrong unit");
    assert_cli_fails(1, "step --input load --model delay --points 1", "--points");
    assert_cli_fails(1, "step --input load --model delay --points 2.5", "whole");
    assert_cli_fails(1, "step --input load --model delay --points 1e30", "range");
    assert_cli_fails(1, "step --input load --model sampled --duration 1000 --set controller.kp=1",
                     "taumax-cli: ");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    add_reference_tests("/step/reference", "steps.json", test_reference);
    g_test_add_func("/step/settles-by-default", test_settles_by_default);
    g_test_add_func("/step/duration-with-unit", test_duration_with_unit);
    g_test_add_func("/step/drive", test_drive);
    g_test_add_func("/step/drive-warnings", test_drive_warnings);
    g_test_add_func("/step/refusals", test_refusals);
    return g_test_run();
}
