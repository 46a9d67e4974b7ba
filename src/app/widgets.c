#include "app/widgets.h"

void widget_set_class(GtkWidget *widget, const char *css_class, bool on) {
    if (on)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

void widget_set_accessible_name(GtkWidget *widget, const char *name) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void widget_set_accessible_description(GtkWidget *widget, const char *description) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
}

void widget_mend_button_names(GtkWidget *root) {
    if (GTK_IS_BUTTON(root) && gtk_button_get_use_underline(GTK_BUTTON(root)))
        gtk_accessible_reset_property(GTK_ACCESSIBLE(root), GTK_ACCESSIBLE_PROPERTY_LABEL);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        widget_mend_button_names(child);
}

static void build_menu(GtkMenuButton *button, void *menu) {
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, menu);
}

void menu_button_defer(GtkMenuButton *button, GMenuModel *menu) {
    gtk_menu_button_set_create_popup_func(button, build_menu, g_object_ref(menu), g_object_unref);
}

bool widget_is_dark(GtkWidget *widget) {
    GdkRGBA text;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &text);
    return text.red + text.green + text.blue > 1.5 && gtk_widget_get_root(widget);
}

void label_update(GtkLabel *label, const char *text) {
    if (g_strcmp0(gtk_label_get_label(label), text) != 0)
        gtk_label_set_label(label, text);
}

static void activate_if_edited(GtkEditable *entry) {
    if (!g_str_equal(gtk_editable_get_text(entry), g_object_get_data(G_OBJECT(entry), "shown")))
        g_signal_emit_by_name(entry, "activate");
}

void entry_show(GtkEditable *entry, const char *text) {
    if (!g_object_get_data(G_OBJECT(entry), "shown")) {
        GtkEventController *focus = gtk_event_controller_focus_new();
        g_signal_connect_swapped(focus, "leave", G_CALLBACK(activate_if_edited), entry);
        gtk_widget_add_controller(GTK_WIDGET(entry), focus);
    }
    g_object_set_data_full(G_OBJECT(entry), "shown", g_strdup(text), g_free);
    if (!g_str_equal(gtk_editable_get_text(entry), text)) /* keeps the selection */
        gtk_editable_set_text(entry, text);
}

void action_add(void *map, const char *name, const GVariantType *type, GCallback run) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(name, type);
    g_signal_connect_swapped(action, "activate", run, map);
    g_action_map_add_action(map, G_ACTION(action));
}

GtkWindow *widget_window(GtkWidget *widget) {
    return GTK_WINDOW(gtk_widget_get_root(widget));
}
