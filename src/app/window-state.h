/* A new window takes the size and the open sections of the last one that was closed. */
#pragma once

#include "app/window.h"

void window_state_restore(MainWindow *window, GtkWidget *sidebar);
void window_state_save(MainWindow *window, GtkWidget *sidebar);
