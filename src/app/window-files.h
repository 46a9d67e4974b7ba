/* Opening, saving and closing a window's project. */
#pragma once

#include "app/window.h"

void window_open(MainWindow *window);
void window_save(MainWindow *window);
void window_save_as(MainWindow *window);

/* Shows the project in the window that already has it, in this one if it is untouched, or else in
 * a new one. A failure is shown, and changes nothing. */
void window_open_file(MainWindow *window, GFile *file);

/* If there is unsaved work it asks, returns false, and closes the window after the answer. */
bool window_may_close(MainWindow *window);

/* Lets the window open recent projects, and dropped projects and logs. */
void window_files_add(MainWindow *window);
