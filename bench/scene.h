/* The window as the benchmarks use it: as large as the screen, with a slider to swing. */
#pragma once

#include "bench.h"
#include "driver.h"

MainWindow *scene_window(void);

/* Shows each view in turn, or `only` that one, and calls `measure` once it is complete. The Log
 * view is given a log. */
void scene_each_view(MainWindow *window, const char *only,
                     void (*measure)(MainWindow *window, const char *view));

/* Takes hold of k_p's slider, moves it to a place in its swing to and fro, and lets go. */
GtkRange *scene_grab(MainWindow *window);
void scene_move(GtkRange *slider, int move);
void scene_release(MainWindow *window, GtkRange *slider);

/* Whether every visible plot shows the document's values, and, with `whole`, all its curves. */
bool scene_is_current(MainWindow *window, bool whole);

/* Waits until the plots are complete and the window has stopped working, or for five seconds. */
void scene_settle(MainWindow *window);

void scene_report(const char *work, const char *view, const char *figure, double value);
