/* Polynomials of any degree in quadruple precision. Those of a Routh array reach a degree of
 * hundreds, and their coefficients a range that no double holds. */
#pragma once

#include "base/base.h"

#ifdef __SIZEOF_FLOAT128__
typedef __float128 Wide;
#else
typedef long double Wide;
#endif

static inline Wide wide_abs(Wide x) {
    return x < 0 ? -x : x;
}

/* Free it with g_free(). */
typedef struct {
    int degree; /* −1 for zero */
    Wide c[];   /* lowest power first */
} WidePoly;

/* All its coefficients are 0. */
WidePoly *wide_poly_new(int degree);

/* Zeroes each coefficient that is only rounding error in a sum of terms as large as its `sizes`,
 * and lowers the degree past leading zeros. */
void wide_poly_clean(WidePoly *p, const WidePoly *sizes);

/* a b − c d */
WidePoly *wide_poly_cross(const WidePoly *a, const WidePoly *b, const WidePoly *c,
                          const WidePoly *d);

/* a / b, where b is not zero and is known to divide a. */
WidePoly *wide_poly_quotient(const WidePoly *a, const WidePoly *b);

Wide wide_poly_at(const WidePoly *p, Wide x);

/* Whether p has a root, or a complex pair, within about this relative distance of x. */
bool wide_poly_vanishes_near(const WidePoly *p, double x, double distance);

/* A simple root with the digits that its double lacks. */
Wide wide_poly_polish(const WidePoly *p, double root);

/* The distinct real roots in rising order, as doubles. */
GArray *wide_poly_real_roots(const WidePoly *p);
