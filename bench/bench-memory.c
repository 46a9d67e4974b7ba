/* The window's memory over 10,000 slider moves, shared among the views. */
#include "scene.h"

enum { VIEWS = 8, MOVES = 10000, MOVES_A_DRAG = 250, MOVES_A_FRAME = 10 };
enum { WARM_UP_ROUNDS = 3 /* which fill the caches, and the heap of each thread */ };

static int moves_a_view;

/* Each move rebuilds the figures, though only some are followed by a frame. */
static void refresh_plots(GtkWidget *widget) {
    if (TAUMAX_IS_PLOT_VIEW(widget))
        plot_view_refresh(TAUMAX_PLOT_VIEW(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_mapped(child))
            refresh_plots(child);
}

static void await_frame(MainWindow *window) {
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_PAINT);
    while (gdk_frame_clock_get_frame_counter(clock) == frame)
        g_main_context_iteration(NULL, true);
}

static void drag_in_view(MainWindow *window, const char *view) {
    for (int move = 0; move < moves_a_view;) {
        GtkRange *slider = scene_grab(window);
        do {
            scene_move(slider, move++);
            refresh_plots(GTK_WIDGET(window));
            if (move % MOVES_A_FRAME == 0)
                await_frame(window);
        } while (move % MOVES_A_DRAG != 0);
        scene_release(window, slider);
    }
}

static double resident_kib(void) {
    g_autofree char *status = NULL;
    if (!g_file_get_contents("/proc/self/status", &status, NULL, NULL))
        g_error("/proc/self/status cannot be read.");
    return g_ascii_strtod(strstr(status, "VmRSS:") + strlen("VmRSS:"), NULL);
}

static void run_round(MainWindow *window, int moves) {
    moves_a_view = moves / VIEWS;
    scene_each_view(window, NULL, drag_in_view);
    scene_settle(window);
}

static void report(const char *name) {
    scene_report("memory", name, "kib", resident_kib());
    scene_report("memory", name, "heap_bytes", bench_heap_bytes());
}

int main(void) {
    MainWindow *window = scene_window();
    for (int round = 0; round < WARM_UP_ROUNDS; round++)
        run_round(window, VIEWS * MOVES_A_DRAG);
    report("before");
    run_round(window, MOVES);
    report("after");
    return 0;
}
