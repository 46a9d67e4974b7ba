#include "app/export-dialog.h"
#include "driver.h"
#include "io/export.h"
#include "support/support.h"

static ExportDialog *open_export(MainWindow *window) {
    driver_input(window, "key ctrl+e");
    driver_wait(driver_toplevel(TAUMAX_TYPE_EXPORT_DIALOG));
    ExportDialog *dialog = driver_toplevel(TAUMAX_TYPE_EXPORT_DIALOG);
    driver_wait(gtk_widget_get_width(driver_find(dialog, "c-float")) > 0);
    return dialog;
}

static char *preview_of(ExportDialog *dialog) {
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(driver_find(dialog, "preview")), "text", &text, NULL);
    return text;
}

static bool is_chosen(ExportDialog *dialog, const char *target) {
    return gtk_list_box_row_is_selected(driver_find(dialog, target));
}

static void choose(ExportDialog *dialog, const char *target) {
    driver_click(driver_find(dialog, target), 0.5, 0.5);
    driver_wait(is_chosen(dialog, target));
}

static void asks_for_what_a_target_needs_and_remembers(void) {
    MainWindow *window = driver_new_window();
    Document *document = main_window_document(window);
    ExportDialog *dialog = open_export(window);
    g_assert_true(is_chosen(dialog, "c-float"));
    g_assert_null(driver_find(dialog, "export.speed-full-scale"));
    g_assert_cmpstr(driver_label(dialog, "tau_max"), ==, "15.80 ms");
    document_flush(document);
    g_assert_false(document_is_modified(document));

    choose(dialog, "cmsis-q31");
    assert_contains(driver_label(dialog, "export-message"), "export.speed-full-scale");
    g_assert_cmpstr(driver_label(dialog, "tau_max"), ==, "—");
    GtkWidget *row = driver_find(dialog, "export.speed-full-scale");
    gtk_widget_grab_focus(driver_find_type(row, GTK_TYPE_ENTRY));
    driver_input(dialog, "key 8 0 0 0 Return");
    driver_wait(!gtk_widget_get_visible(driver_find(dialog, "export-message")));
    g_assert_cmpstr(driver_label(dialog, "tau_max"), ==, "17.42 ms");
    assert_contains(driver_label(dialog, "export-notes"), "no speed filter");

    gtk_editable_set_text(driver_find(dialog, "prefix"), "2nd");
    assert_contains(driver_label(dialog, "export-message"), "cannot be a prefix");
    gtk_editable_set_text(driver_find(dialog, "prefix"), "fan");
    g_autofree char *shown = preview_of(dialog);
    assert_contains(shown, "#define FAN_KP");
    gtk_window_close(GTK_WINDOW(dialog));
    driver_wait(!driver_toplevel(TAUMAX_TYPE_EXPORT_DIALOG));

    g_autofree char *xml = project_to_xml(document_project(document));
    g_autoptr(Project) saved = project_parse(xml, strlen(xml), NULL, NULL);
    g_autofree char *header = export_header(saved, &(ExportOptions){0}, NULL, NULL);
    g_assert_cmpstr(header, ==, shown);
    dialog = open_export(window);
    g_assert_true(is_chosen(dialog, "cmsis-q31"));
    g_autofree char *again = preview_of(dialog);
    g_assert_cmpstr(again, ==, shown);
}

static void copies_with_feedback(void) {
    ExportDialog *dialog = open_export(driver_new_window());
    driver_input(dialog, "key alt+o");
    GtkStack *label = driver_find(dialog, "copy-label");
    driver_wait(g_str_equal(gtk_stack_get_visible_child_name(label), "copied"));

    g_auto(GValue) copied = G_VALUE_INIT;
    g_value_init(&copied, G_TYPE_STRING);
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(dialog));
    g_assert_true(
        gdk_content_provider_get_value(gdk_clipboard_get_content(clipboard), &copied, NULL));
    g_autofree char *shown = preview_of(dialog);
    g_assert_cmpstr(g_value_get_string(&copied), ==, shown);
}

static void consent_does_not_carry_over(void) {
    MainWindow *window = driver_new_window();
    driver_type(window, "operating.speed", "500");
    ExportDialog *dialog = open_export(window);
    gtk_check_button_set_active(driver_find(dialog, "force"), true);
    assert_contains(driver_label(dialog, "export-message"), "forced");
    choose(dialog, "arduino-pid");
    assert_contains(driver_label(dialog, "export-message"), "not exported");
    g_autofree char *shown = preview_of(dialog);
    g_assert_cmpstr(shown, ==, "");
}

static void switches_the_schedule_on(void) {
    ExportDialog *dialog = open_export(driver_new_window());
    gtk_check_button_set_active(driver_find(dialog, "schedule"), true);
    driver_wait(gtk_widget_get_opacity(driver_find(dialog, "preview")) == 1);
    g_autofree char *shown = preview_of(dialog);
    assert_contains(shown, "SPEED_PI_SCHEDULE_POINTS");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/export-dialog/needs", asks_for_what_a_target_needs_and_remembers);
    g_test_add_func("/export-dialog/copy", copies_with_feedback);
    g_test_add_func("/export-dialog/consent", consent_does_not_carry_over);
    g_test_add_func("/export-dialog/schedule", switches_the_schedule_on);
    return g_test_run();
}
