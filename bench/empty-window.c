/* The yardstick for start-up and memory: a GTK application with nothing in its window. */
#include <gtk/gtk.h>

static void activate(GtkApplication *application) {
    GtkWindow *window = GTK_WINDOW(gtk_application_window_new(application));
    gtk_window_set_default_size(window, 1366, 768);
    gtk_window_present(window);
}

int main(int argc, char **argv) {
    g_autoptr(GtkApplication) application = gtk_application_new(APP_ID ".Empty", 0);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
