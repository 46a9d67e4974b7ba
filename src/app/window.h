/* The window of one project. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_WINDOW (main_window_get_type())
G_DECLARE_FINAL_TYPE(MainWindow, main_window, TAUMAX, WINDOW, GtkApplicationWindow)

MainWindow *main_window_new(GtkApplication *application);
Document *main_window_document(MainWindow *self);
