/* A worked calculation as lines of Pango markup. The window typesets it, and the command line
 * prints it as plain text. */
#pragma once

#include "delay/wide-poly.h"

enum { MAX_CELLS = 4 };

typedef enum {
    LINE_HEADING, /* a number, then a title */
    LINE_REMARK,  /* how the next lines come about */
    LINE_TEXT,
    LINE_WARNING,
    LINE_EQUATION, /* a name, its value, and the value's denominator if it has one */
    LINE_COLUMNS,  /* the head of a table */
    LINE_ROW,
    LINE_DROPPED, /* a row that plays no further part */
} LineKind;

/* A row's last cell may run on into the columns that it leaves empty. */
typedef struct {
    LineKind kind;
    int cell_count;
    char *cells[MAX_CELLS];
} Line;

/* A sheet is an array of Line. */
GArray *sheet_new(void);

/* Takes over the cells, which end with NULL. */
void sheet_add(GArray *sheet, LineKind kind, ...) G_GNUC_NULL_TERMINATED;

/* A line of one cell. */
void sheet_printf(GArray *sheet, LineKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

static inline const Line *sheet_line(const GArray *sheet, unsigned index) {
    return &g_array_index(sheet, Line, index);
}

/* The index after the lines that are aligned with line `first`: its table, or run of equations. */
unsigned sheet_block_end(const GArray *sheet, unsigned first);

char *sheet_to_text(const GArray *sheet);

/* At most `digits` significant digits, as in "−4.67" or "1.024×10<sup>−5</sup>". */
char *markup_number(long double value, int digits);

/* Highest power first. Lines break only between terms, and a long one loses its middle. */
char *markup_polynomial(const WidePoly *p, const char *variable);
