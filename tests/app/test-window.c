#include "app/export-dialog.h"
#include "app/slider.h"
#include "app/window-files.h"
#include "driver.h"
#include "support/support.h"

static const Params *params_of(MainWindow *window) {
    return document_params(main_window_document(window));
}

static void drag_slider(MainWindow *window, const char *key, double from, double to) {
    driver_drag(driver_find_type(driver_row(window, key), TAUMAX_TYPE_SLIDER), from, to, 0.5);
}

static char *curves(MainWindow *window, const char *name) {
    return figure_to_csv(driver_figure(window, name));
}

static char *contents(const char *path) {
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static char *home_file(const char *name) {
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static void opens_on_the_example_and_turns_unstable(void) {
    MainWindow *window = driver_new_window();
    g_assert_cmpstr(driver_label(window, "tau-max"), ==, "15.80 ms");
    g_assert_cmpstr(driver_label(window, "phase-margin"), ==, "70.0°");
    g_assert_cmpstr(driver_label(window, "verdict"), ==, "Stable");
    g_assert_cmpstr(driver_label(window, "verdict-detail"), ==, "stable above 724 rpm");

    drag_slider(window, "operating.speed", 0.8, 0.3);
    g_assert_cmpfloat(params_of(window)->operating.speed_rad_s, <, 724 * RAD_S_PER_RPM);
    g_assert_cmpstr(driver_label(window, "verdict"), ==, "Unstable");
    g_assert_cmpstr(driver_label(window, "gain-margin"), ==, "—");
}

static void each_kind_of_slider_moves_everything(void) {
    const char *keys[] = {"controller.kp",      "controller.ki",    "filter.cutoff",
                          "motor.load-inertia", "motor.pole-pairs", "drive.delay-samples"};
    MainWindow *window = driver_new_window();
    Params defaults = params_default();
    g_autofree char *nyquist = curves(window, "nyquist"), *step = curves(window, "step");
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_test_message("%s", keys[i]);
        drag_slider(window, keys[i], 0.2, 0.55);
        g_autofree char *new_nyquist = curves(window, "nyquist"),
                        *new_step = curves(window, "step");
        g_assert_cmpstr(driver_label(window, "phase-margin"), !=, "70.0°");
        g_assert_false(g_str_equal(new_nyquist, nyquist));
        g_assert_false(g_str_equal(new_step, step));

        driver_input(window, "key ctrl+z"); /* the whole drag is one step */
        g_assert_true(params_equal(params_of(window), &defaults));
    }
    driver_input(window, "key ctrl+shift+z");
    g_assert_false(params_equal(params_of(window), &defaults));
}

static void wheel_never_nudges_but_keys_do(void) {
    MainWindow *window = driver_new_window();
    GtkWidget *slider =
        driver_find_type(driver_row(window, "motor.pole-pairs"), TAUMAX_TYPE_SLIDER);
    driver_move(slider, 0.5, 0.5);
    driver_input(slider, "click 4 click 4");
    g_assert_false(document_is_modified(main_window_document(window)));
    gtk_widget_grab_focus(slider);
    driver_input(slider, "key Right key Right");
    g_assert_cmpfloat(params_of(window)->motor.pole_pairs, ==, 3);
}

static void entries_take_units_and_keep_the_last_good_value(void) {
    MainWindow *window = driver_new_window();
    driver_type(window, "motor.inductance", "1200 uH");
    assert_close(params_of(window)->motor.inductance_h, 1.2e-3, 1e-15, 0);
    driver_type(window, "operating.speed", "3");
    assert_close(params_of(window)->operating.speed_rad_s, 3 * RAD_S_PER_RPM, 1e-15, 0);

    const char *bad[] = {"-2", "nan", "3 mH"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        driver_type(window, "motor.resistance", bad[i]);
        GtkWidget *problem = gtk_widget_get_last_child(driver_row(window, "motor.resistance"));
        g_assert_true(gtk_widget_get_visible(problem));
        g_assert_cmpfloat(params_of(window)->motor.resistance_ohm, ==, 2.3);
    }
}

static void choices_hide_what_does_not_apply(void) {
    MainWindow *window = driver_new_window();
    gtk_drop_down_set_selected(
        driver_find_type(driver_row(window, "drive.mode"), GTK_TYPE_DROP_DOWN), MODE_CURRENT);
    g_assert_cmpint(params_of(window)->drive.mode, ==, MODE_CURRENT);
    g_assert_false(gtk_widget_get_visible(driver_find(window, "drive.pwm-frequency")));
    g_assert_true(gtk_widget_get_visible(driver_find(window, "drive.current-limit")));
}

static void saves_and_reopens(void) {
    MainWindow *window = driver_new_window();
    drag_slider(window, "controller.ki", 0.2, 0.5);
    Params saved = *params_of(window);
    assert_contains(gtk_window_get_title(GTK_WINDOW(window)), "•");
    g_autofree char *bare = home_file("spindle"), *path = home_file("spindle.taumax");
    driver_input(window, "key ctrl+s");
    driver_choose_file(bare);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "spindle – Taumax");

    window = driver_new_window();
    driver_input(window, "key ctrl+o");
    driver_choose_file(path);
    g_assert_true(params_equal(params_of(window), &saved));
}

