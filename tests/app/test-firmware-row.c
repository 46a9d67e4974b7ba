#include "app/firmware-row.h"
#include "design/firmware.h"
#include "driver.h"

static unsigned index_of(const char *name) {
    return (unsigned)(firmware_preset_find(name, NULL) - firmware_presets);
}

static void test_chooser(void) {
    g_autoptr(Document) document = document_new();
    g_autoptr(GtkWidget) row = g_object_ref_sink(firmware_row_new(document));
    GtkDropDown *list = driver_find_type(row, GTK_TYPE_DROP_DOWN);
    Params params = *document_params(document);
    g_assert_false(document_can_undo(document));

    gtk_drop_down_set_selected(list, index_of("microchip-an957"));
    g_assert_cmpfloat(document_params(document)->sensor.window, ==, 6);
    g_assert_cmpfloat(document_params(document)->sensor.refresh, ==, 6);
    document_undo(document);
    g_assert_true(params_equal(document_params(document), &params));
    g_assert_cmpuint(gtk_drop_down_get_selected(list), ==, index_of("simplefoc"));
    g_assert_true(document_can_redo(document));

    gtk_drop_down_set_selected(list, index_of("nxp"));
    g_assert_cmpuint(gtk_drop_down_get_selected(list), ==, index_of("nxp"));

    gtk_drop_down_set_selected(list, (unsigned)firmware_preset_count);
    g_assert_cmpuint(gtk_drop_down_get_selected(list), ==, index_of("st-mcsdk"));

    params.sensor.window = 5;
    document_set_params(document, &params);
    g_assert_cmpuint(gtk_drop_down_get_selected(list), ==, firmware_preset_count);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/firmware-row/chooser", test_chooser);
    return g_test_run();
}
