#include "app/slider.h"
#include "app/views.h"
#include "driver.h"
#include "support/support.h"

static bool has_name(GtkWidget *widget) {
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    return gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static bool is_control(GtkWidget *widget) {
    return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
           GTK_IS_DROP_DOWN(widget) || GTK_IS_ENTRY(widget) || GTK_IS_TEXT_VIEW(widget) ||
           GTK_IS_SCALE(widget) || TAUMAX_IS_PLOT_VIEW(widget);
}

static void collect_controls(GtkWidget *widget, GPtrArray *controls) {
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget))
        return;
    if (is_control(widget)) {
        g_ptr_array_add(controls, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        collect_controls(child, controls);
}

/* A set of tabs is one stop, within which the arrow keys move. */
static bool is_reached(GtkWidget *control, const GPtrArray *stops) {
    GtkWidget *tabs = gtk_widget_get_ancestor(control, GTK_TYPE_STACK_SWITCHER);
    for (size_t i = 0; i < stops->len; i++)
        if (stops->pdata[i] == control ||
            gtk_widget_is_ancestor(stops->pdata[i], tabs ? tabs : control))
            return true;
    return false;
}

static void assert_usable(GtkWindow *window) {
    g_autoptr(GPtrArray) controls = g_ptr_array_new(), stops = g_ptr_array_new();
    collect_controls(GTK_WIDGET(window), controls);
    g_assert_cmpuint(controls->len, >, 5);
    for (size_t i = 0; i < 3 * (size_t)controls->len; i++) {
        g_signal_emit_by_name(window, "move-focus", GTK_DIR_TAB_FORWARD);
        if (gtk_window_get_focus(window))
            g_ptr_array_add(stops, gtk_window_get_focus(window));
    }
    for (size_t i = 0; i < controls->len; i++) {
        GtkWidget *control = controls->pdata[i];
        bool works = gtk_widget_is_sensitive(
            GTK_IS_MENU_BUTTON(control) ? gtk_widget_get_first_child(control) : control);
        if (!has_name(control) || (works && !is_reached(control, stops)))
            g_test_fail_printf(
                "%s in %s has no name, or Tab does not reach it", gtk_widget_get_name(control),
                gtk_widget_get_name(gtk_widget_get_parent(gtk_widget_get_parent(control))));
    }
}

static void every_control_has_a_name_and_a_tab_stop(void) {
    MainWindow *window = driver_new_window();
    for (size_t i = 0; view_name(i); i++) {
        driver_show_view(window, view_name(i));
        assert_usable(GTK_WINDOW(window));
    }
    driver_row(window, "ProjectNotes");
    assert_usable(GTK_WINDOW(window));
}

static void sliders_and_plots_speak_real_values(void) {
    MainWindow *window = driver_new_window();
    GtkAccessible *slider =
        driver_find_type(driver_row(window, "operating.speed"), TAUMAX_TYPE_SLIDER);
    gtk_test_accessible_assert_property(slider, GTK_ACCESSIBLE_PROPERTY_LABEL, "Operating speed");
    gtk_test_accessible_assert_property(slider, GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, "6000 rpm");
    driver_type(window, "operating.speed", "1500");
    gtk_test_accessible_assert_property(slider, GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, 1500.0);
    const char *summary = driver_figure(window, "step")->summary;
    assert_contains(summary, "Overshoot");
    gtk_test_accessible_assert_property(driver_find(window, "step"),
                                        GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary);
}

int main(int argc, char **argv) {
    g_setenv("GTK_A11Y", "test", true);
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/accessibility/controls", every_control_has_a_name_and_a_tab_stop);
    g_test_add_func("/accessibility/values", sliders_and_plots_speak_real_values);
    return g_test_run();
}
