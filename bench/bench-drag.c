/* Drags k_p to and fro in each view, one move a frame, and watches the frame clock. */
#include "app/slider.h"
#include "bench.h"
#include "driver.h"

enum { FRAMES = 300, FRAMES_A_SWING = 120 };

typedef struct {
    MainWindow *window;
    GtkRange *slider;
    int frames, current, on_time;
    gint64 began_us, painted_us, busy_us;
} Drag;

static void move_slider(GdkFrameClock *clock, Drag *drag) {
    drag->began_us = g_get_monotonic_time();
    GtkAdjustment *range = gtk_range_get_adjustment(drag->slider);
    double share = 0.58 + 0.17 * sin(TWO_PI * drag->frames / FRAMES_A_SWING);
    gboolean handled = false;
    g_signal_emit_by_name(drag->slider, "change-value", GTK_SCROLL_JUMP,
                          share * gtk_adjustment_get_upper(range), &handled);
}

static bool plots_are_current(GtkWidget *widget, const Params *params) {
    if (!gtk_widget_get_mapped(widget))
        return true;
    if (TAUMAX_IS_PLOT_VIEW(widget))
        return params_equal(plot_view_params(TAUMAX_PLOT_VIEW(widget)), params);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (!plots_are_current(child, params))
            return false;
    return true;
}

/* A frame is late when it misses a refresh of the screen. */
static void count_frame(GdkFrameClock *clock, Drag *drag) {
    gint64 now_us = g_get_monotonic_time(), refresh_us = 0;
    gdk_frame_clock_get_refresh_info(clock, now_us, &refresh_us, NULL);
    const Params *params = document_params(main_window_document(drag->window));
    drag->current += plots_are_current(GTK_WIDGET(drag->window), params);
    drag->on_time += drag->frames == 0 || 2 * (now_us - drag->painted_us) < 3 * refresh_us;
    drag->busy_us += now_us - drag->began_us;
    drag->painted_us = now_us;
    drag->frames++;
}

static void report(const char *view, const char *figure, double value) {
    g_autofree char *name = g_strdup_printf("drag_%s_%s", view, figure);
    bench_report(name, value);
}

static void drag_in_view(MainWindow *window, const char *view) {
    driver_show_view(window, view);
    driver_pause(700);
    Drag drag = {.window = window,
                 .slider =
                     driver_find_type(driver_row(window, "controller.kp"), TAUMAX_TYPE_SLIDER)};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    gtk_widget_add_css_class(GTK_WIDGET(drag.slider), "dragging");
    g_signal_connect(clock, "update", G_CALLBACK(move_slider), &drag);
    g_signal_connect(clock, "after-paint", G_CALLBACK(count_frame), &drag);
    gdk_frame_clock_begin_updating(clock);
    while (drag.frames < FRAMES)
        g_main_context_iteration(NULL, true);
    gdk_frame_clock_end_updating(clock);
    g_signal_handlers_disconnect_by_data(clock, &drag);
    gtk_widget_remove_css_class(GTK_WIDGET(drag.slider), "dragging");
    document_undo(main_window_document(window));

    report(view, "current", (double)drag.current / FRAMES);
    report(view, "on_time", (double)drag.on_time / FRAMES);
    report(view, "frame_s", 1e-6 * (double)drag.busy_us / FRAMES);
}

/* Usage: bench-drag [VIEW] */
int main(int argc, char **argv) {
    driver_start();
    MainWindow *window = driver_new_window();
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen;
    gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_set_default_size(GTK_WINDOW(window), screen.width, screen.height);

    g_autoptr(GListModel) pages = G_LIST_MODEL(gtk_stack_get_pages(driver_find(window, "views")));
    for (unsigned i = 0; i < g_list_model_get_n_items(pages); i++) {
        g_autoptr(GObject) page = g_list_model_get_item(pages, i);
        const char *view = gtk_stack_page_get_name(GTK_STACK_PAGE(page));
        if (argc < 2 || g_str_equal(argv[1], view))
            drag_in_view(window, view);
    }
    return 0;
}
