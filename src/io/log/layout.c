#include "io/log/layout.h"

#include "io/log/header.h"

enum { SAMPLED_LINES = 1000, MOST_SAMPLED_BYTES = 1 << 20 };

typedef struct {
    Span lines[SAMPLED_LINES]; /* the first that have a digit and are no comments */
    size_t count, stamped;
    Cells cells;
} Sample;

static void sample_take(Sample *sample, Span text) {
    Lines lines = {text, 0};
    size_t bytes = 0;
    for (Span line; sample->count < SAMPLED_LINES && bytes < MOST_SAMPLED_BYTES &&
                    lines_next(&lines, &line);) {
        bool stamped = span_length(split_stamp(&line)) > 0;
        const char *c = line.start;
        while (c < line.end && !g_ascii_isdigit(*c))
            c++;
        if (c == line.end || split_comment(&line))
            continue;
        sample->lines[sample->count++] = line;
        sample->stamped += stamped;
        bytes += span_length(line);
    }
}

size_t cells_with_values(const Cells *cells) {
    size_t count = 0;
    for (size_t i = 0; i < cells->count; i++)
        count += cell_read(cells->cells[i], 0).kind >= CELL_NUMBER;
    return count;
}

bool layout_fits(const Layout *layout, const Cells *cells) {
    return cells->count >= layout->fewest && cells_filled(cells) <= layout->width;
}

/* The right cuts leave every digit in a value, and little else. */
static long merit(const Cells *cells) {
    long digits = 0, texts = 0;
    for (size_t i = 0; i < cells->count; i++) {
        Span span = cells->cells[i];
        Cell cell = cell_read(span, 0);
        texts += cell.kind == CELL_TEXT;
        for (const char *c = span.start; cell_has_value(&cell) && c < span.end; c++)
            digits += g_ascii_isdigit(*c);
    }
    return MAX(8 * digits - texts, 0);
}

static size_t commonest(const long *weights) {
    size_t best = 0;
    for (size_t i = 1; i <= LOG_MOST_COLUMNS; i++)
        best = weights[i] > weights[best] ? i : best;
    return best;
}

/* Returns the merit of the rows that fit. */
static long try_separator(Sample *sample, Layout *layout) {
    long by_count[LOG_MOST_COLUMNS + 1] = {0}, by_filled[LOG_MOST_COLUMNS + 1] = {0}, total = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < sample->count; i++) {
            split_at(sample->lines[i], layout->separator, &sample->cells);
            if (cells_with_values(&sample->cells) < 2)
                continue;
            if (pass == 0) {
                by_count[sample->cells.count]++;
                by_filled[cells_filled(&sample->cells)]++;
            } else if (layout_fits(layout, &sample->cells)) {
                total += merit(&sample->cells);
            }
        }
        layout->width = commonest(by_count);
        layout->fewest = commonest(by_filled);
    }
    return total;
}

int layout_key_column(const Layout *layout, Span name) {
    for (size_t i = 0; i < layout->width; i++)
        if (span_equal(layout->names[i], name))
            return (int)i;
    return LOG_NO_COLUMN;
}

/* Keeps the names that recur: the rest are messages, or noise on the line. */
static long try_pairs(Sample *sample, Layout *layout) {
    long seen[LOG_MOST_COLUMNS] = {0}, most = 0, total = 0;
    size_t single = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const Cells *cells = &sample->cells;
        split_pairs(sample->lines[i], &sample->cells);
        if (cells->count == 0 || span_length(cells->names[cells->count - 1]) == 0)
            continue;
        total += merit(cells);
        single += cells->count == 1;
        for (size_t k = 0; k < cells->count; k++) {
            int column = layout_key_column(layout, cells->names[k]);
            if (column == LOG_NO_COLUMN && layout->width < LOG_MOST_COLUMNS / 4)
                layout->names[column = (int)layout->width++] = cells->names[k];
            if (column != LOG_NO_COLUMN && cell_read(cells->cells[k], 0).kind >= CELL_NUMBER)
                seen[column]++, most = MAX(most, seen[column]);
        }
    }
    size_t found = layout->width;
    layout->width = 0;
    for (size_t i = 0; i < found; i++)
        if (4 * seen[i] > most)
            layout->names[layout->width++] = layout->names[i];
    layout->stacked = 2 * single > sample->count;
    return layout->width >= 2 ? total : 0;
}

bool layout_find(Span text, Layout *layout, GError **error) {
    g_autofree Sample *sample = g_new0(Sample, 1);
    g_autofree Layout *trial = g_new(Layout, 1);
    sample_take(sample, text);
    long best = 0;
    /* Of equals the first wins: a comma may also be a decimal mark. */
    for (const char *separator = "\t;| ,"; true; separator++) {
        *trial = (Layout){.separator = *separator, .body = {text, 0}};
        trial->stamped = 2 * sample->stamped > sample->count;
        long total = (*separator ? try_separator : try_pairs)(sample, trial);
        if (total > best) {
            best = total;
            *layout = *trial;
        }
        if (!*separator)
            break;
    }
    if (best == 0)
        return refuse(error, _("The log holds no table. It needs rows of at least two numbers, the "
                               "drive input and the speed."));
    if (layout->width >= LOG_MOST_COLUMNS)
        return refuse(error, _("The log has too many columns. The limit is %d."),
                      LOG_MOST_COLUMNS - 1);
    return !layout->separator || header_find(layout, error);
}
