#include "app/window.h"

#include "app/recent.h"
#include "app/recovery.h"
#include "app/sidebar.h"
#include "app/verdict-bar.h"
#include "app/views.h"
#include "app/window-actions.h"
#include "app/window-examples.h"
#include "app/window-files.h"
#include "app/window-state.h"
#include "base/number.h"
#include "loop/verdict.h"

enum { NARROW_BELOW_PX = 1270 };

struct _MainWindow {
    GtkApplicationWindow parent;
    GtkScrolledWindow *sidebar;
    GtkBox *content;
    GtkStack *views;
    GtkStackSwitcher *view_tabs;
    GtkStack *sidebars;
    GtkBox *main_sliders;
    VerdictBar *verdict;
    GtkWidget *warning_icon, *hint, *notice, *sections;
    GtkMenuButton *recent;
    GtkLabel *warnings, *hint_drag, *hint_watch, *pinned, *pin_label, *notice_text;
    GMenu *examples;
    Document *document;
};

G_DEFINE_FINAL_TYPE(MainWindow, main_window, GTK_TYPE_APPLICATION_WINDOW)

Document *main_window_document(MainWindow *self) {
    return self->document;
}

static void focus_current_tab(MainWindow *self) {
    for (GtkWidget *tab = gtk_widget_get_first_child(GTK_WIDGET(self->view_tabs)); tab;
         tab = gtk_widget_get_next_sibling(tab))
        if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tab)))
            gtk_widget_grab_focus(tab);
}

GtkWidget *main_window_show_view(MainWindow *self, const char *name) {
    if (name && !g_str_equal(name, gtk_stack_get_visible_child_name(self->views))) {
        gtk_stack_set_visible_child_name(self->views, name);
        /* The focus must not stay on the old tab, or fall into an entry. A slider keeps it. */
        if (!gtk_widget_get_focus_child(GTK_WIDGET(self->sidebars)))
            focus_current_tab(self);
    }
    return gtk_widget_get_first_child(gtk_stack_get_visible_child(self->views));
}

void main_window_show_hint(MainWindow *self, const char *drag, const char *watch) {
    gtk_label_set_text(self->hint_drag, drag);
    gtk_label_set_text(self->hint_watch, watch);
    gtk_widget_set_visible(self->hint, true);
}

static void hide_hint(MainWindow *self) {
    gtk_widget_set_visible(self->hint, false);
}

void main_window_show_notice(MainWindow *self, const char *text) {
    gtk_label_set_text(self->notice_text, text);
    gtk_widget_set_visible(self->notice, true);
}

static void hide_notice(MainWindow *self) {
    gtk_widget_set_visible(self->notice, false);
}

static bool has_tall_screen(MainWindow *self) {
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface)
                : NULL;
    GdkRectangle screen = {0};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    return screen.height >= 1000;
}

/* Fewer figures in full are better than all of them cut short. */
static void fit_verdict(MainWindow *self) {
    verdict_bar_set_brief(self->verdict, main_window_is_presenting(self) ||
                                             gtk_widget_has_css_class(GTK_WIDGET(self), "narrow"));
}

static void follow_width(MainWindow *self, int width_px) {
    widget_set_class(GTK_WIDGET(self), "narrow", width_px < NARROW_BELOW_PX);
    fit_verdict(self);
}

static void main_window_realize(GtkWidget *widget) {
    GTK_WIDGET_CLASS(main_window_parent_class)->realize(widget);
    g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(widget)), "layout",
                            G_CALLBACK(follow_width), widget, G_CONNECT_SWAPPED);
}

void main_window_set_presenting(MainWindow *self, bool presenting) {
    if (!gtk_widget_get_first_child(GTK_WIDGET(self->main_sliders)))
        sidebar_add_main_sliders(self->main_sliders, self->document);
    gtk_stack_set_visible_child_name(self->sidebars, presenting ? "main" : "all");
    widget_set_class(GTK_WIDGET(self), "presenting", presenting);
    widget_set_class(GTK_WIDGET(self), "tall", presenting && has_tall_screen(self));
    fit_verdict(self);
    g_object_set(self, "fullscreened", presenting, NULL);
}

