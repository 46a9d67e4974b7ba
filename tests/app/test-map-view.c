#include "app/plot-handle.h"
#include "driver.h"

static void the_handle_moves_the_gains(void) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "map");
    const Raster *raster = driver_figure(window, "map")->panels[0].raster;
    PlotView *plot = driver_find(window, "map");
    Document *document = plot_view_document(plot);
    const Params before = *document_params(document);
    Point handle = plot_handle_pixel(plot);
    double x = handle.x / gtk_widget_get_width(GTK_WIDGET(plot));
    double y = handle.y / gtk_widget_get_height(GTK_WIDGET(plot));

    driver_drag(plot, x, x - 0.2, y);
    driver_wait(document_params(document)->controller.kp < before.controller.kp / 2 &&
                !document_is_dragging(document));
    g_assert_false(plot_view_is_moved(plot));
    g_assert_true(driver_figure(window, "map")->panels[0].raster == raster);
    document_undo(document);
    g_assert_true(params_equal(document_params(document), &before));

    driver_input(plot, "key shift+Up");
    driver_wait(document_params(document)->controller.ki > before.controller.ki);
    g_assert_cmpfloat(document_params(document)->controller.kp, ==, before.controller.kp);

    driver_drag(plot, 0.3, 0.4, 0.7);
    driver_wait(plot_view_is_moved(plot));
    g_assert_cmpfloat(document_params(document)->controller.kp, ==, before.controller.kp);
    g_assert_cmpfloat(driver_figure(window, "map")->panels[0].raster->area.x.min, ==,
                      plot_view_view(plot)->panels[0].x.min);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/map-view/handle", the_handle_moves_the_gains);
    return g_test_run();
}
