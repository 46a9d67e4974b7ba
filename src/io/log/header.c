#include "io/log/header.h"

#include "io/log/units.h"
#include "io/log/words.h"

enum { MOST_LINES = 1000, FEWEST_ROWS = 5, MOST_NAMES_JUDGED = 32 };

/* Spaces also stand within names. Joins "Time", "(s)", and with `narrow` all one space apart. */
static void join_words(Cells *cells, bool narrow) {
    size_t count = MIN(cells->count, 1);
    for (size_t i = 1; i < cells->count; i++) {
        Span word = cells->cells[i], *last = &cells->cells[count - 1];
        bool bracket = word.start < word.end && is_among(*word.start, "([{");
        if (bracket || (narrow && word.start == last->end + 1 && *last->end == ' '))
            last->end = word.end;
        else
            cells->cells[count++] = word;
    }
    cells->count = count;
}

static bool split_names(const Layout *layout, Span line, Cells *cells) {
    const char separators[] = {layout->separator, '\t', ';', ',', ' '};
    for (size_t i = 0; i < sizeof separators; i++) {
        split_at(line, separators[i], cells);
        if (separators[i] == ' ')
            join_words(cells, false);
        if (separators[i] == ' ' && cells->count > layout->width)
            join_words(cells, true);
        /* Rows may leave out their last cells, but a title must not pass for a header so. */
        bool may_be_longer = i == 0 && separators[i] != ' ';
        if (cells_filled(cells) >= layout->fewest &&
            (cells_filled(cells) <= layout->width || may_be_longer))
            return cells->count < LOG_MOST_COLUMNS;
        if (i == 0 && layout->separator != ' ' && cells->count == layout->width)
            return cells_filled(cells) >= 2;
    }
    return false;
}

static size_t count_known_names(const Cells *cells) {
    size_t count = 0;
    for (size_t i = 0; i < MIN(cells->count, MOST_NAMES_JUDGED); i++) {
        g_autofree char *name = span_to_text(cells->cells[i]);
        count += words_in(name) != 0;
    }
    return count;
}

static bool is_row_of_units(const Cells *cells) {
    size_t filled = 0, units = 0;
    for (size_t i = 0; i < cells->count; i++) {
        Span cell = cells->cells[i];
        filled += span_length(cell) > 0;
        units += span_length(cell) > 0 && (is_among(*cell.start, "([") || is_unit_symbol(cell));
    }
    return units > 0 && 2 * units >= filled && cells_with_values(cells) == 0;
}

static void keep(Span *spans, const Cells *cells) {
    memset(spans, 0, LOG_MOST_COLUMNS * sizeof *spans);
    memcpy(spans, cells->cells, cells->count * sizeof *spans);
}

static void take_units(Layout *layout, Cells *cells) {
    Lines lines = layout->body;
    Span line;
    if (!lines_next(&lines, &line))
        return;
    split_stamp(&line);
    split_comment(&line);
    split_at(line, layout->separator, cells);
    if (is_row_of_units(cells) && (layout->separator != ' ' || cells->count == layout->width)) {
        keep(layout->units, cells);
        layout->body = lines;
    }
}

bool header_find(Layout *layout, GError **error) {
    g_autofree Cells *cells = g_new(Cells, 1);
    Lines lines = layout->body, start = lines;
    size_t rows = 0, best = 0, names = 0;
    bool too_short = false;
    for (Span line; lines.number < MOST_LINES && lines_next(&lines, &line);) {
        split_stamp(&line);
        Span whole = line;
        bool comment = split_comment(&line);
        split_at(line, layout->separator, cells);
        size_t values = cells_with_values(cells);
        rows += !comment && values >= 2 && layout_fits(layout, cells);
        if (values >= 2 || lines.rest.start <= layout->body.rest.start ||
            (rows >= FEWEST_ROWS && names))
            continue;
        bool fits = split_names(layout, line, cells);
        if (!fits)
            split_at(line, layout->separator, cells);
        size_t known = count_known_names(cells);
        too_short |= !fits && !rows && !comment && known >= 2 && layout->separator == ',';
        /* Among rows or in a comment, only names that are known make a header. */
        if (!fits || known < best + (rows > 0) || ((rows > 0 || comment) && known < 2))
            continue;
        best = known;
        names = cells_filled(cells);
        keep(layout->names, cells);
        layout->header = whole;
        layout->body = lines;
        take_units(layout, cells);
        if (rows >= FEWEST_ROWS) /* the capture began before the board was reset */
            layout->body = start;
    }
    layout->width = MAX(layout->width, names);
    return names || !too_short ||
           refuse(error, _("The rows have more cells than the header has names. A log with decimal "
                           "commas needs semicolons or tabs between its cells."));
}
