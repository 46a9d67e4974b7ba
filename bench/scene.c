#include "scene.h"

#include "app/log-view.h"
#include "app/slider.h"
#include "app/views.h"

enum { MOVES_A_SWING = 120, LOG_ROWS = 10000, QUIET_MS = 250, MAX_SETTLING_MS = 5000 };

MainWindow *scene_window(void) {
    driver_start();
    gtk_settings_reset_property(gtk_settings_get_default(), "gtk-enable-animations");
    MainWindow *window = driver_new_window();
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen;
    gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_set_default_size(GTK_WINDOW(window), screen.width, screen.height);
    driver_wait(gdk_surface_get_width(gtk_native_get_surface(GTK_NATIVE(window))) >= screen.width);
    return window;
}

static void open_log(MainWindow *window) {
    g_autoptr(GBytes) text = bench_log_text(LOG_ROWS);
    g_autofree char *csv = g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    log_view_open_text(driver_find_type(window, TAUMAX_TYPE_LOG_VIEW), csv);
    driver_wait(gtk_widget_get_mapped(driver_find(window, "apply-fit")) &&
                gtk_widget_get_sensitive(driver_find(window, "apply-fit")));
}

void scene_each_view(MainWindow *window, const char *only,
                     void (*measure)(MainWindow *window, const char *view)) {
    for (size_t i = 0; view_name(i); i++) {
        const char *view = view_name(i);
        if (only && !g_str_equal(only, view))
            continue;
        driver_show_view(window, view);
        if (g_str_equal(view, "log") &&
            !document_project(main_window_document(window))->log.recording)
            open_log(window);
        scene_settle(window);
        measure(window, view);
    }
}

GtkRange *scene_grab(MainWindow *window) {
    GtkWidget *slider = driver_find_type(driver_find(window, "controller.kp"), TAUMAX_TYPE_SLIDER);
    gtk_widget_add_css_class(slider, "dragging");
    return GTK_RANGE(slider);
}

void scene_move(GtkRange *slider, int move) {
    double share = 0.58 + 0.17 * sin(TWO_PI * move / MOVES_A_SWING);
    gboolean handled = false;
    g_signal_emit_by_name(slider, "change-value", GTK_SCROLL_JUMP,
                          share * gtk_adjustment_get_upper(gtk_range_get_adjustment(slider)),
                          &handled);
}

void scene_release(MainWindow *window, GtkRange *slider) {
    gtk_widget_remove_css_class(GTK_WIDGET(slider), "dragging");
    document_undo(main_window_document(window));
}

static bool plots_show(GtkWidget *widget, const Params *params, bool whole) {
    if (!gtk_widget_get_mapped(widget))
        return true;
    if (TAUMAX_IS_PLOT_VIEW(widget)) {
        PlotView *plot = TAUMAX_PLOT_VIEW(widget);
        return plot_view_figure(plot) && params_equal(plot_view_params(plot), params) &&
               !(whole && plot_view_figure(plot)->partial);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (!plots_show(child, params, whole))
            return false;
    return true;
}

bool scene_is_current(MainWindow *window, bool whole) {
    return plots_show(GTK_WIDGET(window), document_params(main_window_document(window)), whole);
}

void scene_settle(MainWindow *window) {
    for (int waited_ms = 0; waited_ms < MAX_SETTLING_MS; waited_ms += QUIET_MS) {
        clock_t before = clock();
        bool still = driver_count_frames(window, QUIET_MS) == 0;
        bool working = clock() - before > CLOCKS_PER_SEC / 100;
        if (still && !working && scene_is_current(window, true))
            return;
    }
}

void scene_report(const char *work, const char *view, const char *figure, double value) {
    g_autofree char *name = g_strjoin("_", work, view, figure, NULL);
    bench_report(name, value);
}
