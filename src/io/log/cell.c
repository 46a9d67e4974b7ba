#include "io/log/cell.h"

enum { MOST_DIGITS = 400, EXACT_DIGITS = 15, MOST_UNIT_BYTES = 12, DAY_S = 86400 };

static const double LARGEST_VALUE = 1e30; /* beyond it, sums of squares would overflow */

static bool take(Span *span, const char *text) {
    size_t length = strlen(text);
    bool found = span_length(*span) >= length && memcmp(span->start, text, length) == 0;
    span->start += found ? length : 0;
    return found;
}

static char take_among(Span *span, const char *set) {
    if (span->start == span->end || !is_among(*span->start, set))
        return 0;
    return *span->start++;
}

static size_t count_digits(Span span) {
    const char *c = span.start;
    while (c < span.end && g_ascii_isdigit(*c))
        c++;
    return (size_t)(c - span.start);
}

static bool take_integer(Span *span, int *value) {
    size_t count = count_digits(*span);
    if (count == 0 || count > 6)
        return false;
    for (*value = 0; count > 0; count--)
        *value = 10 * *value + (*span->start++ - '0');
    return true;
}

/* The digits of a number, without its marks. */
typedef struct {
    char text[MOST_DIGITS + 16];
    size_t count;
    guint64 whole; /* valid up to EXACT_DIGITS */
} Digits;

static size_t take_digits(Span *span, Digits *digits) {
    size_t before = digits->count;
    while (span->start < span->end && g_ascii_isdigit(*span->start) &&
           digits->count < MOST_DIGITS) {
        digits->whole = 10 * digits->whole + (guint64)(*span->start - '0');
        digits->text[digits->count++] = *span->start++;
    }
    return digits->count - before;
}

/* Few digits and a small power of ten are both exact, so one division rounds as strtod() does. */
static double value_of(Digits *digits, int exponent) {
    static const double powers[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (digits->count <= EXACT_DIGITS && exponent <= 0 && -exponent <= EXACT_DIGITS)
        return (double)digits->whole / powers[-exponent];
    g_snprintf(digits->text + digits->count, sizeof digits->text - digits->count, "e%d", exponent);
    return g_ascii_strtod(digits->text, NULL);
}

/* A mark and exactly three digits. Spaces and apostrophes all count as ' '. */
static char take_group(Span *span) {
    Span rest = *span;
    char mark = take_among(&rest, ".,");
    if (!mark && (take_among(&rest, " '\xa0") || take(&rest, "\u00a0") || take(&rest, "\u202f") ||
                  take(&rest, "\u2009") || take(&rest, "’")))
        mark = ' ';
    if (!mark || count_digits(rest) != 3)
        return 0;
    *span = rest;
    return mark;
}

static int take_exponent(Span *span) {
    Span rest = *span;
    if (!take_among(&rest, "eE"))
        return 0;
    bool negative = take_among(&rest, "+-") == '-';
    int exponent = 0;
    if (!take_integer(&rest, &exponent))
        return 0;
    *span = rest;
    return negative ? -exponent : exponent;
}

static bool is_unit(Span span) {
    if (span.start == span.end)
        return true;
    bool starts_well = g_ascii_isalpha(*span.start) || *span.start == '%' || *span.start & 0x80;
    for (const char *c = span.start; c < span.end; c++)
        if (!g_ascii_isalpha(*c) && !(*c & 0x80) && !is_among(*c, "%/"))
            return false;
    return starts_well && span_length(span) <= MOST_UNIT_BYTES;
}

static bool read_number(Span span, char decimal, Cell *cell) {
    bool negative = take_among(&span, "+-") == '-' || take(&span, "−");
    Digits digits;
    digits.count = digits.whole = 0;
    size_t first = take_digits(&span, &digits), groups = 0, decimals = 0;
    char group = 0;
    while (span.start < span.end && first >= 1 && first <= 3 && digits.text[0] != '0') {
        Span rest = span;
        char mark = take_group(&rest);
        if (!mark || (group && mark != group))
            break;
        span = rest;
        take_digits(&span, &digits);
        group = mark;
        groups++;
    }
    char mark = take_among(&span, ".,");
    if (mark)
        decimals = take_digits(&span, &digits);
    const char *before_exponent = span.start;
    int exponent = take_exponent(&span);
    if (digits.count == 0 || (mark && mark == group) || (mark == ',' && decimals == 0))
        return false;

    if (mark) {
        cell->proves = mark;
    } else if (groups > 1 && group != ' ') {
        cell->proves = group == '.' ? ',' : '.';
    } else if (groups == 1 && group != ' ') {
        bool scientific = span.start != before_exponent;
        *(scientific ? &cell->proves : &cell->doubts) = group;
        decimals = scientific || !decimal || decimal == group ? 3 : 0;
    }
    double size = value_of(&digits, exponent - (int)decimals);
    cell->value = negative ? -size : size;
    cell->unit = span_trimmed(span);
    return size < LARGEST_VALUE && is_unit(cell->unit) &&
           (!decimal || !cell->proves || cell->proves == decimal);
}

/* Only the time of day counts, since the order of day and month is unknown. The clock wraps. */
static void skip_date(Span *span) {
    Span rest = *span;
    int part = 0;
    if (take_integer(&rest, &part) && take_among(&rest, "-/.") && take_integer(&rest, &part) &&
        take_among(&rest, "-/.") && take_integer(&rest, &part) && take_among(&rest, "T _"))
        *span = span_trimmed(rest);
}

/* [date] [hours:]minutes:seconds[.fraction] [AM|PM|zone] */
static bool read_clock(Span span, Cell *cell) {
    skip_date(&span);
    int part = 0, parts = 0;
    double seconds = 0;
    do {
        if (!take_integer(&span, &part) || (parts > 0 && part > 60))
            return false;
        seconds = 60 * seconds + part;
    } while (++parts < 3 && take(&span, ":"));
    if (take_among(&span, ".,:")) {
        Digits digits = {0};
        size_t count = take_digits(&span, &digits);
        seconds += count ? value_of(&digits, -(int)count) : 0;
    }
    span = span_trimmed(span);
    bool afternoon = take(&span, "PM");
    if (afternoon || take(&span, "AM")) {
        seconds = fmod(seconds, DAY_S / 2.0) + (afternoon ? DAY_S / 2.0 : 0);
    } else if (parts == 3 && take_among(&span, "+-")) {
        while (take_among(&span, "0123456789:"))
            continue;
    } else {
        take(&span, "Z");
    }
    *cell = (Cell){.kind = CELL_CLOCK, .value = seconds};
    return parts > 1 && span.start == span.end;
}

Cell cell_read(Span span, char decimal) {
    if (span.start == span.end)
        return (Cell){.kind = CELL_EMPTY};
    Cell cell = {.kind = CELL_NUMBER};
    if (read_number(span, decimal, &cell) || read_clock(span, &cell))
        return cell;
    return (Cell){.kind = CELL_TEXT};
}
