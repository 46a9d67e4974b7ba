#include "base/number.h"
#include "plot/figure.h"

#include <string.h>

typedef struct {
    int count;
    const char *names[3 * MAX_PANELS];
} Columns;

static void columns_add(Columns *columns, const char *name) {
    for (int i = 0; i < columns->count; i++)
        if (g_strcmp0(columns->names[i], name) == 0)
            return;
    if (name)
        columns->names[columns->count++] = name;
}

static Columns columns_of(const Figure *figure) {
    Columns columns = {0};
    for (int i = 0; i < figure->panel_count; i++) {
        columns_add(&columns, figure->panels[i].parameter.column);
        columns_add(&columns, figure->panels[i].x.column);
        columns_add(&columns, figure->panels[i].y.column);
    }
    return columns;
}

/* Quoted as RFC 4180 asks, and never taken for a formula by a spreadsheet. */
static char *text_cell(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    GString *cell = g_string_new(valid);
    char first = valid[strspn(valid, " ")];
    if (first && strchr("=+-@\t\r\n", first))
        g_string_prepend_c(cell, '\'');
    if (strpbrk(valid, "\",;\t\r\n")) {
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_append_c(g_string_prepend_c(cell, '"'), '"');
    }
    return g_string_free(cell, false);
}

static double in_si(const Axis *axis, double value) {
    return axis->column_factor > 0 ? axis->column_factor * value : value;
}

static double value_in(const char *column, const Panel *panel, const Series *series, size_t row) {
    if (g_strcmp0(column, panel->x.column) == 0)
        return in_si(&panel->x, series_point(series, row).x);
    if (g_strcmp0(column, panel->y.column) == 0)
        return in_si(&panel->y, series_point(series, row).y);
    if (g_strcmp0(column, panel->parameter.column) == 0 && row < series->parameters->len)
        return g_array_index(series->parameters, double, row);
    return NAN;
}

static void append_series(GString *csv, const Columns *columns, const Panel *panel,
                          const Series *series) {
    g_autofree char *name = text_cell(series->name);
    for (size_t row = 0; row < series->points->len; row++) {
        if (!point_is_finite(series_point(series, row)))
            continue;
        g_string_append(csv, name);
        for (int i = 0; i < columns->count; i++) {
            double value = value_in(columns->names[i], panel, series, row);
            g_string_append_c(csv, ',');
            if (isfinite(value))
                g_string_append(csv, number_exact(value).text);
        }
        g_string_append_c(csv, '\n');
    }
}

char *figure_to_csv(const Figure *figure) {
    Columns columns = columns_of(figure);
    GString *csv = g_string_new("series");
    for (int i = 0; i < columns.count; i++)
        g_string_append_printf(csv, ",%s", columns.names[i]);
    g_string_append_c(csv, '\n');
    for (int i = 0; i < figure->panel_count; i++) {
        const Panel *panel = &figure->panels[i];
        for (size_t j = 0; j < panel->series->len; j++) {
            const Series *series = panel->series->pdata[j];
            if (!series->hidden)
                append_series(csv, &columns, panel, series);
        }
    }
    return g_string_free(csv, false);
}
