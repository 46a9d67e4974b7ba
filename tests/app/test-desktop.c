#include "app/figure-help.h"
#include "app/state.h"
#include "app/window-files.h"
#include "driver.h"
#include "support/scratch.h"
#include "support/support.h"

static MainWindow *another_window(void) {
    MainWindow *window = main_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static const char *shown(MainWindow *window, const char *key) {
    return gtk_editable_get_text(driver_find_type(driver_find(window, key), GTK_TYPE_ENTRY));
}

static void state_and_units_are_remembered(void) {
    MainWindow *window = driver_new_window();
    gtk_widget_activate_action(driver_find(window, "operating.speed"), "row.unit", "s", "rev/s");
    gtk_expander_set_expanded(driver_find(window, "motor"), true);
    gtk_window_set_default_size(GTK_WINDOW(window), 1250, 700);
    driver_wait(gdk_surface_get_height(gtk_native_get_surface(GTK_NATIVE(window))) == 700);
    gtk_window_close(GTK_WINDOW(window));

    window = another_window();
    int width = 0, height = 0;
    gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    g_assert_cmpint(width, ==, 1250);
    g_assert_cmpint(height, ==, 700);
    g_assert_true(gtk_expander_get_expanded(driver_find(window, "motor")));
    g_assert_cmpstr(shown(window, "operating.speed"), ==, "100");
}

static void narrow_window_cuts_no_figure(void) {
    MainWindow *window = driver_new_window();
    GtkLabel *limit = driver_find(window, "tau-max");
    gtk_window_set_default_size(GTK_WINDOW(window), 1100, 600);
    driver_wait(gtk_widget_get_width(GTK_WIDGET(window)) <= 1100);
    driver_wait(!pango_layout_is_ellipsized(gtk_label_get_layout(limit)));
    gtk_window_set_default_size(GTK_WINDOW(window), 1366, 768);
    driver_wait(gtk_widget_get_mapped(driver_find(window, "delay-ratio")));
}

static void damaged_state_is_ignored(void) {
    g_autoptr(GKeyFile) state = g_key_file_new();
    g_key_file_set_string(state, "units", "operating.speed", "ohm");
    g_key_file_set_string(state, "window", "width", "-3");
    state_save(state);
    g_assert_cmpstr(shown(another_window(), "operating.speed"), ==, "6000");
}

static char *saved_project(const char *name) {
    char *path = g_build_filename(scratch_folder(), name, NULL);
    g_autoptr(Project) project = project_new();
    g_assert_true(project_save(project, path, NULL));
    return path;
}

static void recent_project_opens(void) {
    MainWindow *window = driver_new_window();
    g_autofree char *path = saved_project("my_motor.taumax");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    window_open_file(window, file);

    window = driver_new_window();
    GtkMenuButton *button = driver_find(window, "recent");
    gtk_menu_button_popup(button);
    GMenuModel *menu = gtk_menu_button_get_menu_model(button);
    g_autofree char *label = NULL, *uri = NULL;
    g_menu_model_get_item_attribute(menu, 0, "label", "s", &label);
    g_menu_model_get_item_attribute(menu, 0, "target", "s", &uri);
    gtk_menu_button_popdown(button);
    assert_contains(label, "my__motor.taumax");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.open-recent", "s", uri);
    g_assert_cmpstr(document_path(main_window_document(window)), ==, path);
}

/* With the real pointer, from a window that offers the file as a file manager does. */
static void drop_on(GtkWidget *target, const char *path) {
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL),
                    *list = g_strconcat(uri, "\r\n", NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(list, strlen(list));
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/uri-list", bytes);
    GtkWidget *icon = gtk_label_new("file");
    gtk_widget_add_controller(icon, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    GtkWindow *manager = g_object_new(GTK_TYPE_WINDOW, "child", icon, "decorated", false,
                                      "default-width", 60, "default-height", 60, NULL);
    gtk_window_present(manager);
    driver_wait(gtk_widget_get_width(icon) > 0);
    driver_move(icon, 0.2, 0.2);
    driver_input(icon, "mousedown 1 sleep 0.2");
    driver_move(icon, 0.8, 0.8);
    for (int i = 1; i <= 4; i++)
        driver_move(target, 0.2 * i, 0.5);
    driver_input(target, "sleep 0.2 mouseup 1 sleep 0.3");
    gtk_window_destroy(manager);
}

static void dropped_files_open(void) {
    MainWindow *window = driver_new_window();
    Document *document = main_window_document(window);
    g_autofree char *path = saved_project("dropped.xml");
    drop_on(driver_find_type(driver_find(window, "controller.kp"), GTK_TYPE_ENTRY), path);
    driver_wait(document_path(document));
    g_assert_cmpstr(document_path(document), ==, path);

    scratch_write("step.csv", "t_ms,duty,rpm\n0,0,0\n1,1,0\n2,1,5\n3,1,7\n");
    g_autofree char *log = g_build_filename(scratch_folder(), "step.csv", NULL);
    drop_on(driver_find(window, "nyquist"), log);
    driver_wait(document_project(document)->log.recording);
    g_assert_cmpstr(gtk_stack_get_visible_child_name(driver_find(window, "views")), ==, "log");
}

static void follows_the_system_scheme(void) {
    MainWindow *window = driver_new_window();
    GtkWidget *plot = driver_find(window, "nyquist");
    g_autoptr(GDBusConnection) bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
    const char *name = g_dbus_connection_get_unique_name(bus);
    for (guint32 scheme = 1; scheme <= 2; scheme++) {
        g_dbus_connection_emit_signal(
            bus, name, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.Settings",
            "SettingChanged",
            g_variant_new_parsed("('org.freedesktop.appearance', 'color-scheme', <%u>)", scheme),
            NULL);
        driver_wait(widget_is_dark(plot) == (scheme == 1));
    }
    gtk_widget_activate_action(plot, "app.appearance", "s", "dark");
    driver_wait(widget_is_dark(plot));
    gtk_widget_activate_action(plot, "app.appearance", "s", "system");
    driver_wait(!widget_is_dark(plot));
}

static void keys_reach_views_and_help(void) {
    MainWindow *window = driver_new_window();
    driver_input(window, "key alt+2");
    driver_figure(window, "bode");
    g_assert_true(
        gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(gtk_root_get_focus(GTK_ROOT(window)))));
    driver_input(window, "key F1");
    driver_wait(driver_find(window, "figure-help"));
    assert_contains(driver_label(window, "figure-help"), figure_help("bode"));
    driver_input(window, "key Escape");
    for (size_t i = 0; i < figure_kind_count; i++)
        g_assert_nonnull(figure_help(figure_kinds[i].name));
}

static void about_and_shortcuts_open(void) {
    MainWindow *window = driver_new_window();
    driver_input(window, "key ctrl+question");
    driver_wait(driver_toplevel(GTK_TYPE_SHORTCUTS_WINDOW));
    gtk_window_destroy(driver_toplevel(GTK_TYPE_SHORTCUTS_WINDOW));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.about", NULL);
    driver_wait(driver_toplevel(GTK_TYPE_ABOUT_DIALOG));
    g_assert_cmpstr(gtk_about_dialog_get_version(driver_toplevel(GTK_TYPE_ABOUT_DIALOG)), ==,
                    APP_VERSION);
    g_assert_true(
        gtk_icon_theme_has_icon(gtk_icon_theme_get_for_display(gdk_display_get_default()), APP_ID));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GDBusConnection) bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
    /* This process plays the settings portal, on the test's own bus. */
    g_bus_own_name_on_connection(bus, "org.freedesktop.portal.Desktop", G_BUS_NAME_OWNER_FLAGS_NONE,
                                 NULL, NULL, NULL, NULL);
    driver_start();
    g_test_add_func("/desktop/narrow", narrow_window_cuts_no_figure);
    g_test_add_func("/desktop/state", state_and_units_are_remembered);
    g_test_add_func("/desktop/damaged-state", damaged_state_is_ignored);
    g_test_add_func("/desktop/recent", recent_project_opens);
    g_test_add_func("/desktop/drop", dropped_files_open);
    g_test_add_func("/desktop/scheme", follows_the_system_scheme);
    g_test_add_func("/desktop/keys", keys_reach_views_and_help);
    g_test_add_func("/desktop/about", about_and_shortcuts_open);
    return g_test_run();
}
