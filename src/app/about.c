#include "app/about.h"

static GtkWindow *present(MainWindow *parent, const char *resource) {
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    g_object_set(window, "transient-for", parent, "modal", true, "destroy-with-parent", true, NULL);
    gtk_window_present(window);
    return window;
}

void about_show(MainWindow *window) {
    g_object_set(present(window, RESOURCE("about.ui")), "version", APP_VERSION, NULL);
}

void shortcuts_show(MainWindow *window) {
    present(window, RESOURCE("shortcuts.ui"));
}
