#include "runner.h"

/* 6 V give 240 rad/s, with a time constant of 20 ms and a delay of 10 ms. */
static void write_log(const char *header, const char *row_format, double noise) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) text = g_string_new(header);
    for (int ms = 0; ms < 300; ms++) {
        double speed = -240 * expm1(-fmax(ms - 60, 0) / 20.0) + noise * g_rand_double(rand);
        const int cells[] = {ms, ms < 50 ? 0 : 6, (int)lround(speed)};
        for (const char *c = row_format; *c; c++)
            if (strchr("tuy", *c))
                g_string_append_printf(text, "%d", cells[*c == 't' ? 0 : *c == 'u' ? 1 : 2]);
            else
                g_string_append_c(text, *c);
    }
    scratch_write("log.csv", text->str);
}

#define HEADER "time (ms),voltage (V),speed (rad/s)\n"

static double number(Run *run, const char *key) {
    return json_object_get_double_member(run_json(run), key);
}

static void assert_fits(const char *options) {
    g_autoptr(Run) run = run_cli(0, "fit --log log.csv --json %s", options);
    assert_close(number(run, "gain"), 40, 0.005, 0);
    assert_close(number(run, "time_constant_s"), 0.02, 0.01, 0);
    assert_close(number(run, "delay_s"), 0.01, 0.01, 0);
    g_assert_cmpfloat(number(run, "fit_percent"), >, 99);
    g_assert_true(json_object_has_member(run_json(run), "warnings"));
}

static void fits_and_saves_the_project(void) {
    write_log(HEADER, "t,u,y\n", 0);
    assert_fits("");
    assert_fits("--from 20ms --to 0.2");
    g_autoptr(Run) run = run_cli(0, "fit --log log.csv --set motor.inductance=0 "
                                    "--set sensor.type=encoder -o fitted.taumax");
    assert_contains(run->out, "Good fit");
    assert_contains(run->out, "Load inertia");
    assert_contains(run->out, "cannot tell");
    g_autoptr(Run) saved = run_cli(0, "parameters fitted.taumax --json");
    assert_close(number(saved, "motor.ke"), 0.025, 0.005, 0);
    assert_close(number(saved, "motor.load-inertia"), 0.02 * 0.025 * 0.025 / 2.3 - 1.6e-6, 0.02, 0);
    assert_close(number(saved, "drive.extra-delay"), 0.008, 0.02, 0);
    g_autofree char *xml = scratch_read("fitted.taumax");
    assert_contains(xml, "log.csv");
    assert_cli_fails(1, "fit --log log.csv -o ./log.csv", "the log itself");
}

static void poor_fit_needs_force(void) {
    write_log(HEADER, "t,u,y\n", 200);
    g_autoptr(Run) shown = run_cli(0, "fit --log log.csv");
    assert_contains(shown->out, "Poor fit");
    assert_cli_fails(3, "fit --log log.csv -o poor.taumax", "--force");
    g_assert_null(scratch_read("poor.taumax"));
    g_autoptr(Run) forced = run_cli(0, "fit --log log.csv --force -o poor.taumax");
    assert_contains(forced->err, "poor");
    g_autoptr(Run) saved = run_cli(0, "parameters poor.taumax");
}

static void questions_name_their_option(void) {
    write_log("u,y\n", "u,y\n", 0);
    assert_cli_fails(1, "fit --log log.csv", "--period");
    assert_fits("--period 1ms");
    assert_cli_fails(1, "fit --log log.csv --period 1ms --input-unit V -o p.taumax",
                     "--speed-unit");
    assert_fits("--period 1ms --input-unit V --speed-unit rad/s -o p.taumax");
    write_log("", "y;t;u\n", 0);
    assert_fits("--time 2 --input 3 --speed 1 --time-unit ms --decimal ,");
}

static void dropped_rows_are_reported(void) {
    write_log(HEADER "-2,0,0\n-1,0,\n", "t,u,y\n", 0);
    g_autoptr(Run) run = run_cli(0, "fit --log log.csv --json");
    g_assert_cmpfloat(number(run, "dropped_rows"), ==, 1);
    assert_contains(run->err, "Warning");
}

static void refusals_say_why(void) {
    write_log("time_ms,setpoint_rpm,actual_rpm\n", "t,u,y\n", 0);
    assert_cli_fails(1, "fit --log log.csv", "closed loop");
    assert_cli_fails(2, "fit", "--log");
    assert_cli_fails(1, "fit --log missing.csv", "missing.csv");
    assert_cli_fails(1, "fit --log log.csv --from 2 --to 1", "--from");
    assert_cli_fails(1, "fit --log log.csv --period 0", "--period");
    assert_cli_fails(1, "fit --log log.csv --decimal x", "--decimal");
}

/* The log's own comment gives the truth. */
static void tutorial_works(void) {
    g_autofree char *log =
        g_shell_quote(g_test_get_filename(G_TEST_DIST, "../data/examples/spindle-step.csv", NULL));
    run_free(run_cli(0, "fit --motor bl3056 --log %s -o spindle.taumax", log));
    run_free(run_cli(0, "tune spindle.taumax -o spindle.taumax"));
    run_free(run_cli(0, "export spindle.taumax -o speed_pi.h"));
    g_autoptr(Run) saved = run_cli(0, "parameters spindle.taumax --json");
    assert_close(number(saved, "motor.load-inertia"), 60e-7, 0.05, 0);
    assert_close(number(saved, "drive.extra-delay"), 3e-3, 0, 1e-3);
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/fit/project", fits_and_saves_the_project);
    g_test_add_func("/fit/poor", poor_fit_needs_force);
    g_test_add_func("/fit/questions", questions_name_their_option);
    g_test_add_func("/fit/dropped", dropped_rows_are_reported);
    g_test_add_func("/fit/refusals", refusals_say_why);
    g_test_add_func("/fit/tutorial", tutorial_works);
    return g_test_run();
}
