#include "cli/report.h"

#include <string.h>

enum { MOST_COLUMNS = 16, GAP = 2 };

/* In terminal cells: a Chinese character takes two, and an accent none. */
static int width_of(const char *cell, const char *end) {
    int width = 0;
    for (const char *c = cell; c < end; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

/* Widens `widths` to fit the rows, and appends the rows at those widths unless `text` is NULL. */
static void lay_out(const char *rows, int widths[MOST_COLUMNS], GString *text) {
    int column = 0;
    for (const char *cell = rows; *cell;) {
        const char *end = cell + strcspn(cell, "\t\n");
        int padding = 0;
        if (*end == '\t') {
            int width = width_of(cell, end);
            widths[column] = MAX(widths[column], width);
            padding = widths[column] - width + GAP;
        }
        if (text)
            g_string_append_printf(text, "%.*s%*s%s", (int)(end - cell), cell, padding, "",
                                   *end == '\n' ? "\n" : "");
        column = *end == '\t' ? MIN(column + 1, MOST_COLUMNS - 1) : 0;
        cell = end + (*end != '\0');
    }
}

void report_append(GString *text, const char *rows) {
    int widths[MOST_COLUMNS] = {0};
    lay_out(rows, widths, NULL);
    lay_out(rows, widths, text);
}

void report_row(GString *rows, const char *label, const char *value) {
    g_string_append_printf(rows, "  %s\t%s\n", label, value);
}
