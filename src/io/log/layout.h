/* How a log is laid out: its separator, its header and where its rows begin. */
#pragma once

#include "io/log/split.h"

typedef struct {
    char separator;       /* 0 for pairs */
    bool stacked;         /* each pair has a line of its own */
    bool stamped;         /* a serial monitor's time stamp makes one more column, the last */
    size_t width, fewest; /* the most cells of a row, and the fewest of one that is not cut short */
    Span names[LOG_MOST_COLUMNS]; /* of the header or the pairs; empty where there is none */
    Span units[LOG_MOST_COLUMNS]; /* from a second row of the header */
    Span header;                  /* its line, which a restart may print again */
    Lines body;
} Layout;

/* Judges by the first lines. Refuses text with no table in it. */
bool layout_find(Span text, Layout *layout, GError **error);

/* The column of a pair's name, or LOG_NO_COLUMN. */
int layout_key_column(const Layout *layout, Span name);

/* How many of the cells hold a value. */
size_t cells_with_values(const Cells *cells);

/* Whether the cells can be a whole row. */
bool layout_fits(const Layout *layout, const Cells *cells);
