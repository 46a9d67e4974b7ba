#include "runner.h"

#define OWN_DATA "export XDG_DATA_HOME=\"$PWD\"; mkdir -p taumax/motors; "

static double member(Run *run, const char *key) {
    return reference_number(run_json(run), key);
}

static void test_option(void) {
    g_autoptr(Run) maxon = run_script(
        0, OWN_DATA "cli parameters --json --set motor.resistance=2 --motor maxon-ec-max-40");
    g_assert_cmpfloat(member(maxon, "motor.resistance"), ==, 2);
    g_assert_cmpfloat(member(maxon, "motor.ke"), ==, 0.0448);
    g_assert_cmpfloat(member(maxon, "drive.voltage"), ==, 48);

    g_autoptr(Run) teknic = run_script(
        0, OWN_DATA "cli save --set drive.voltage=36 --set motor.load-inertia=1e-5 -o a.taumax; "
                    "cli parameters a.taumax --json --motor 'Teknic M-2310P'");
    g_assert_cmpfloat(member(teknic, "motor.pole-pairs"), ==, 4);
    g_assert_cmpfloat(member(teknic, "motor.load-inertia"), ==, 1e-5);
    g_assert_cmpfloat(member(teknic, "drive.voltage"), ==, 36);

    g_autoptr(Run) unknown = run_script(1, OWN_DATA "cli analyze --motor bl3065");
    assert_contains(unknown->err, "Did you mean “bl3056”?");
}

static void test_saved(void) {
    g_autoptr(Run) list =
        run_script(0, OWN_DATA "cli save --set motor.resistance=7 -o taumax/motors/fan.taumax; "
                               "cli save --set name=FAN -o taumax/motors/twin.taumax; "
                               "echo '<taumax' > taumax/motors/broken.taumax; cli motors --json");
    JsonArray *motors = json_object_get_array_member(run_json(list), "motors");
    g_assert_cmpuint(json_array_get_length(motors), ==, 6);
    g_assert_true(
        isnan(reference_number(json_array_get_object_element(motors, 4), "drive.voltage")));
    assert_contains(list->err, "broken.taumax");
    assert_contains(list->err, "repeats the name");

    g_autoptr(Run) used = run_script(0, OWN_DATA "cli parameters --json --motor fan");
    g_assert_cmpfloat(member(used, "motor.resistance"), ==, 7);
    g_autoptr(Run) report = run_script(0, OWN_DATA "cli motors");
    assert_contains(report->out, "paulscherrerinstitute/ecmccfg");
    assert_contains(report->out, "not the makers’ datasheets");
}

static void test_spelling(void) {
    g_autoptr(Run) run = run_script(
        0, OWN_DATA "cli save --set motor.resistance=7 --set 'name=Lu\u0308fter\u00a02' "
                    "-o taumax/motors/a.taumax; cli parameters --json --motor 'LÜFTER 2'");
    g_assert_cmpfloat(member(run, "motor.resistance"), ==, 7);
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/motors/option", test_option);
    g_test_add_func("/motors/saved", test_saved);
    g_test_add_func("/motors/spelling", test_spelling);
    return g_test_run();
}