static void bad_file_changes_nothing(void) {
    MainWindow *window = driver_new_window();
    driver_type(window, "controller.kp", "0.0005");
    g_autofree char *path = home_file("cut.taumax");
    g_assert_true(g_file_set_contents(path, "<taumax version=\"1\">\n<motor>", -1, NULL));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    window_open_file(window, file);
    g_autofree char *details = driver_answer(GTK_RESPONSE_CLOSE);
    assert_contains(details, "cut.taumax");
    g_assert_cmpfloat(params_of(window)->controller.kp, ==, 0.0005);
}

static void asks_before_dropping_work(void) {
    MainWindow *window = driver_new_window();
    driver_type(window, "controller.kp", "0.0005");
    driver_input(window, "key ctrl+w");
    g_free(driver_answer(GTK_RESPONSE_CANCEL));
    g_assert_true(driver_toplevel(TAUMAX_TYPE_WINDOW) == window);
    driver_input(window, "key ctrl+q");
    g_free(driver_answer(GTK_RESPONSE_NO));
    g_assert_null(driver_toplevel(TAUMAX_TYPE_WINDOW));
}

static ExportDialog *open_export(MainWindow *window) {
    driver_input(window, "key ctrl+e");
    driver_wait(driver_toplevel(TAUMAX_TYPE_EXPORT_DIALOG));
    return driver_toplevel(TAUMAX_TYPE_EXPORT_DIALOG);
}

static void exports_a_header_unless_unstable(void) {
    MainWindow *window = driver_new_window();
    g_autofree char *path = home_file("gains.h");
    gtk_widget_activate_action(GTK_WIDGET(open_export(window)), "export.save", NULL);
    driver_choose_file(path);
    g_autofree char *header = contents(path);
    assert_contains(header, "#define SPEED_PI_KP");

    driver_type(window, "operating.speed", "500");
    ExportDialog *dialog = open_export(window);
    GtkTextBuffer *preview = gtk_text_view_get_buffer(driver_find(dialog, "preview"));
    assert_contains(driver_label(dialog, "export-message"), "not exported");
    g_assert_cmpint(gtk_text_buffer_get_char_count(preview), ==, 0);
    gtk_check_button_set_active(driver_find(dialog, "force"), true);
    g_assert_cmpint(gtk_text_buffer_get_char_count(preview), >, 0);
}

static void exports_a_figure(void) {
    MainWindow *window = driver_new_window();
    g_autofree char *path = home_file("curve.svg");
    gtk_widget_activate_action(driver_find(window, "nyquist"), "card.export", "s", ".svg");
    driver_choose_file(path);
    g_autofree char *drawing = contents(path);
    assert_contains(drawing, "<svg");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/window/example", opens_on_the_example_and_turns_unstable);
    g_test_add_func("/window/sliders", each_kind_of_slider_moves_everything);
    g_test_add_func("/window/wheel-and-keys", wheel_never_nudges_but_keys_do);
    g_test_add_func("/window/entries", entries_take_units_and_keep_the_last_good_value);
    g_test_add_func("/window/choices", choices_hide_what_does_not_apply);
    g_test_add_func("/window/save-and-reopen", saves_and_reopens);
    g_test_add_func("/window/bad-file", bad_file_changes_nothing);
    g_test_add_func("/window/unsaved-work", asks_before_dropping_work);
    g_test_add_func("/window/export-header", exports_a_header_unless_unstable);
    g_test_add_func("/window/export-figure", exports_a_figure);
    return g_test_run();
}
