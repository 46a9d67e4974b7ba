#include "app/rules-view.h"
#include "driver.h"
#include "support/support.h"

static const Params *params_of(MainWindow *window) {
    return document_params(main_window_document(window));
}

static void click(void *root, const char *name) {
    driver_click(driver_find(root, name), 0.5, 0.5);
}

static const char *button_label(void *table, const char *name) {
    return gtk_button_get_label(driver_find(table, name));
}

static bool plots(MainWindow *window, const char *tuning) {
    g_autofree char *csv = figure_to_csv(driver_figure(window, "rules-step"));
    return strstr(csv, tuning) != NULL;
}

static MainWindow *open_view(void) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "rules");
    driver_figure(window, "rules-step");
    return window;
}

static void applies_a_rule_and_undoes_it(void) {
    MainWindow *window = open_view();
    void *table = driver_find(window, "rules-table");
    click(window, "ignore-filter");
    driver_wait(strstr(driver_label(window, "match"), "T = 7.203 ms"));
    assert_contains(driver_label(table, "ziegler-nichols.slow-end"), "✗");
    assert_contains(driver_label(table, "ziegler-nichols.fast-end"), "✓");

    click(table, "ziegler-nichols.apply");
    driver_wait(g_str_equal(button_label(table, "ziegler-nichols.apply"), "In use"));
    assert_close(params_of(window)->controller.kp, 1.536e-3, 0.005, 0);
    assert_close(params_of(window)->controller.ki, 117.9e-3, 0.005, 0);

    driver_input(window, "key ctrl+z");
    Params defaults = params_default();
    driver_wait(params_equal(params_of(window), &defaults));
    g_assert_cmpstr(button_label(table, "ziegler-nichols.apply"), ==, "Apply");
}

static void overlays_what_is_ticked(void) {
    MainWindow *window = open_view();
    void *table = driver_find(window, "rules-table");
    g_assert_true(plots(window, "current") && plots(window, "chr-load"));
    g_assert_false(plots(window, "itae-load"));
    click(table, "itae-load");
    click(table, "chr-load");
    driver_wait(plots(window, "itae-load") && !plots(window, "chr-load"));
}

static void follows_the_drive(void) {
    MainWindow *window = open_view();
    void *table = driver_find(window, "rules-table");
    driver_type(window, "operating.speed", "100");
    assert_contains(driver_label(table, "iae-setpoint.obstacle"), "Does not apply");
    g_assert_false(gtk_widget_get_sensitive(driver_find(table, "iae-setpoint.apply")));
    g_assert_cmpstr(driver_label(table, "iae-load.name"), ==, "IAE load *");

    driver_show_view(window, "response");
    driver_type(window, "operating.speed", "6000");
    driver_show_view(window, "rules");
    driver_wait(g_str_equal(driver_label(table, "iae-setpoint.tau-max"), "11.31 ms"));
}

static void shows_the_printed_figures(void) {
    MainWindow *window = open_view();
    void *table = driver_find(window, "paper-table");
    driver_click(gtk_widget_get_last_child(driver_find(window, "tuning-source")), 0.5, 0.5);
    driver_wait(g_str_equal(driver_label(table, "chr-load.tau-max"), "15.80 ms"));
    g_assert_cmpstr(driver_label(table, "chr-load.printed-tau-max"), ==, "12.8 ms");
    g_assert_cmpstr(driver_label(table, "chr-load.printed-slow-end"), ==, "9.87°");
    g_assert_cmpstr(button_label(table, "chr-load.apply"), ==, "In use");
    g_assert_false(gtk_widget_get_visible(driver_find(window, "caveat")));

    driver_type(window, "drive.voltage", "12");
    assert_contains(driver_label(window, "caveat"), "do not hold");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/rules-view/apply", applies_a_rule_and_undoes_it);
    g_test_add_func("/rules-view/overlay", overlays_what_is_ticked);
    g_test_add_func("/rules-view/drive", follows_the_drive);
    g_test_add_func("/rules-view/paper", shows_the_printed_figures);
    return g_test_run();
}
