#include "io/log/split.h"

#include "io/log/units.h"

static const char *skip(const char *c, const char *end, const char *set) {
    while (c < end && is_among(*c, set))
        c++;
    return c;
}

static const char *find(const char *c, const char *end, const char *set) {
    while (c < end && !is_among(*c, set))
        c++;
    return c;
}

Span split_stamp(Span *line) {
    const Span none = {line->start, line->start};
    bool bracketed = line->start < line->end && *line->start == '[';
    Span stamp = {line->start + bracketed, NULL};
    if (!bracketed && (span_length(*line) < 3 || line->start[2] != ':'))
        return none;
    stamp.end = find(stamp.start, line->end, bracketed ? "]" : " >");
    const char *rest = skip(stamp.end, line->end, bracketed ? "" : " -");
    if (rest == line->end || *rest != (bracketed ? ']' : '>') ||
        cell_read(stamp, 0).kind != CELL_CLOCK)
        return none;
    line->start = skip(rest + 1, line->end, " ");
    return stamp;
}

bool split_comment(Span *line) {
    const char *c = skip(line->start, line->end, " \t\"");
    if (c == line->end || !(is_among(*c, "#%") || (*c == '/' && line->end - c > 1 && c[1] == '/')))
        return false;
    line->start = skip(c, line->end, "#%/ ");
    return true;
}

static const char *closing_quote(const char *c, const char *end) {
    for (; c < end; c++) {
        if (*c == '"' && (c + 1 == end || c[1] != '"'))
            return c;
        c += *c == '"';
    }
    return NULL;
}

void split_at(Span line, char separator, Cells *cells) {
    bool spaced = separator == ' ';
    const char *padding = separator == '\t' ? " " : " \t";
    if (spaced)
        line = span_trimmed(line);
    /* A spreadsheet that took each line for one cell saves it in quotes. */
    if (span_length(line) > 2 && *line.start == '"' &&
        closing_quote(line.start + 1, line.end) == line.end - 1)
        line = (Span){line.start + 1, line.end - 1};
    const char *c = line.start;
    for (cells->count = 0; cells->count < LOG_MOST_COLUMNS; c++) {
        c = skip(c, line.end, padding);
        const char *start = c;
        const char *quote = c < line.end && *c == '"' ? closing_quote(c + 1, line.end) : NULL;
        for (c = quote ? quote : c; c < line.end && *c != separator && !(spaced && *c == '\t');)
            c++;
        cells->cells[cells->count++] =
            span_trimmed(quote ? (Span){start + 1, quote} : (Span){start, c});
        if (c == line.end)
            break;
    }
}

static const char *const PAIR_SEPARATORS = " \t,;|>";

/* The end of the value at `c`, with its unit if it has one. */
static const char *value_end(const char *c, const char *end) {
    const char *start = c;
    c = find(c, end, PAIR_SEPARATORS);
    if (end - c > 1 && *c == ',' && g_ascii_isdigit(c[1]))
        c = find(c + 1, end, PAIR_SEPARATORS);
    Span word = {skip(c, end, " "), NULL};
    word.end = find(word.start, end, " \t,;|:=");
    const char *after = skip(word.end, end, " ");
    bool names_next = after < end && is_among(*after, ":=");
    bool stands_alone = after == end || is_among(*after, "\t,;|");
    return c > start && word.end > word.start && !names_next &&
                   (stands_alone || is_unit_symbol(word))
               ? word.end
               : c;
}

static void add_pair(Cells *cells, Span name, Span value) {
    while (name.start < name.end && is_among(name.end[-1], "\" \t"))
        name.end--;
    while (value.start < value.end && value.end[-1] == '}')
        value.end--;
    cells->names[cells->count] = (Span){skip(name.start, name.end, "{\" \t"), name.end};
    cells->cells[cells->count++] = value;
}

void split_pairs(Span line, Cells *cells) {
    cells->count = 0;
    const char *c = skip(line.start, line.end, PAIR_SEPARATORS);
    Span lead = {c, find(c, line.end, PAIR_SEPARATORS)};
    Cell leading = cell_read(lead, 0);
    if (cell_has_value(&leading)) {
        add_pair(cells, (Span){c, c}, lead);
        c = lead.end;
    }
    while (cells->count < LOG_MOST_COLUMNS) {
        Span name = {skip(c, line.end, PAIR_SEPARATORS), NULL};
        name.end = find(name.start, line.end, ":=");
        if (name.end == line.end)
            break;
        Span value = {skip(name.end + 1, line.end, " \t"), NULL};
        const char *word_end = find(value.start, line.end, " \t,;|:=");
        if (word_end < line.end && is_among(*word_end, ":=") && g_ascii_isalpha(*value.start)) {
            c = value.start; /* a tag before the pairs, as in "motor: rpm=3" */
            continue;
        }
        c = value.end = value_end(value.start, line.end);
        add_pair(cells, name, value);
    }
}

size_t cells_filled(const Cells *cells) {
    size_t count = cells->count;
    while (count > 0 && span_length(cells->cells[count - 1]) == 0)
        count--;
    return count;
}
