#include "runner.h"

static void test_same_bytes(void) {
    g_autoptr(Run) first = run_cli(0, "export");
    assert_contains(first->out, "static inline float speed_pi_step(");
    g_assert_cmpstr(first->err, ==, "");
    run_free(run_script(0, "cli save -o a.taumax && LC_ALL=C cli export a.taumax -o a.h"));
    g_autofree char *second = scratch_read("a.h");
    g_assert_cmpstr(second, ==, first->out);
    g_autoptr(Run) json = run_cli(0, "export --json --target c-float");
    g_assert_cmpstr(json_object_get_string_member(run_json(json), "header"), ==, first->out);
}

static void test_header_is_never_translated(void) {
    scratch_write("xx.po", "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                           "msgid \"rpm\"\nmsgstr \"tr/min\"\n");
    g_autoptr(Run) foreign =
        run_script(0, "mkdir -p xx/LC_MESSAGES && msgfmt xx.po -o xx/LC_MESSAGES/taumax.mo && "
                      "export LANGUAGE=xx TAUMAX_LOCALE_DIR=$PWD && "
                      "cli analyze -o report.txt && cli export --set goal.speed-min=500rpm");
    g_autofree char *report = scratch_read("report.txt");
    if (!strstr(report, "tr/min")) {
        g_test_skip("This C library ignores LANGUAGE in the C.UTF-8 locale");
        return;
    }
    g_autoptr(Run) plain = run_cli(0, "export --set goal.speed-min=500rpm");
    assert_contains(foreign->err, "500 tr/min");
    assert_contains(foreign->out, "500 rpm");
    g_assert_cmpstr(foreign->out, ==, plain->out);
}

static void test_prefix_and_target(void) {
    g_autoptr(Run) run = run_cli(0, "export --prefix fan");
    assert_contains(run->out, "FAN_KP");
    g_assert_null(strstr(run->out, "speed_pi"));
    g_autoptr(Run) posix = run_cli(0, "export --prefix pid");
    assert_contains(posix->err, "pid_t");
    assert_cli_fails(1, "export --prefix 2nd", "prefix");
    assert_cli_fails(1, "export --target float", "“c-float”");
}

static void test_project_keeps_the_target(void) {
    assert_cli_fails(1, "export --target cmsis-q31", "export.speed-full-scale");
    assert_cli_fails(1, "export --set export.target=cmsis_q31", "“cmsis-q31”");
    assert_cli_fails(1, "export --set export.prefix=2nd", "prefix");
    run_free(run_cli(0, "save -o a.taumax --set export.target=cmsis-q31 --set export.prefix=fan "
                        "--set export.speed-full-scale=8000rpm"));
    g_autoptr(Run) kept = run_cli(0, "export a.taumax");
    assert_contains(kept->out, "fan_step(arm_pid_instance_q31");
    g_autoptr(Run) overruled = run_cli(0, "export a.taumax --target c-float --prefix pump");
    assert_contains(overruled->out, "pump_step(pump_t");
    g_autoptr(Run) help = run_cli(0, "export --help");
    assert_contains(help->out, "needs export.speed-full-scale");
}

static void test_unsafe(void) {
    scratch_write("old.h", "old");
    assert_cli_fails(3, "export --set operating.speed=700rpm", "724 rpm");
    assert_cli_fails(3, "export -o old.h " UNSTABLE_AS_SAMPLED, "as sampled");
    g_autofree char *old = scratch_read("old.h");
    g_assert_cmpstr(old, ==, "old");

    g_autoptr(Run) forced = run_cli(0, "export --force " UNSTABLE_AS_SAMPLED);
    assert_contains(forced->err, "unstable");
    assert_contains(forced->out, "WARNING: This loop is unstable");
    g_assert_true(g_regex_match_simple("MIN_SPEED_RAD_S +FLT_MAX", forced->out, 0, 0));
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/export/same-bytes", test_same_bytes);
    g_test_add_func("/export/header-is-never-translated", test_header_is_never_translated);
    g_test_add_func("/export/prefix-and-target", test_prefix_and_target);
    g_test_add_func("/export/project-keeps-the-target", test_project_keeps_the_target);
    g_test_add_func("/export/unsafe", test_unsafe);
    return g_test_run();
}
