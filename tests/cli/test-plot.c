#include "runner.h"

static void test_formats(void) {
    const char *const cases[][3] = {
        {"nyquist", "a.png", "PNG"}, {"step", "b.svg", "<svg"}, {"load", "c.pdf", "%PDF"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Run) run = run_cli(0, "plot --figure %s -o %s", cases[i][0], cases[i][1]);
        g_assert_cmpstr(run->out, ==, "");
        g_autofree char *contents = scratch_read(cases[i][1]);
        assert_contains(contents, cases[i][2]);
    }
}

static void test_follows_project(void) {
    run_free(run_cli(0, "plot --figure step -o stable.csv"));
    run_free(run_cli(0, "plot --figure step -o unstable.csv --set operating.speed=300rpm"));
    g_autofree char *stable = scratch_read("stable.csv"), *unstable = scratch_read("unstable.csv");
    assert_contains(stable, "time_s");
    g_assert_cmpstr(stable, !=, unstable);
}

static void test_refusals(void) {
    assert_cli_fails(2, "plot --figure nyquist", "-o");
    assert_cli_fails(2, "plot -o a.png", "--figure");
    assert_cli_fails(1, "plot --figure niquist -o a.png", "“nyquist”");
    assert_cli_fails(1, "plot --figure nyquist -o a.bmp", "a.bmp");
    assert_cli_fails(1, "plot --figure nyquist -o nowhere/a.svg", "nowhere/a.svg");
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    /* Fontconfig keeps its tables in a form that LeakSanitizer takes for lost. */
    g_setenv("LSAN_OPTIONS", "detect_leaks=0", false);
    g_test_add_func("/plot/formats", test_formats);
    g_test_add_func("/plot/follows-project", test_follows_project);
    g_test_add_func("/plot/refusals", test_refusals);
    return g_test_run();
}
