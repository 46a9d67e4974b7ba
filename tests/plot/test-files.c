#include "plot/text.h"
#include "support/support.h"

#include <glib/gstdio.h>

static Figure *figure_named(const char *text) {
    Figure *figure = figure_new(text);
    Panel *panel = figure_add_panel(figure, (Axis){"Time", "s", "time_s", .fit = {0, 1}},
                                    (Axis){"Speed", NULL, "speed_rad_s", .fit = {0, 1}});
    Series *series = panel_add_series(panel, text, text, INK_BLUE, STROKE_MAIN);
    series_add(series, 0, 0.1);
    series_add(series, NAN, NAN);
    series_add(series, 1, -2.5);
    figure->caption = g_strdup(text);
    figure->message = g_strdup(text);
    return figure;
}

static char *scratch_path(const char *name) {
    g_assert_cmpint(g_mkdir_with_parents(g_get_user_cache_dir(), 0700), ==, 0);
    return g_build_filename(g_get_user_cache_dir(), name, NULL);
}

static char *saved(const Figure *figure, const char *name) {
    g_autofree char *path = scratch_path(name);
    g_autoptr(GError) error = NULL;
    char *contents = NULL;
    figure_save(figure, NULL, path, &error);
    g_assert_no_error(error);
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static void test_formats(void) {
    const char *const starts[][2] = {
        {"a.png", "\x89PNG\r\n"},
        {"a.PDF", "%PDF-"},
        {"a.svg", "<?xml"},
        {"a.csv", "series,time_s,speed_rad_s\nplain,0,0.1\nplain,1,-2.5\n"},
    };
    g_autoptr(Figure) figure = figure_named("plain");
    for (size_t i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autofree char *contents = saved(figure, starts[i][0]);
        g_assert_true(g_str_has_prefix(contents, starts[i][1]));
    }
}

static void test_refusals(void) {
    const char *const causes[][2] = {{"a.gif", ".png, .svg"}, {"missing/a.pdf", "a.pdf"}};
    g_autoptr(Figure) figure = figure_named("plain");
    for (size_t i = 0; i < G_N_ELEMENTS(causes); i++) {
        g_autofree char *path = scratch_path(causes[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_false(figure_save(figure, NULL, path, &error));
        assert_contains(error->message, causes[i][1]);
        g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    }
}

static void test_text_is_inert(void) {
    g_autofree char *long_text = g_strnfill(3000, '#');
    const char *const texts[] = {"<script>&#u%s%n#(2", "\xff\xfe<b>", long_text};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(Figure) figure = figure_named(texts[i]);
        g_autofree char *svg = saved(figure, "a.svg"), *csv = saved(figure, "a.csv");
        g_assert_null(strstr(svg, "<script"));
        g_assert_true(g_utf8_validate(svg, -1, NULL) && g_utf8_validate(csv, -1, NULL));
    }
    g_autofree char *escaped = text_escape("<b>a</b>\n&");
    g_assert_cmpstr(escaped, ==, "&lt;b&gt;a&lt;/b&gt; &amp;");

    g_autoptr(Figure) figure = figure_named("=SUM(1,\"2\")");
    g_autofree char *csv = figure_to_csv(figure);
    assert_contains(csv, "\n\"'=SUM(1,\"\"2\"\")\",0,0.1\n");
}

static void test_csv_of_stacked_panels(void) {
    g_autoptr(Figure) figure = figure_new("");
    const char *const columns[] = {"gain_db", "phase_deg"};
    for (int i = 0; i < 2; i++) {
        Panel *panel = figure_add_panel(figure, (Axis){.column = "frequency_rad_s"},
                                        (Axis){.column = columns[i]});
        series_add(panel_add_series(panel, "loop", NULL, INK_BLUE, STROKE_MAIN), 10, i + 1);
        Series *hidden = panel_add_series(panel, "hidden", NULL, INK_BLUE, STROKE_MAIN);
        series_add(hidden, 1, 1);
        series_set_toggle(hidden, 0, 1);
    }
    g_autofree char *csv = figure_to_csv(figure);
    g_assert_cmpstr(csv, ==, "series,frequency_rad_s,gain_db,phase_deg\nloop,10,1,\nloop,10,,2\n");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/files/formats", test_formats);
    g_test_add_func("/files/refusals", test_refusals);
    g_test_add_func("/files/text-is-inert", test_text_is_inert);
    g_test_add_func("/files/csv-of-stacked-panels", test_csv_of_stacked_panels);
    return g_test_run();
}
