#include "io/log/rows.h"

enum { BYTES_A_REPORT = 1 << 18 };

Rows *rows_new(const Layout *layout, const LogProgress *progress) {
    Rows *rows = g_new0(Rows, 1);
    rows->layout = layout;
    rows->progress = progress;
    rows->lines = layout->body;
    rows->next_report = layout->body.rest.start;
    return rows;
}

bool progress_check(const LogProgress *progress, GError **error) {
    return !progress || !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}

static bool report(Rows *rows) {
    Span body = rows->layout->body.rest, rest = rows->lines.rest;
    if (!rows->progress || rest.start < rows->next_report)
        return true;
    rows->next_report = rest.start + MIN(span_length(rest), BYTES_A_REPORT);
    if (rows->progress->report && span_length(body))
        rows->progress->report(1 - (double)span_length(rest) / (double)span_length(body),
                               rows->progress->data);
    return progress_check(rows->progress, NULL);
}

static bool next_line(Rows *rows, Span *line, Span *stamp) {
    while (report(rows) && lines_next(&rows->lines, line)) {
        *stamp = split_stamp(line);
        if (span_length(span_trimmed(*line)) && !span_equal(*line, rows->layout->header) &&
            !split_comment(line))
            return true;
    }
    return false;
}

/* A log that stops in the middle of its last number has no line ending, and that number is shorter
 * than those above it. */
static bool is_cut_off(Rows *rows, Span last_cell) {
    size_t length = span_length(last_cell), kept = G_N_ELEMENTS(rows->lengths);
    bool shorter = length > 0 && last_cell.end == rows->lines.rest.end && rows->whole_rows > 0;
    for (size_t i = 0; shorter && i < MIN(rows->whole_rows, kept); i++)
        shorter = length < rows->lengths[i];
    rows->lengths[rows->whole_rows++ % kept] = length;
    return shorter;
}

static RowKind take_cells(Rows *rows) {
    const Cells *split = &rows->split;
    if (!layout_fits(rows->layout, split))
        return cells_with_values(split) ? ROW_BROKEN : ROW_MESSAGE;
    for (size_t i = 0; i < rows->layout->width; i++)
        rows->cells[i] = i < split->count ? split->cells[i] : (Span){0};
    return is_cut_off(rows, split->cells[split->count - 1]) ? ROW_BROKEN : ROW_WHOLE;
}

/* Adds the line's pairs to the row, and counts them. False if the row has one of them already. */
static bool add_pairs(Rows *rows, Span line, size_t *count) {
    split_pairs(line, &rows->split);
    for (size_t i = 0; i < rows->split.count; i++) {
        int column = layout_key_column(rows->layout, rows->split.names[i]);
        if (column == LOG_NO_COLUMN)
            continue;
        if (rows->cells[column].start)
            return false;
        rows->cells[column] = rows->split.cells[i];
        ++*count;
    }
    return true;
}

static RowKind take_pairs(Rows *rows, Span line) {
    const Layout *layout = rows->layout;
    memset(rows->cells, 0, layout->width * sizeof *rows->cells);
    size_t count = 0;
    if (!add_pairs(rows, line, &count))
        return ROW_BROKEN;
    if (count == 0)
        return ROW_MESSAGE;
    /* A stack of pairs ends where its first name comes again. */
    for (Span stamp; layout->stacked && count < layout->width;) {
        Lines before = rows->lines;
        if (!next_line(rows, &line, &stamp))
            break;
        split_pairs(line, &rows->split);
        if ((rows->split.count && layout_key_column(layout, rows->split.names[0]) == 0) ||
            !add_pairs(rows, line, &count)) {
            rows->lines = before;
            break;
        }
    }
    return is_cut_off(rows, rows->cells[layout->width - 1]) ? ROW_BROKEN : ROW_WHOLE;
}

bool rows_next(Rows *rows) {
    const Layout *layout = rows->layout;
    for (Span line; next_line(rows, &line, &rows->cells[layout->width]);) {
        rows->line = rows->lines.number;
        if (!layout->separator) {
            rows->kind = take_pairs(rows, line);
            return true;
        }
        split_at(line, layout->separator, &rows->split);
        if (cells_filled(&rows->split)) {
            rows->kind = take_cells(rows);
            return true;
        }
    }
    return false;
}
