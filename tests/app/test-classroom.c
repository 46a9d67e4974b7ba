#include "app/canvas.h"
#include "app/slider.h"
#include "design/examples.h"
#include "driver.h"
#include "plot/reading.h"
#include "support/support.h"

static void open_example(MainWindow *window, const char *name) {
    gtk_widget_activate_action(GTK_WIDGET(window), "win.example", "s", name);
}

static void examples_open_with_their_hints(void) {
    MainWindow *window = driver_new_window();
    for (size_t i = 0; i < example_count; i++) {
        open_example(window, example_table[i].name);
        Params params = example_params(&example_table[i]);
        g_assert_true(params_equal(document_params(main_window_document(window)), &params));
        g_assert_cmpstr(driver_label(window, "hint-watch"), ==, example_table[i].watch);
        g_assert_false(document_is_modified(main_window_document(window)));
        driver_pause(50);
    }
    open_example(window, "zn-1000");
    g_assert_cmpstr(driver_label(window, "verdict"), ==, "Unstable");
    open_example(window, "ti-3");
    g_assert_cmpstr(driver_label(window, "tau-max"), ==, "4.274 s");
}

static void example_spares_unsaved_work(void) {
    MainWindow *window = driver_new_window();
    driver_type(window, "controller.kp", "0.0005");
    open_example(window, "ti-5");
    g_assert_cmpfloat(document_params(main_window_document(window))->controller.kp, ==, 0.0005);
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
    g_assert_cmpuint(g_list_length(gtk_application_get_windows(application)), ==, 2);
}

static bool shows_pinned(MainWindow *window, const char *name) {
    g_autofree char *csv = figure_to_csv(driver_figure(window, name));
    return strstr(csv, "pinned-") != NULL;
}

static void pinned_design_stays_in_the_plots(void) {
    MainWindow *window = driver_new_window();
    driver_input(window, "key ctrl+p");
    driver_type(window, "controller.ki", "0.02");
    g_assert_true(shows_pinned(window, "nyquist") && shows_pinned(window, "step"));
    assert_contains(driver_label(window, "pinned"), "15.80 ms");
    driver_input(window, "key ctrl+p");
    driver_wait(!shows_pinned(window, "step"));
}

static void plots_zoom_pan_and_reset(void) {
    MainWindow *window = driver_new_window();
    driver_figure(window, "step");
    PlotView *plot = driver_find(window, "step");
    Range fit = plot_view_view(plot)->panels[0].x;
    const Range *shown = &plot_view_view(plot)->panels[0].x;

    driver_move(plot, 0.6, 0.5);
    driver_input(plot, "click 4 click 4");
    assert_close(shown->max - shown->min, (fit.max - fit.min) / 1.25 / 1.25, 1e-9, 0);
    Range zoomed = *shown;
    driver_drag(plot, 0.7, 0.4, 0.5);
    g_assert_cmpfloat(shown->min, >, zoomed.min);
    assert_close(shown->max - shown->min, zoomed.max - zoomed.min, 1e-9, 0);

    zoomed = *shown;
    driver_type(window, "controller.ki", "0.06");
    driver_figure(window, "step");
    g_assert_cmpfloat(shown->min, ==, zoomed.min);
    driver_input(window, "key ctrl+z");
    driver_move(plot, 0.5, 0.5);
    driver_input(plot, "click --repeat 2 --delay 50 1");
    driver_wait(shown->min == fit.min && shown->max == fit.max);
}

static void pointing_reads_the_curve(void) {
    MainWindow *window = driver_new_window();
    const Figure *figure = driver_figure(window, "nyquist");
    View view = figure_fit(figure);
    Frame frame = figure_frame(figure, &view, &THEME_DEFAULT, 600, 600, 0);
    const Analysis *analysis = document_analysis(main_window_document(window));
    double angle = analysis->phase_margin_deg / DEG_PER_RAD;
    Point crossover = frame_to_pixel(&frame, (Point){-cos(angle), -sin(angle)}), found;
    g_autofree char *text =
        figure_read_at(figure, &view, &THEME_DEFAULT, 600, 600, crossover, &found);
    assert_contains(text, "With delay");
    assert_contains(text, "<b>100.");
    Point empty = frame_to_pixel(&frame, (Point){0.8, 0.8});
    g_assert_null(figure_read_at(figure, &view, &THEME_DEFAULT, 600, 600, empty, &found));
}

static void presentation_has_large_type_and_working_sliders(void) {
    MainWindow *window = driver_new_window();
    GtkWidget *plot = driver_find(window, "step");
    double scale = theme_of_widget(plot).scale;
    driver_input(window, "key F5");
    driver_wait(theme_of_widget(plot).scale > 1.3 * scale);
    driver_pause(100);
    driver_drag(driver_find_type(driver_find(window, "main-sliders"), TAUMAX_TYPE_SLIDER), 0.2, 0.4,
                0.5);
    g_assert_cmpstr(driver_label(window, "tau-max"), !=, "15.80 ms");
    driver_input(window, "key Escape");
    driver_wait(theme_of_widget(plot).scale == scale);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/classroom/examples", examples_open_with_their_hints);
    g_test_add_func("/classroom/example-spares-work", example_spares_unsaved_work);
    g_test_add_func("/classroom/pin", pinned_design_stays_in_the_plots);
    g_test_add_func("/classroom/zoom", plots_zoom_pan_and_reset);
    g_test_add_func("/classroom/reading", pointing_reads_the_curve);
    g_test_add_func("/classroom/presentation", presentation_has_large_type_and_working_sliders);
    return g_test_run();
}
