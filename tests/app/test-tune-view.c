#include "design/tune.h"
#include "driver.h"
#include "support/support.h"

static const Params *params_of(MainWindow *window) {
    return document_params(main_window_document(window));
}

static bool is_tuned(MainWindow *window) {
    Tuned tuned;
    g_assert_true(tune(params_of(window), NULL, &tuned, NULL));
    return params_of(window)->controller.ki == tuned.ki &&
           params_of(window)->controller.kp == tuned.kp;
}

static const char *score(MainWindow *window, int column, int row) {
    return gtk_label_get_text(
        GTK_LABEL(gtk_grid_get_child_at(driver_find(window, "scores"), column, row)));
}

static void button_tunes_and_undo_takes_it_back(void) {
    MainWindow *window = driver_new_window();
    Params defaults = params_default();
    driver_input(window, "key ctrl+t");
    driver_wait(is_tuned(window));
    g_assert_cmpstr(score(window, 0, 1), ==, "Before");
    g_assert_cmpstr(score(window, 2, 1), ==, "0.06543");
    g_assert_cmpstr(score(window, 5, 2), ==, "1.60");
    g_assert_cmpstr(driver_label(window, "finding"), ==, "The sensitivity limit binds.");
    driver_input(window, "key ctrl+z");
    g_assert_true(params_equal(params_of(window), &defaults));
}

static void gains_follow_the_slider_as_one_step(void) {
    MainWindow *window = driver_new_window();
    Params start = *params_of(window);
    start.tolerance.inertia_percent = 30;
    document_set_params(main_window_document(window), &start);
    driver_show_view(window, "tune");
    driver_wait(*driver_label(window, "finding"));
    g_assert_true(params_equal(params_of(window), &start)); /* looking changes nothing */

    driver_drag(driver_find(window, "boldness"), 0.3, 0.9, 0.5);
    g_assert_cmpfloat(params_of(window)->goal.max_sensitivity, >, 1.8);
    driver_wait(is_tuned(window));
    driver_input(window, "key ctrl+z");
    g_assert_true(params_equal(params_of(window), &start));
}

static void impossible_goal_offers_the_nearest(void) {
    MainWindow *window = driver_new_window();
    Params params = params_default();
    params.goal.max_sensitivity = 1;
    document_set_params(main_window_document(window), &params);
    driver_input(window, "key ctrl+t");
    driver_wait(strstr(driver_label(window, "finding"), "nearest goal"));
    g_assert_true(params_equal(params_of(window), &params));
    driver_pause(100);
    driver_click(driver_find(window, "nearest"), 0.5, 0.5);
    driver_wait(params_of(window)->goal.max_sensitivity > 1 && is_tuned(window));
}

static void suggested_profiler_removes_the_overshoot(void) {
    MainWindow *window = driver_new_window();
    driver_input(window, "key ctrl+t");
    driver_wait(is_tuned(window));
    driver_pause(100);
    driver_click(driver_find(window, "profile"), 0.5, 0.5);
    driver_wait(g_str_equal(score(window, 7, 2), "0.0 %"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/tune-view/button", button_tunes_and_undo_takes_it_back);
    g_test_add_func("/tune-view/slider", gains_follow_the_slider_as_one_step);
    g_test_add_func("/tune-view/impossible", impossible_goal_offers_the_nearest);
    g_test_add_func("/tune-view/profiler", suggested_profiler_removes_the_overshoot);
    return g_test_run();
}
