#include "io/columns.h"

#include "base/number.h"
#include "io/json.h"

static void append_field(GString *text, double value) {
    if (isfinite(value))
        g_string_append(text, number_exact(value).text);
    else if (isinf(value))
        g_string_append(text, value > 0 ? "inf" : "-inf");
}

void columns_to_csv(const Column *columns, size_t count, size_t rows, GString *text) {
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s%c", columns[i].name, i + 1 < count ? ',' : '\n');
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < count; i++) {
            append_field(text, columns[i].values[row]);
            g_string_append_c(text, i + 1 < count ? ',' : '\n');
        }
    }
}

void columns_to_json(const Column *columns, size_t count, size_t rows, GString *text) {
    g_autoptr(JsonBuilder) json = json_start();
    for (size_t i = 0; i < count; i++)
        json_put_numbers(json, columns[i].name, columns[i].values, rows);
    json_finish(json, text);
}
