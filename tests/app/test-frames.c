#include "app/views.h"
#include "driver.h"

enum { STILL_MS = 1000, TRIES = 20 };

static void note_figures(GdkFrameClock *clock, MainWindow *window) {
    bool drawn = plot_view_figure(driver_find(window, "nyquist")) &&
                 plot_view_figure(driver_find(window, "step"));
    g_assert_true(drawn);
    g_object_set_data(G_OBJECT(window), "painted", window);
    g_signal_handlers_disconnect_by_func(clock, note_figures, window);
}

static void the_first_frame_has_its_plots(void) {
    MainWindow *window = main_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect_after(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "paint",
                           G_CALLBACK(note_figures), window);
    driver_wait(g_object_get_data(G_OBJECT(window), "painted"));
}

static void every_view_comes_to_rest(void) {
    MainWindow *window = driver_new_window();
    for (size_t i = 0; view_name(i); i++) {
        driver_show_view(window, view_name(i));
        for (int tries = 0; driver_count_frames(window, STILL_MS) > 0; tries++)
            if (tries == TRIES)
                g_error("The %s view keeps painting.", view_name(i));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/frames/first", the_first_frame_has_its_plots);
    g_test_add_func("/frames/idle", every_view_comes_to_rest);
    return g_test_run();
}
