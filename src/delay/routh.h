/* Rekasius's substitution, and the Routh array of the polynomial that it gives. */
#pragma once

#include "delay/system.h"
#include "delay/wide-poly.h"

enum { ROUTH_MAX_ORDER = 2 * SYSTEM_MAX_SIZE };

typedef enum {
    ROUTH_COMPLETE,
    ROUTH_NO_DELAY,     /* the delay is not in the characteristic equation */
    ROUTH_ROOT_AT_ZERO, /* q₀ = 0 */
    ROUTH_DEGENERATE,   /* the first entry of row `last_row` is zero for every T */
    ROUTH_OVERFLOW,     /* the row below `last_row` is beyond the range of numbers */
} RouthStatus;

typedef struct {
    RouthStatus status;
    int order;
    WidePoly *q[ROUTH_MAX_ORDER + 1]; /* Σ q[j](T) s^j */

    int last_row; /* rows go by their power of s, from `order` down to this one */
    WidePoly *numerators[ROUTH_MAX_ORDER + 1][ROUTH_MAX_ORDER / 2 + 1]; /* [row][column] */
} Routh;

void routh_init(Routh *routh, const QuasiPoly *characteristic);
void routh_clear(Routh *routh);

static inline int routh_row_length(int row) {
    return row / 2 + 1;
}

/* What a row's entries are divided by; NULL for the top two rows, which are whole. */
const WidePoly *routh_denominator(const Routh *routh, int row);

Wide routh_entry_at(const Routh *routh, int row, int column, Wide t_s);
