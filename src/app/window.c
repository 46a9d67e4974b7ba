#include "app/window.h"

#include "app/sidebar.h"
#include "app/verdict-bar.h"
#include "app/views.h"
#include "app/window-actions.h"
#include "app/window-files.h"
#include "loop/verdict.h"

struct _MainWindow {
    GtkApplicationWindow parent;
    GtkScrolledWindow *sidebar;
    GtkBox *content;
    GtkStack *views;
    GtkWidget *warning_icon;
    GtkLabel *warnings;
    Document *document;
};

G_DEFINE_FINAL_TYPE(MainWindow, main_window, GTK_TYPE_APPLICATION_WINDOW)

Document *main_window_document(MainWindow *self) {
    return self->document;
}

static void show_title(MainWindow *self) {
    g_autofree char *name = document_title(self->document);
    g_autofree char *title =
        g_strdup_printf("%s%s – Taumax", name, document_is_modified(self->document) ? " •" : "");
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

/* Always one line, so that a warning never resizes the plots under a drag. */
static void show_warnings(MainWindow *self) {
    g_auto(GStrv) warnings = verdict_warnings(document_analysis(self->document));
    g_autofree char *line = g_strjoinv("  ", warnings);
    if (g_str_equal(line, gtk_label_get_text(self->warnings)))
        return;
    g_autofree char *list = g_strjoinv("\n\n", warnings);
    gtk_label_set_text(self->warnings, line);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->warnings), *list ? list : NULL);
    gtk_widget_set_opacity(self->warning_icon, *list ? 1 : 0);
}

static void update(MainWindow *self) {
    show_title(self);
    show_warnings(self);
}

static gboolean main_window_close_request(GtkWindow *window) {
    return !window_may_close(TAUMAX_WINDOW(window)) ||
           GTK_WINDOW_CLASS(main_window_parent_class)->close_request(window);
}

static void main_window_finalize(GObject *object) {
    g_clear_object(&TAUMAX_WINDOW(object)->document);
    G_OBJECT_CLASS(main_window_parent_class)->finalize(object);
}

static void main_window_class_init(MainWindowClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = main_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = main_window_close_request;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget, MainWindow, sidebar);
    gtk_widget_class_bind_template_child(widget, MainWindow, content);
    gtk_widget_class_bind_template_child(widget, MainWindow, views);
    gtk_widget_class_bind_template_child(widget, MainWindow, warning_icon);
    gtk_widget_class_bind_template_child(widget, MainWindow, warnings);
}

static void main_window_init(MainWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->document = document_new();
    gtk_scrolled_window_set_child(self->sidebar, sidebar_new(self->document));
    gtk_box_prepend(self->content, verdict_bar_new(self->document));
    views_fill(self->views, self->document);
    window_actions_add(self);
    document_follow(self->document, update, self);
}

MainWindow *main_window_new(GtkApplication *application) {
    return g_object_new(TAUMAX_TYPE_WINDOW, "application", application, NULL);
}
