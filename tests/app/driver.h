/* Drives the real window with real pointer and key events, from inside its own process. */
#pragma once

#include "app/plot-view.h"
#include "app/window.h"

/* Starts the application. Under g_test_init(), any GTK warning is then fatal. */
void driver_start(void);

/* A new window on the defaults, drawn and focused. Any earlier ones are destroyed. */
MainWindow *driver_new_window(void);

/* Runs the main loop: for a time, or until a condition holds, failing after half a minute. */
void driver_pause(int milliseconds);
#define driver_wait(condition)                                                                     \
    for (int tries_ = 0; !(condition); tries_++, driver_pause(10))                                 \
        if (tries_ == 3000)                                                                        \
    g_error("%s: never came true: %s", G_STRLOC, #condition)

/* Runs the main loop for a time, and returns how many frames the window's clock made. */
int driver_count_frames(MainWindow *window, int milliseconds);

/* The first widget at or below `root` with that name, or of that type; NULL if there is none. */
void *driver_find(void *root, const char *name);
void *driver_find_type(void *root, GType type);
const char *driver_label(void *root, const char *name);

/* A visible window of that type, or NULL. */
void *driver_toplevel(GType type);

/* Waits until a plot shows the document's present values in full. */
const Figure *driver_figure(MainWindow *window, const char *name);

void driver_show_view(MainWindow *window, const char *name);

/* Opens the sidebar's sections and scrolls to a parameter's row. */
GtkWidget *driver_row(MainWindow *window, const char *key);

/* Places are shares of the widget's width and height. */
void driver_move(void *widget, double x, double y);
void driver_click(void *widget, double x, double y);
void driver_drag(void *widget, double from_x, double to_x, double y);

/* Sends a command line to xdotool, such as "key ctrl+s", with the focus on the widget's window. */
void driver_input(void *widget, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Types a value into a parameter's entry, and presses Enter. */
void driver_type(MainWindow *window, const char *key, const char *text);

/* Answers the file chooser, or the message, that is about to appear. */
void driver_choose_file(const char *path);
char *driver_answer(int response); /* returns the message's details */
