/* One cell of a log: a number as any locale writes it, or a time of day. */
#pragma once

#include "io/log/text.h"

typedef enum { CELL_EMPTY, CELL_TEXT, CELL_NUMBER, CELL_CLOCK } CellKind;

typedef struct {
    CellKind kind;
    double value; /* finite; in seconds for a clock */
    Span unit;    /* what follows the number */
    char proves;  /* the decimal mark that alone makes sense of it, or 0 */
    char doubts;  /* the mark of a number such as 1,234, which may group thousands; or 0 */
} Cell;

static inline bool cell_has_value(const Cell *cell) {
    return cell->kind >= CELL_NUMBER;
}

/* With a `decimal` mark, a number that contradicts it is text. With 0, a doubtful mark counts as a
 * decimal one. */
Cell cell_read(Span span, char decimal);