bool main_window_is_presenting(MainWindow *self) {
    return gtk_widget_has_css_class(GTK_WIDGET(self), "presenting");
}

static gboolean stop_presenting(GtkWidget *widget, GVariant *arguments, void *unused) {
    bool presenting = main_window_is_presenting(TAUMAX_WINDOW(widget));
    if (presenting)
        main_window_set_presenting(TAUMAX_WINDOW(widget), false);
    return presenting;
}

static void show_pinned(MainWindow *self) {
    const Analysis *pinned = document_pinned(self->document);
    g_autofree char *text = NULL;
    if (pinned)
        text = g_strdup_printf(_("Pinned: limit %s, PM %s"), number_time(pinned->tau_max_s, 4).text,
                               number_fixed(pinned->phase_margin_deg, 1, "°").text);
    label_update(self->pinned, text ? text : "");
    label_update(self->pin_label, pinned ? _("Un_pin") : _("_Pin"));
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
    show_pinned(self);
    if (!document_is_example(self->document))
        hide_hint(self);
    if (!document_is_modified(self->document))
        hide_notice(self);
}

static gboolean main_window_close_request(GtkWindow *window) {
    window_state_save(TAUMAX_WINDOW(window), TAUMAX_WINDOW(window)->sections);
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
    widget->realize = main_window_realize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget, MainWindow, sidebar);
    gtk_widget_class_bind_template_child(widget, MainWindow, content);
    gtk_widget_class_bind_template_child(widget, MainWindow, views);
    gtk_widget_class_bind_template_child(widget, MainWindow, view_tabs);
    gtk_widget_class_bind_template_child(widget, MainWindow, warning_icon);
    gtk_widget_class_bind_template_child(widget, MainWindow, warnings);
    gtk_widget_class_bind_template_child(widget, MainWindow, sidebars);
    gtk_widget_class_bind_template_child(widget, MainWindow, main_sliders);
    gtk_widget_class_bind_template_child(widget, MainWindow, hint);
    gtk_widget_class_bind_template_child(widget, MainWindow, hint_drag);
    gtk_widget_class_bind_template_child(widget, MainWindow, hint_watch);
    gtk_widget_class_bind_template_child(widget, MainWindow, pinned);
    gtk_widget_class_bind_template_child(widget, MainWindow, pin_label);
    gtk_widget_class_bind_template_child(widget, MainWindow, examples);
    gtk_widget_class_bind_template_child(widget, MainWindow, recent);
    gtk_widget_class_bind_template_child(widget, MainWindow, notice);
    gtk_widget_class_bind_template_child(widget, MainWindow, notice_text);
    gtk_widget_class_bind_template_callback(widget, hide_notice);
    gtk_widget_class_bind_template_child_full(widget, "main_menu", false, 0);
    gtk_widget_class_bind_template_callback(widget, menu_button_defer);
    gtk_widget_class_bind_template_callback(widget, hide_hint);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, stop_presenting, NULL);
}

static void main_window_init(MainWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    widget_mend_button_names(GTK_WIDGET(self));
    self->document = document_new();
    self->sections = sidebar_new(self->document);
    gtk_scrolled_window_set_child(self->sidebar, self->sections);
    self->verdict = TAUMAX_VERDICT_BAR(verdict_bar_new(self->document));
    gtk_box_prepend(self->content, GTK_WIDGET(self->verdict));
    views_fill(self->views, self->document);
    /* Only now: a switcher makes all its tabs again for each page that is added. */
    gtk_stack_switcher_set_stack(self->view_tabs, self->views);
    window_actions_add(self);
    window_files_add(self);
    recent_attach_menu(self->recent);
    window_examples_add(self, self->examples);
    document_follow(self->document, update, self);
}

MainWindow *main_window_new(GtkApplication *application) {
    MainWindow *self = g_object_new(TAUMAX_TYPE_WINDOW, "application", application, NULL);
    window_state_restore(self, self->sections);
    recovery_watch(self);
    return self;
}
