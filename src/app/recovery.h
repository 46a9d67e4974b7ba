/* Keeps a draft of each window's unsaved work, and brings drafts back after a crash. */
#pragma once

#include "app/window.h"

/* Until the window leaves its application. */
void recovery_watch(MainWindow *window);

/* Opens a window for each draft that a crash left. Returns whether there was one. */
bool recovery_restore(GtkApplication *application);
