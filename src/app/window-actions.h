/* The window's commands, and their keys. */
#pragma once

#include "app/window.h"

void window_actions_add(MainWindow *window);
void window_actions_set_shortcuts(GtkApplication *application);
