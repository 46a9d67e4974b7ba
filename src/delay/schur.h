/* Eigenvalues of small complex matrices, which GSL lacks. They are computed in extended precision,
 * so that the rounding of the data is the only error that matters. */
#pragma once

#include "delay/system.h"

typedef long double complex Wide;

typedef struct {
    int size;
    Wide at[SYSTEM_MAX_LOOP_ORDER][SYSTEM_MAX_LOOP_ORDER];
} WideMatrix;

/* Within a factor √2 of the modulus, and much cheaper. */
static inline long double wide_size(Wide x) {
    return fabsl(creall(x)) + fabsl(cimagl(x));
}

/* Evens out rows and columns, exactly: entry (i, j) is multiplied by scales[j]/scales[i]. */
void wide_balance(WideMatrix *m, long double scales[SYSTEM_MAX_LOOP_ORDER]);

/* Makes `m` upper triangular by a unitary similarity; false if that does not converge. */
bool wide_schur(WideMatrix *m);

/* Whether a change of about `error` can make `point` an eigenvalue of a triangular matrix. */
bool wide_is_eigenvalue(const WideMatrix *triangular, Wide point, long double error);
