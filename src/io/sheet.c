#include "io/sheet.h"

#define NO_BREAK_SPACE "\u00a0"

enum { COEFFICIENT_DIGITS = 4, MAX_TERMS = 9, TERMS_AT_EACH_END = 2 };

static void line_clear(void *data) {
    Line *line = data;
    for (int i = 0; i < line->cell_count; i++)
        g_free(line->cells[i]);
}

GArray *sheet_new(void) {
    GArray *sheet = g_array_new(false, false, sizeof(Line));
    g_array_set_clear_func(sheet, line_clear);
    return sheet;
}

void sheet_add(GArray *sheet, LineKind kind, ...) {
    Line line = {.kind = kind};
    va_list cells;
    va_start(cells, kind);
    for (char *cell; line.cell_count < MAX_CELLS && (cell = va_arg(cells, char *));)
        line.cells[line.cell_count++] = cell;
    va_end(cells);
    g_array_append_val(sheet, line);
}

void sheet_printf(GArray *sheet, LineKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    sheet_add(sheet, kind, g_strdup_vprintf(format, arguments), NULL);
    va_end(arguments);
}

static bool is_aligned_with(LineKind first, LineKind next) {
    if (first == LINE_COLUMNS)
        return next == LINE_ROW || next == LINE_DROPPED;
    return first == LINE_EQUATION && next == LINE_EQUATION;
}

unsigned sheet_block_end(const GArray *sheet, unsigned first) {
    unsigned end = first + 1;
    while (end < sheet->len &&
           is_aligned_with(sheet_line(sheet, first)->kind, sheet_line(sheet, end)->kind))
        end++;
    return end;
}

static char *plain_text(const char *markup) {
    static const char *const rewrites[][2] = {
        {"</?[ib]>|</sub>", ""},
        {"×10<sup>([^<]*)</sup>", "e\\1"},
        {"<sub>(\\d+)", "\\1"},
        {"<sub>", "_"},
        {"<sup>(\\w+|\\(\\w+\\))</sup>", "^\\1"},
        {"<sup>([^<]*)</sup>", "^(\\1)"},
        {"[\u00a0\u202f]", " "},
        {"−", "-"},
        {"&lt;", "<"},
        {"&gt;", ">"},
        {"&apos;", "'"},
        {"&quot;", "\""},
        {"&amp;", "&"},
    };
    char *text = g_strdup(markup);
    for (size_t i = 0; i < G_N_ELEMENTS(rewrites); i++) {
        g_autoptr(GRegex) pattern = g_regex_new(rewrites[i][0], 0, 0, NULL);
        g_autofree char *before = text;
        text = g_regex_replace(pattern, before, -1, 0, rewrites[i][1], 0, NULL);
    }
    return text;
}

static int plain_width(const char *markup) {
    g_autofree char *plain = plain_text(markup);
    return (int)g_utf8_strlen(plain, -1);
}

static void append_line(GString *text, const Line *line, const int widths[MAX_CELLS]) {
    char *const *cells = line->cells;
    if (line->kind == LINE_HEADING) {
        g_string_append_printf(text, "%s%s. %s", text->len ? "\n" : "", cells[0], cells[1]);
    } else if (line->kind == LINE_EQUATION) {
        g_string_append_printf(text, "     %*s%s = ", widths[0] - plain_width(cells[0]), "",
                               cells[0]);
        if (line->cell_count > 2)
            g_string_append_printf(text, "(%s) / (%s)", cells[1], cells[2]);
        else
            g_string_append(text, cells[1]);
    } else {
        g_string_append(text, line->kind >= LINE_COLUMNS ? "     " : "   ");
        for (int i = 0; i < line->cell_count; i++)
            g_string_append_printf(
                text, "%s%*s", cells[i],
                i + 1 < line->cell_count ? widths[i] - plain_width(cells[i]) + 3 : 0, "");
    }
    g_string_append_c(text, '\n');
}

char *sheet_to_text(const GArray *sheet) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned first = 0, end; first < sheet->len; first = end) {
        int widths[MAX_CELLS] = {0};
        end = sheet_block_end(sheet, first);
        for (unsigned i = first; i < end; i++)
            for (int j = 0; j + 1 < sheet_line(sheet, i)->cell_count; j++) {
                int width = plain_width(sheet_line(sheet, i)->cells[j]);
                widths[j] = MAX(widths[j], width);
            }
        for (unsigned i = first; i < end; i++)
            append_line(text, sheet_line(sheet, i), widths);
    }
    return plain_text(text->str);
}

static void append_magnitude(GString *text, long double size, int digits) {
    char format[8], mantissa[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    /* The factor lets 9.99996 round up to the next power of ten. */
    int exponent = size > 0 ? (int)floorl(log10l(size / (1 - 0.5 * pow(10, -digits)))) : 0;
    if (exponent >= -3 && exponent < digits)
        exponent = 0;
    g_ascii_formatd(mantissa, sizeof mantissa, format, (double)(size / powl(10, exponent)));
    g_string_append(text, mantissa);
    if (exponent)
        g_string_append_printf(text, "×10<sup>%s%d</sup>", exponent < 0 ? "−" : "", abs(exponent));
}

char *markup_number(long double value, int digits) {
    if (isnan(value))
        return g_strdup("—");
    GString *text = g_string_new(value < 0 ? "−" : "");
    if (isinf(value))
        g_string_append(text, "∞");
    else
        append_magnitude(text, fabsl(value), digits);
    return g_string_free(text, false);
}

static void append_term(GString *text, long double coefficient, const char *variable, int power) {
    if (text->len)
        g_string_append(text, coefficient < 0 ? " −" NO_BREAK_SPACE : " +" NO_BREAK_SPACE);
    else if (coefficient < 0)
        g_string_append(text, "−");
    g_autofree char *size = markup_number(fabsl(coefficient), COEFFICIENT_DIGITS);
    if (power == 0 || !g_str_equal(size, "1"))
        g_string_append_printf(text, "%s%s", size, power ? "\u202f" : "");
    if (power > 0)
        g_string_append_printf(text, "<i>%s</i>", variable);
    if (power > 1)
        g_string_append_printf(text, "<sup>%d</sup>", power);
}

char *markup_polynomial(const WidePoly *p, const char *variable) {
    int count = 0;
    for (int power = 0; power <= p->degree; power++)
        count += p->c[power] != 0;
    GString *text = g_string_new(count ? "" : "0");
    for (int power = p->degree, term = 0; power >= 0; power--) {
        if (p->c[power] == 0)
            continue;
        if (count <= MAX_TERMS || term < TERMS_AT_EACH_END || term >= count - TERMS_AT_EACH_END)
            append_term(text, (long double)p->c[power], variable, power);
        else if (term == TERMS_AT_EACH_END)
            g_string_append(text, " +" NO_BREAK_SPACE "…");
        term++;
    }
    return g_string_free(text, false);
}
