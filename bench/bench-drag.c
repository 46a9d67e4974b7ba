/* Drags k_p to and fro in each view, one move a frame, and watches the frame clock: through the
 * drag, and while the window is left alone after it. */
#include "scene.h"

enum { FRAMES = 400, IDLE_MS = 1500 };

typedef struct {
    MainWindow *window;
    GtkRange *slider;
    int frames, current, on_time;
    gint64 painted_us;
} Drag;

/* Input reaches a window before the frame's update. */
static void move_slider(GdkFrameClock *clock, Drag *drag) {
    scene_move(drag->slider, drag->frames);
}

/* A frame is late when it misses a refresh of the screen. */
static void count_frame(GdkFrameClock *clock, Drag *drag) {
    gint64 now_us = g_get_monotonic_time(), refresh_us = 0;
    gdk_frame_clock_get_refresh_info(clock, now_us, &refresh_us, NULL);
    drag->current += scene_is_current(drag->window, false);
    drag->on_time += drag->frames == 0 || 2 * (now_us - drag->painted_us) < 3 * refresh_us;
    drag->painted_us = now_us;
    drag->frames++;
}

static double thread_cpu_s(void) {
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

static void drag_in_view(MainWindow *window, const char *view) {
    Drag drag = {.window = window, .slider = scene_grab(window)};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect(clock, "before-paint", G_CALLBACK(move_slider), &drag);
    g_signal_connect(clock, "after-paint", G_CALLBACK(count_frame), &drag);
    gdk_frame_clock_begin_updating(clock);
    double began_s = thread_cpu_s();
    while (drag.frames < FRAMES)
        g_main_context_iteration(NULL, true);
    scene_report("drag", view, "frame_s", (thread_cpu_s() - began_s) / FRAMES);
    scene_report("drag", view, "current", (double)drag.current / FRAMES);
    scene_report("drag", view, "on_time", (double)drag.on_time / FRAMES);
    gdk_frame_clock_end_updating(clock);
    g_signal_handlers_disconnect_by_data(clock, &drag);
    scene_release(window, drag.slider);

    scene_settle(window);
    scene_report("idle", view, "frames", driver_count_frames(window, IDLE_MS));
}

/* Usage: bench-drag [VIEW] */
int main(int argc, char **argv) {
    scene_each_view(scene_window(), argc > 1 ? argv[1] : NULL, drag_in_view);
    return 0;
}
