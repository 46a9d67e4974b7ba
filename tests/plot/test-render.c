#include "plot/clutter.h"
#include "plot/theme.h"
#include "plot/ticks.h"
#include "plot/trace.h"
#include "support/support.h"

enum { WIDTH = 520, HEIGHT = 480 };

static Axis axis(double min, double max, bool log) {
    return (Axis){"Axis", "s", "column", log, .fit = {min, max}};
}

static Frame frame_of(const Figure *figure, int panel) {
    View view = figure_fit(figure);
    return figure_frame(figure, &view, &THEME_DEFAULT, WIDTH, HEIGHT, panel);
}

static cairo_surface_t *drawn(const Figure *figure, const Theme *theme) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    View view = figure_fit(figure);
    figure_draw(figure, &view, theme, cr, WIDTH, HEIGHT);
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    g_assert_true(matrix.yy == 1 && matrix.y0 == 0);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

static bool shows(cairo_surface_t *surface, Point pixel, Colour colour) {
    const unsigned char *row = cairo_image_surface_get_data(surface) +
                               (ptrdiff_t)pixel.y * cairo_image_surface_get_stride(surface);
    guint32 rgb = ((const guint32 *)row)[(int)pixel.x];
    return fabs((rgb >> 16 & 0xff) / 255.0 - colour.red) < 0.05 &&
           fabs((rgb >> 8 & 0xff) / 255.0 - colour.green) < 0.05 &&
           fabs((rgb & 0xff) / 255.0 - colour.blue) < 0.05;
}

static void test_mapping(void) {
    Frame frame = {{10, 20, 300, 100}, {{1, 1000}, {-1, 3}}, .log_x = true};
    Point pixel = frame_to_pixel(&frame, (Point){10, 0});
    assert_close(pixel.x, 110, 1e-12, 0);
    assert_close(pixel.y, 95, 1e-12, 0);
    Point data = frame_to_data(&frame, (Point){210, 20});
    assert_close(data.x, 100, 1e-12, 0);
    assert_close(data.y, 3, 1e-12, 0);
}

static void test_equal_axes(void) {
    g_autoptr(Figure) figure = figure_new("");
    figure_add_panel(figure, axis(-1, 1, false), axis(-4, 4, false))->equal_axes = true;
    Frame frame = frame_of(figure, 0);
    Point origin = frame_to_pixel(&frame, (Point){0, 0});
    Point corner = frame_to_pixel(&frame, (Point){1, 1});
    assert_close(corner.x - origin.x, origin.y - corner.y, 1e-12, 0);
    assert_close(frame.view.y.max, 4, 1e-12, 0);
}

/* PLplot must put a curve where frame_to_pixel() says, in every panel and theme. */
static void test_curves_lie_on_their_pixels(void) {
    g_autoptr(Figure) figure = figure_new("");
    for (int i = 0; i < MAX_PANELS; i++) {
        Panel *panel = figure_add_panel(figure, axis(1, 1e4, true), axis(1, 100, i == 1));
        Series *series = panel_add_series(panel, "a", NULL, INK_BLUE + i, STROKE_MAIN);
        series_add(series, 1e-30, 37);
        series_add(series, 300, 37);
        series_add(series, 300, 1e300);
    }
    for (int dark = 0; dark < 2; dark++) {
        Theme theme = {dark, .scale = 1};
        cairo_surface_t *surface = drawn(figure, &theme);
        g_assert_true(shows(surface, (Point){1, 1}, theme_paper(&theme)));
        double above = 0;
        for (int i = 0; i < MAX_PANELS; i++) {
            Frame frame = frame_of(figure, i);
            Colour ink = theme_ink(&theme, INK_BLUE + i);
            g_assert_true(shows(surface, frame_to_pixel(&frame, (Point){15, 37}), ink));
            g_assert_true(shows(surface, frame_to_pixel(&frame, (Point){300, 90}), ink));
            g_assert_false(shows(surface, frame_to_pixel(&frame, (Point){3000, 37}), ink));
            g_assert_cmpfloat(frame.box.y, >, above);
            above = frame.box.y + frame.box.height;
        }
        cairo_surface_destroy(surface);
    }
}

static void assert_ticks(Axis along, double room, const char *labels, const char *title) {
    Ticks ticks;
    ticks_choose(&ticks, &along, along.fit, room);
    g_autoptr(GString) joined = g_string_new("");
    for (int i = 0; i < ticks.count; i++)
        if (*ticks.at[i].label)
            g_string_append_printf(joined, "%s%s", joined->len ? " " : "", ticks.at[i].label);
    g_autofree char *actual_title = ticks_title(&ticks, &along);
    g_assert_cmpstr(joined->str, ==, labels);
    g_assert_cmpstr(actual_title, ==, title);
}

static void test_fixed_series_lie_with_the_axes(void) {
    g_autoptr(Figure) figure = figure_new("");
    Panel *panel = figure_add_panel(figure, axis(0, 1, false), axis(0, 1, false));
    for (int fixed = 0; fixed <= 1; fixed++) {
        Series *series = panel_add_series(panel, "level", NULL, INK_BLUE, STROKE_MAIN);
        series->fixed = fixed;
        series_add(series, 0, 0.3 + 0.4 * fixed);
        series_add(series, 1, 0.3 + 0.4 * fixed);
    }
    Frame frame = frame_of(figure, 0);
    View view = figure_fit(figure);
    Colour blue = theme_ink(&THEME_DEFAULT, INK_BLUE);
    for (int axes = 0; axes <= 1; axes++) {
        cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
        cairo_t *cr = cairo_create(surface);
        (axes ? figure_draw_axes : figure_draw_content)(figure, &view, &THEME_DEFAULT, cr, WIDTH,
                                                        HEIGHT);
        cairo_destroy(cr);
        cairo_surface_flush(surface);
        g_assert_true(shows(surface, frame_to_pixel(&frame, (Point){0.5, 0.7}), blue) == axes);
        g_assert_true(shows(surface, frame_to_pixel(&frame, (Point){0.5, 0.3}), blue) != axes);
        cairo_surface_destroy(surface);
    }
}

