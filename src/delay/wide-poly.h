/* Polynomials of any degree in long double. Those of a Routh array reach a degree of hundreds, and
 * their coefficients a range that no double holds. */
#pragma once

#include "base/base.h"

/* Free it with g_free(). */
typedef struct {
    int degree;      /* −1 for zero */
    long double c[]; /* lowest power first */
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

long double wide_poly_at(const WidePoly *p, double x);

/* p(x) over the sum of its terms' sizes: near 0 where p vanishes within rounding. */
double wide_poly_relative_at(const WidePoly *p, double x);

/* The distinct real roots in rising order, as doubles. */
GArray *wide_poly_real_roots(const WidePoly *p);
