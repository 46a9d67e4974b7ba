#include "app/window-state.h"

#include "app/state.h"

enum { LEAST_SIDE_PX = 200, MOST_SIDE_PX = 10000 };

void window_state_restore(MainWindow *window, GtkWidget *sidebar) {
    g_autoptr(GKeyFile) state = state_load();
    int width = g_key_file_get_integer(state, "window", "width", NULL);
    int height = g_key_file_get_integer(state, "window", "height", NULL);
    if (MIN(width, height) >= LEAST_SIDE_PX && MAX(width, height) <= MOST_SIDE_PX)
        gtk_window_set_default_size(GTK_WINDOW(window), width, height);
    if (g_key_file_get_boolean(state, "window", "maximized", NULL))
        gtk_window_maximize(GTK_WINDOW(window));
    for (GtkWidget *section = gtk_widget_get_first_child(sidebar); section;
         section = gtk_widget_get_next_sibling(section)) {
        const char *name = gtk_widget_get_name(section);
        if (g_key_file_has_key(state, "sections", name, NULL))
            gtk_expander_set_expanded(GTK_EXPANDER(section),
                                      g_key_file_get_boolean(state, "sections", name, NULL));
    }
}

void window_state_save(MainWindow *window, GtkWidget *sidebar) {
    g_autoptr(GKeyFile) state = state_load();
    int width = 0, height = 0;
    gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    g_key_file_set_integer(state, "window", "width", width);
    g_key_file_set_integer(state, "window", "height", height);
    g_key_file_set_boolean(state, "window", "maximized",
                           gtk_window_is_maximized(GTK_WINDOW(window)));
    for (GtkWidget *section = gtk_widget_get_first_child(sidebar); section;
         section = gtk_widget_get_next_sibling(section))
        g_key_file_set_boolean(state, "sections", gtk_widget_get_name(section),
                               gtk_expander_get_expanded(GTK_EXPANDER(section)));
    state_save(state);
}
