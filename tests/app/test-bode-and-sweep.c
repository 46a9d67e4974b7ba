#include "driver.h"
#include "support/support.h"

static void roots_cross_as_the_speed_falls(void) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "bode");
    assert_contains(driver_figure(window, "bode")->caption, "Crossover 101 rad/s");
    assert_contains(driver_figure(window, "roots")->caption, "Damping");
    driver_type(window, "operating.speed", "500");
    assert_contains(driver_figure(window, "bode")->caption, "Unstable");
    assert_contains(driver_figure(window, "roots")->caption, "right half-plane: 2");
}

static void sweeps_follow_the_design(void) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "sweep");
    assert_contains(driver_figure(window, "speed")->caption, "724 rpm");
    driver_type(window, "filter.cutoff", "2877 rad/s");
    assert_contains(driver_figure(window, "sweep")->caption, "2877 rad/s");
    g_assert_null(strstr(driver_figure(window, "speed")->caption, "724 rpm"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/bode-view/roots-cross", roots_cross_as_the_speed_falls);
    g_test_add_func("/sweep-view/follows-the-design", sweeps_follow_the_design);
    return g_test_run();
}
