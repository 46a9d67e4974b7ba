/* The window of one project. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_WINDOW (main_window_get_type())
G_DECLARE_FINAL_TYPE(MainWindow, main_window, TAUMAX, WINDOW, GtkApplicationWindow)

MainWindow *main_window_new(GtkApplication *application);
Document *main_window_document(MainWindow *self);

/* Returns the view's widget. NULL stays with the present view. */
GtkWidget *main_window_show_view(MainWindow *self, const char *name);

void main_window_show_hint(MainWindow *self, const char *drag, const char *watch);

/* A line about the unsaved work, which stays until it is closed or the work is saved. */
void main_window_show_notice(MainWindow *self, const char *text);

/* Full screen, large type and only the main sliders. */
void main_window_set_presenting(MainWindow *self, bool presenting);
bool main_window_is_presenting(MainWindow *self);
