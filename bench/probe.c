/* Preloaded into an unchanged GTK program. Prints when its first frame was on the screen, the
 * processor time until then, the plots in that frame and its peak memory, and ends the program. */
#include <gtk/gtk.h>
#include <sys/resource.h>

enum { SETTLING_MS = 400 };

static int count_plots(GtkWidget *widget) {
    if (!gtk_widget_get_mapped(widget))
        return 0;
    int count = g_str_equal(gtk_widget_get_css_name(widget), "plot") &&
                gtk_widget_get_width(widget) > 0 && gtk_widget_get_height(widget) > 0;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        count += count_plots(child);
    return count;
}

static gboolean report_memory(void *unused) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    g_print("%ld\n", usage.ru_maxrss);
    exit(EXIT_SUCCESS);
}

static void report_frame(GdkFrameClock *clock, GtkWidget *window) {
    if (!gtk_widget_get_mapped(window) || gtk_widget_get_width(window) == 0)
        return;
    gdk_display_sync(gtk_widget_get_display(window));
    struct timespec used;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    g_print("%" G_GINT64_FORMAT " %ld %d ", g_get_monotonic_time(),
            used.tv_sec * G_USEC_PER_SEC + used.tv_nsec / 1000, count_plots(window));
    g_signal_handlers_disconnect_by_func(clock, report_frame, window);
    g_timeout_add(SETTLING_MS, report_memory, NULL);
}

static gboolean watch_window(void *unused) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(gtk_window_get_toplevels(), 0);
    if (!window || !gtk_widget_get_realized(window))
        g_error("The program's main loop runs before it has a window.");
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint",
                           G_CALLBACK(report_frame), window);
    return G_SOURCE_REMOVE;
}

__attribute__((constructor)) static void attach(void) {
    g_unsetenv("LD_PRELOAD");
    g_idle_add_full(G_PRIORITY_HIGH, watch_window, NULL, NULL);
}
