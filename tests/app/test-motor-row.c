#include "app/datasheet-dialog.h"
#include "design/goal.h"
#include "driver.h"
#include "io/motor-library.h"
#include "support/support.h"

enum { TEKNIC = 4, BUILT_IN = 5 };

static GtkDropDown *open_chooser(MainWindow *window) {
    driver_row(window, "motor.resistance");
    return driver_find_type(driver_find(window, "motor-row"), GTK_TYPE_DROP_DOWN);
}

static void press(void *root, const char *name) {
    g_signal_emit_by_name(driver_find(root, name), "clicked");
}

static void test_offer(void) {
    MainWindow *window = driver_new_window();
    Document *document = main_window_document(window);
    GtkDropDown *list = open_chooser(window);
    GtkWidget *take = driver_find(window, "take-offer");
    Params before = *document_params(document);
    g_assert_cmpuint(gtk_drop_down_get_selected(list), ==, 0);
    g_assert_false(gtk_widget_is_visible(take));

    gtk_drop_down_set_selected(list, TEKNIC);
    driver_wait(gtk_widget_get_sensitive(take));
    g_assert_cmpfloat(document_params(document)->controller.kp, ==, before.controller.kp);
    assert_contains(driver_label(window, "offered-speeds"), "5968 rpm");
    press(window, "take-offer");
    g_assert_false(gtk_widget_is_visible(take));
    g_assert_true(goal_check(document_params(document)).met);
    assert_close(document_params(document)->operating.speed_rad_s, 4800 * RAD_S_PER_RPM, 1e-12, 0);
    document_undo(document);
    document_undo(document);
    g_assert_true(params_equal(document_params(document), &before));

    gtk_drop_down_set_selected(list, 1);
    g_assert_true(gtk_widget_is_visible(take));
    driver_type(window, "motor.resistance", "3");
    driver_wait(gtk_drop_down_get_selected(list) == BUILT_IN);
    g_assert_false(gtk_widget_is_visible(take));
}

static GtkWidget *open_dialog(MainWindow *window) {
    press(window, "from-datasheet");
    GtkWidget *dialog = driver_toplevel(TAUMAX_TYPE_DATASHEET_DIALOG);
    driver_wait(gtk_widget_get_width(dialog) > 0);
    const char *typed[][2] = {{"resistance", "120 mΩ"},
                              {"inductance", "40 uH"},
                              {"poles", "14"},
                              {"speed-constant", "920 KV"},
                              {"mechanical-time", "20"}};
    for (size_t i = 0; i < G_N_ELEMENTS(typed); i++)
        gtk_editable_set_text(driver_find(dialog, typed[i][0]), typed[i][1]);
    gtk_drop_down_set_selected(driver_find(dialog, "poles.convention"), 1);
    return dialog;
}

static void test_apply(void) {
    MainWindow *window = driver_new_window();
    Document *document = main_window_document(window);
    open_chooser(window);
    GtkWidget *dialog = open_dialog(window), *voltage = driver_find(dialog, "voltage");
    g_signal_emit_by_name(driver_find(dialog, "resistance"), "activate");
    g_assert_true(gtk_widget_is_ancestor(gtk_root_get_focus(GTK_ROOT(dialog)),
                                         driver_find(dialog, "inductance")));
    gtk_editable_set_text(GTK_EDITABLE(voltage), "12 A");
    g_signal_emit_by_name(voltage, "activate");
    g_assert_true(gtk_widget_has_css_class(voltage, "error"));
    gtk_widget_activate_action(dialog, "datasheet.apply", NULL);
    g_assert_false(document_can_undo(document));

    gtk_editable_set_text(GTK_EDITABLE(voltage), "12");
    g_assert_false(gtk_widget_has_css_class(voltage, "error"));
    driver_input(dialog, "key alt+a");
    driver_wait(document_can_undo(document));
    g_assert_cmpfloat(document_params(document)->motor.pole_pairs, ==, 7);
    assert_close(document_params(document)->motor.inertia_kg_m2, 179.56e-7, 1e-4, 0);
    g_assert_true(gtk_widget_is_visible(driver_find(window, "take-offer")));
    document_undo(document);
    g_assert_false(document_can_undo(document));
}

static double saved_resistance_ohm(void) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) motors = motor_library_load(warnings);
    const NamedMotor *motor = motors_lookup(motors, "Fan <b>");
    return motor ? motor->params.motor.resistance_ohm : 0;
}

static void save_as(GtkWidget *dialog, const char *name) {
    gtk_editable_set_text(driver_find(dialog, "motor-name"), name);
    gtk_widget_activate_action(dialog, "datasheet.save", NULL);
}

static void test_library(void) {
    g_autofree char *folder = motor_library_folder(), *kept = NULL;
    g_autofree char *damaged = g_build_filename(folder, "fan--b-.taumax", NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(damaged, "<taumax", -1, NULL));

    MainWindow *window = driver_new_window();
    GtkDropDown *list = open_chooser(window);
    GtkWidget *dialog = open_dialog(window);
    assert_contains(
        gtk_label_get_text(driver_find_type(driver_find(dialog, "skipped"), GTK_TYPE_LABEL)),
        "fan--b-");
    save_as(dialog, "BL3056");
    assert_contains(driver_label(dialog, "saved"), "built-in");
    save_as(dialog, "Fan <b>");
    g_assert_cmpfloat(saved_resistance_ohm(), ==, 0.12);
    g_assert_cmpuint(g_list_model_get_n_items(gtk_drop_down_get_model(list)), ==, BUILT_IN + 2);

    gtk_editable_set_text(driver_find(dialog, "resistance"), "0.2");
    save_as(dialog, "fan <B>");
    g_free(driver_answer(GTK_RESPONSE_CANCEL));
    g_assert_cmpfloat(saved_resistance_ohm(), ==, 0.12);
    save_as(dialog, "fan <B>");
    g_free(driver_answer(GTK_RESPONSE_YES));
    g_assert_cmpfloat(saved_resistance_ohm(), ==, 0.2);

    press(dialog, "remove");
    g_free(driver_answer(GTK_RESPONSE_YES));
    g_assert_cmpfloat(saved_resistance_ohm(), ==, 0);
    g_assert_true(g_file_get_contents(damaged, &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, "<taumax");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/motor-row/offer", test_offer);
    g_test_add_func("/motor-row/apply", test_apply);
    g_test_add_func("/motor-row/library", test_library);
    return g_test_run();
}
