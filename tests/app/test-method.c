#include "app/method-view.h"
#include "app/sheet-view.h"
#include "app/slider.h"
#include "base/number.h"
#include "driver.h"
#include "support/support.h"

static MainWindow *open_method_view(void) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "method");
    return window;
}

static bool shows_tau_max(MainWindow *window, const char *text) {
    return g_str_equal(driver_label(driver_find(window, "method-view"), "tau-max"), text);
}

static void assert_sheet_has(MainWindow *window, const char *name, const char *part) {
    g_autofree char *text = sheet_view_text(driver_find(driver_find(window, "method-view"), name));
    assert_contains(text, part);
}

static void test_motor_loop(void) {
    MainWindow *window = open_method_view();
    Document *document = main_window_document(window);
    Number before = number_time(document_analysis(document)->tau_max_s, 5);
    driver_wait(shows_tau_max(window, before.text));
    driver_drag(driver_find_type(driver_row(window, "controller.kp"), TAUMAX_TYPE_SLIDER), 0.5, 0.4,
                0.5);
    Number after = number_time(document_analysis(document)->tau_max_s, 5);
    g_assert_cmpstr(before.text, !=, after.text);
    driver_wait(shows_tau_max(window, after.text));
    assert_sheet_has(window, "roots", after.text);
    assert_sheet_has(window, "result", "agree with the exact solver");
}

static void test_example(void) {
    MainWindow *window = open_method_view();
    method_view_show_system(driver_find(window, "method-view"), "[-2 0; 0 -0.9]", "[-1 0; -1 -1]");
    driver_wait(shows_tau_max(window, "6.1726 s"));
    assert_sheet_has(window, "array", "q2 = -0.1 T^2 + 5.8 T + 1");
    assert_sheet_has(window, "roots", "T_cr = -4.667,  -2.222,  -1.458,  -1,  0,  10");
    assert_sheet_has(window, "roots", "0.4359 rad/s");
    assert_sheet_has(window, "roots", "zero pivot in row s^3");

    const Figure *figure = plot_view_figure(driver_find(window, "unstable-roots"));
    const Series *stairs = figure->panels[0].series->pdata[0];
    assert_close(series_point(stairs, 2).x, 6.1726, 1e-5, 0);
    g_assert_cmpfloat(series_point(stairs, 1).y, ==, 0);
    g_assert_cmpfloat(series_point(stairs, 2).y, ==, 2);
}

static bool is_marked(GtkWidget *view, const char *entry) {
    return gtk_widget_has_css_class(gtk_widget_get_parent(driver_find(view, entry)), "wrong");
}

static void test_refusal(void) {
    MainWindow *window = open_method_view();
    GtkWidget *view = driver_find(window, "method-view");
    method_view_show_system(view, "[1 2; 3]", "[1 2; 3 4]");
    g_assert_true(is_marked(view, "a0") && !is_marked(view, "a1"));
    method_view_show_system(view, "[0]", "[<b>]");
    g_assert_true(!is_marked(view, "a0") && is_marked(view, "a1"));
    assert_contains(driver_label(view, "problem"), "A1");

    driver_pause(200);
    driver_click(driver_find(view, "a1"), 0.5, 0.5);
    driver_input(view, "key ctrl+a minus 1");
    driver_wait(shows_tau_max(window, "1.5708 s"));
    g_assert_false(is_marked(view, "a1"));
    g_assert_false(gtk_widget_get_visible(driver_find(view, "problem")));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/method/motor-loop", test_motor_loop);
    g_test_add_func("/method/example", test_example);
    g_test_add_func("/method/refusal", test_refusal);
    return g_test_run();
}
