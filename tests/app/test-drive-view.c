#include "driver.h"
#include "support/support.h"

static const Series *curve(const Figure *figure, int panel, const char *name) {
    for (size_t i = 0; i < figure->panels[panel].series->len; i++) {
        const Series *series = figure->panels[panel].series->pdata[i];
        if (g_str_equal(series->name, name))
            return series;
    }
    return NULL;
}

static double last_rpm(const Figure *figure) {
    const Series *speed = curve(figure, 0, "speed");
    return series_point(speed, speed->points->len - 1).y;
}

static void bench_step_follows_its_target(void) {
    MainWindow *window = driver_new_window();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.example", "s", "bench-step");
    const Figure *figure = driver_figure(window, "drive-step");
    assert_close(series_point(curve(figure, 0, "speed"), 0).y, 1000, 0.01, 0);
    assert_close(last_rpm(figure), 6000, 0.02, 0);
    g_assert_nonnull(curve(figure, 0, "measured"));
    g_assert_nonnull(curve(figure, 1, "duty"));

    GtkWidget *entry =
        driver_find_type(driver_find(window, "operating.step-target"), GTK_TYPE_ENTRY);
    gtk_widget_grab_focus(entry);
    driver_input(entry, "key ctrl+a type '4000\r'");
    assert_close(last_rpm(driver_figure(window, "drive-step")), 4000, 0.02, 0);
}

static void zooming_in_shows_the_phases(void) {
    MainWindow *window = driver_new_window();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.example", "s", "bench-load");
    g_assert_nonnull(curve(driver_figure(window, "drive-load"), 2, "peak-current"));
    PlotView *plot = driver_find(window, "drive-load");
    plot_view_move(plot, (Movement){{NAN, NAN}, .factor = 200});
    driver_wait(curve(plot_view_figure(plot), 2, "phase-a"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/drive-view/bench-step", bench_step_follows_its_target);
    g_test_add_func("/drive-view/phases", zooming_in_shows_the_phases);
    return g_test_run();
}
