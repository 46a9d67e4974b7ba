#include "driver.h"

#include "app/application.h"
#include "app/state.h"

#include <gdk/x11/gdkx.h>

static GtkApplication *application;

void driver_start(void) {
    base_init();
    application = application_new();
    g_application_set_flags(G_APPLICATION(application), G_APPLICATION_NON_UNIQUE);
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", false, NULL);
}

static gboolean set_flag(void *flag) {
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

void driver_pause(int milliseconds) {
    bool over = false;
    g_timeout_add_full(G_PRIORITY_LOW, milliseconds, set_flag, &over, NULL);
    while (!over)
        g_main_context_iteration(NULL, true);
}

int driver_count_frames(MainWindow *window, int milliseconds) {
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    gint64 before = gdk_frame_clock_get_frame_counter(clock);
    driver_pause(milliseconds);
    return (int)(gdk_frame_clock_get_frame_counter(clock) - before);
}

static gboolean set_flag_on_tick(GtkWidget *widget, GdkFrameClock *clock, void *flag) {
    return set_flag(flag);
}

static void wait_for_layout(GtkWidget *widget) {
    for (int frame = 0; frame < 2; frame++) {
        bool ticked = false;
        gtk_widget_add_tick_callback(widget, set_flag_on_tick, &ticked, NULL);
        driver_wait(ticked);
    }
}

MainWindow *driver_new_window(void) {
    while (gtk_application_get_windows(application))
        gtk_window_destroy(gtk_application_get_windows(application)->data);
    g_autoptr(GKeyFile) nothing = g_key_file_new();
    state_save(nothing);
    MainWindow *window = main_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    wait_for_layout(GTK_WIDGET(window));
    return window;
}

static GtkWidget *find(GtkWidget *widget, const char *name, GType type) {
    if (name ? g_str_equal(gtk_widget_get_name(widget), name)
             : G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        return widget;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = find(child, name, type);
        if (found)
            return found;
    }
    return NULL;
}

void *driver_find(void *root, const char *name) {
    return find(root, name, 0);
}

void *driver_find_type(void *root, GType type) {
    return find(root, NULL, type);
}

const char *driver_label(void *root, const char *name) {
    return gtk_label_get_text(driver_find(root, name));
}

void *driver_toplevel(GType type) {
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *item = windows; item; item = item->next)
        if (G_TYPE_CHECK_INSTANCE_TYPE(item->data, type) && gtk_widget_get_mapped(item->data))
            return item->data;
    return NULL;
}

const Figure *driver_figure(MainWindow *window, const char *name) {
    PlotView *plot = driver_find(window, name);
    const Params *params = document_params(main_window_document(window));
    driver_wait(plot_view_figure(plot) && params_equal(plot_view_params(plot), params) &&
                !plot_view_figure(plot)->partial);
    return plot_view_figure(plot);
}

void driver_show_view(MainWindow *window, const char *name) {
    gtk_stack_set_visible_child_name(driver_find(window, "views"), name);
    wait_for_layout(GTK_WIDGET(window));
}

GtkWidget *driver_row(MainWindow *window, const char *key) {
    GtkWidget *row = driver_find(window, key), *section = driver_find(window, "controller");
    GtkWidget *sidebar = gtk_widget_get_parent(section);
    for (; !row && section; section = gtk_widget_get_next_sibling(section)) {
        gtk_expander_set_expanded(GTK_EXPANDER(section), true);
        row = driver_find(window, key);
    }
    g_assert_nonnull(row);
    wait_for_layout(row);
    graphene_rect_t bounds;
    g_assert_true(gtk_widget_compute_bounds(row, sidebar, &bounds));
    gtk_adjustment_set_value(
        gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(gtk_widget_get_parent(sidebar))),
        bounds.origin.y - 200);
    wait_for_layout(row);
    return row;
}

static unsigned long window_id(GtkWidget *widget) {
    return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

static void note_exit(GObject *process, GAsyncResult *result, void *flag) {
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    set_flag(flag);
}

static void run_xdotool(const char *command_line) {
    g_auto(GStrv) arguments = NULL;
    g_assert_true(g_shell_parse_argv(command_line, NULL, &arguments, NULL));
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)arguments, G_SUBPROCESS_FLAGS_NONE, NULL);
    bool exited = false;
    g_subprocess_wait_check_async(process, NULL, note_exit, &exited);
    driver_wait(exited);
    gdk_display_sync(gdk_display_get_default());
    driver_pause(40);
}

void driver_input(void *widget, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *input = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command_line =
        g_strdup_printf("xdotool windowfocus %lu %s", window_id(widget), input);
    run_xdotool(command_line);
}

void driver_move(void *widget, double x, double y) {
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0, top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    graphene_point_t point = {(float)(x * gtk_widget_get_width(widget)),
                              (float)(y * gtk_widget_get_height(widget))};
    g_assert_true(gtk_widget_compute_point(widget, GTK_WIDGET(native), &point, &point));
    driver_input(widget, "mousemove --window %lu %.0f %.0f", window_id(widget), left + point.x,
                 top + point.y);
}

void driver_click(void *widget, double x, double y) {
    driver_move(widget, x, y);
    driver_input(widget, "click 1");
}

void driver_drag(void *widget, double from_x, double to_x, double y) {
    driver_move(widget, from_x, y);
    driver_input(widget, "mousedown 1");
    driver_move(widget, (from_x + to_x) / 2, y);
    driver_move(widget, to_x, y);
    driver_input(widget, "mouseup 1");
}

void driver_type(MainWindow *window, const char *key, const char *text) {
    GtkWidget *entry = driver_find_type(driver_row(window, key), GTK_TYPE_ENTRY);
    gtk_widget_grab_focus(entry);
    driver_input(entry, "key ctrl+a type -- '%s\r'", text);
}

void driver_choose_file(const char *path) {
    driver_wait(driver_toplevel(GTK_TYPE_FILE_CHOOSER_DIALOG));
    GtkFileChooser *chooser = driver_toplevel(GTK_TYPE_FILE_CHOOSER_DIALOG);
    wait_for_layout(GTK_WIDGET(chooser));
    bool opening = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_OPEN;
    driver_input(chooser, "key %s", opening ? "ctrl+l" : "ctrl+a");
    driver_input(chooser, "type -- '%s'", path);
    for (int tries = 0; tries < 30 && driver_toplevel(GTK_TYPE_FILE_CHOOSER_DIALOG); tries++) {
        gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
        for (int i = 0; i < 100 && driver_toplevel(GTK_TYPE_FILE_CHOOSER_DIALOG); i++)
            driver_pause(10);
    }
    g_assert_null(driver_toplevel(GTK_TYPE_FILE_CHOOSER_DIALOG));
}

char *driver_answer(int response) {
    driver_wait(driver_toplevel(GTK_TYPE_MESSAGE_DIALOG));
    GtkDialog *dialog = driver_toplevel(GTK_TYPE_MESSAGE_DIALOG);
    char *details = NULL;
    g_object_get(dialog, "secondary-text", &details, NULL);
    gtk_dialog_response(dialog, response);
    return details;
}
