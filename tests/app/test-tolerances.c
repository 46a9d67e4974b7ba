#include "driver.h"
#include "support/support.h"

static void test_line_and_band(void) {
    MainWindow *window = driver_new_window();
    GtkWidget *line = driver_find(window, "tolerance-line");
    g_assert_false(gtk_widget_get_visible(line));

    driver_type(window, "tolerance.voltage", "5");
    driver_wait(g_str_equal(driver_label(window, "worst-tau-max-case"), "V +5 %"));
    g_assert_true(gtk_widget_get_visible(line));
    g_assert_cmpstr(driver_label(window, "worst-state"), ==, "Worst case stable");
    g_autofree char *csv = figure_to_csv(driver_figure(window, "step"));
    assert_contains(csv, "tolerance-upper,");
    assert_contains(csv, "tolerance-lower,");

    driver_type(window, "tolerance.voltage", "40");
    driver_wait(gtk_widget_has_css_class(line, "failing"));
    assert_contains(driver_label(window, "worst-state"), "unstable");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/tolerances/line-and-band", test_line_and_band);
    return g_test_run();
}
