/* A line of a log, cut into cells. */
#pragma once

#include "io/log/cell.h"

enum { LOG_MOST_COLUMNS = 512 };

typedef struct {
    size_t count;
    Span cells[LOG_MOST_COLUMNS];
    Span names[LOG_MOST_COLUMNS]; /* of pairs only */
} Cells;

/* Takes a serial monitor's "12:03:04.567 -> " or "[12:03:04.567]" off a line, and returns its time
 * of day. Empty if there is none. */
Span split_stamp(Span *line);

/* Takes the "#", "%" or "//" off a comment. False if the line is none. */
bool split_comment(Span *line);

/* At `separator`, minding quotes. A space stands for any run of spaces and tabs. */
void split_at(Span line, char separator, Cells *cells);

/* Into "name:value" or "name=value" pairs. A number that leads them has an empty name. */
void split_pairs(Span line, Cells *cells);

/* The count without the empty cells at the end. */
size_t cells_filled(const Cells *cells);