static void test_ticks(void) {
    assert_ticks(axis(-0.3, 0.6, false), 5, "−0.2 0 0.2 0.4 0.6", "Axis (s)");
    assert_ticks(axis(-1, 9.9, false), 2, "0 5", "Axis (s)");
    assert_ticks(axis(0, 3e-5, false), 3, "0 10 20 30", "Axis (10<sup>−6</sup> s)");
    assert_ticks(axis(0.1, 100, true), 6, "0.1 1 10 100", "Axis (s)");
    assert_ticks(axis(1, 20, true), 6, "1 2 5 10 20", "Axis (s)");
    assert_ticks(axis(1e4, 1e6, true), 3, "10<sup>4</sup> 10<sup>5</sup> 10<sup>6</sup>",
                 "Axis (s)");
    assert_ticks((Axis){"Time", "s", .prefixed = true, .fit = {0, 0.15}}, 4, "0 50 100 150",
                 "Time (ms)");
    assert_ticks((Axis){"Phase", "°", .fit = {-280, 0}}, 5, "−270 −180 −90 0", "Phase (°)");
}

static void test_thinning(void) {
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(Point));
    for (int i = 0; i <= 4000; i++) {
        Point point = {i / 4000.0, i == 1234 ? 0.9 : 0.5};
        g_array_append_val(points, point);
    }
    Frame frame = {{0, 0, 400, 400}, .view = {{0, 1}, {0, 1}}};
    g_autoptr(GArray) pixels = trace_curve(&frame, points);
    double top = INFINITY;
    for (size_t i = 0; i < pixels->len; i++)
        top = fmin(top, g_array_index(pixels, Point, i).y);
    g_assert_cmpuint(pixels->len, <, 50);
    assert_close(top, 40, 1e-9, 0);
}

static void test_labels_keep_apart(void) {
    Clutter clutter = {.box = {0, 0, 400, 300}};
    Box a = clutter_place(&clutter, (Point){390, 150}, (Point){60, 16}, 10);
    Box b = clutter_place(&clutter, (Point){390, 150}, (Point){60, 16}, 10);
    g_assert_true(fabs(a.x - b.x) >= 60 || fabs(a.y - b.y) >= 16);
    g_assert_cmpfloat(fmax(a.x, b.x), <=, 340);
}

static void test_legend_toggles(void) {
    g_autoptr(Figure) figure = figure_new("");
    Panel *panel = figure_add_panel(figure, axis(0, 1, false), axis(0, 1, false));
    series_set_toggle(panel_add_series(panel, "a", "Same", INK_BLUE, STROKE_MAIN), 3, 1U << 3);
    series_set_toggle(panel_add_series(panel, "b", "Same", INK_BLUE, STROKE_MAIN), 5, 0);
    View view = figure_fit(figure);
    const struct {
        double x, y;
        int toggle;
    } clicks[] = {{240, 15, 3}, {280, 15, 5}, {5, 15, NO_TOGGLE}, {240, 200, NO_TOGGLE}};
    for (size_t i = 0; i < G_N_ELEMENTS(clicks); i++)
        g_assert_cmpint(figure_legend_toggle_at(figure, &view, &THEME_DEFAULT, WIDTH, HEIGHT,
                                                clicks[i].x, clicks[i].y),
                        ==, clicks[i].toggle);
}

static void test_odd_ranges_and_sizes(void) {
    const Range ranges[] = {{0, 0},  {5, 5},        {NAN, 1},      {-INFINITY, INFINITY},
                            {2, -2}, {1e-90, 1e90}, {1, 1 + 2e-9}, {-1e300, 1e300}};
    const double sizes[] = {0, 1, 30, 200};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 200, 200);
    cairo_t *cr = cairo_create(surface);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(ranges); i++) {
        g_autoptr(Figure) figure = figure_new("");
        Axis odd = axis(ranges[i / 2].min, ranges[i / 2].max, i % 2);
        Panel *panel = figure_add_panel(figure, odd, odd);
        for (int shape = MARK_DOT; shape <= MARK_DISC; shape++)
            panel_add_mark(panel, (Mark){shape,
                                         INK_TEXT,
                                         {ranges[i / 2].min, 1},
                                         {1, INFINITY},
                                         ranges[i / 2].min,
                                         g_strdup("mark"),
                                         false});
        View view = figure_fit(figure);
        g_assert_cmpfloat(view.panels[0].x.min, <, view.panels[0].x.max);
        g_assert_true(isfinite(view.panels[0].x.max - view.panels[0].x.min));
        for (size_t j = 0; j < G_N_ELEMENTS(sizes); j++)
            figure_draw(figure, &view, &THEME_DEFAULT, cr, sizes[j], sizes[j]);
    }
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/mapping", test_mapping);
    g_test_add_func("/render/equal-axes", test_equal_axes);
    g_test_add_func("/render/curves-lie-on-their-pixels", test_curves_lie_on_their_pixels);
    g_test_add_func("/render/fixed-series", test_fixed_series_lie_with_the_axes);
    g_test_add_func("/render/ticks", test_ticks);
    g_test_add_func("/render/thinning", test_thinning);
    g_test_add_func("/render/labels-keep-apart", test_labels_keep_apart);
    g_test_add_func("/render/legend-toggles", test_legend_toggles);
    g_test_add_func("/render/odd-ranges-and-sizes", test_odd_ranges_and_sizes);
    return g_test_run();
}
