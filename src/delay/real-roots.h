/* The positive roots of a polynomial, each in a bracket of its own: none is missed, however far
 * apart their scales are. */
#pragma once

#include "delay/bracket.h"
#include "delay/poly.h"

typedef struct {
    double x;
    int slope; /* +1 where p rises through zero, −1 where it falls, 0 where it only touches */
} RealRoot;

/* The distinct positive roots in rising order; returns how many. */
int poly_positive_roots(const Poly *p, RealRoot roots[POLY_MAX_DEGREE]);

/* The same, where `f` has the sign of p and can be computed more accurately. `f` returns 0 where it
 * is zero within its rounding error, which makes an extremum there a multiple root. */
int poly_positive_roots_by(const Poly *p, RealFunction f, const void *data,
                           RealRoot roots[POLY_MAX_DEGREE]);
