/* The roots of den(s) + num(s) e^(−sτ). The degree of `num` must be the lower. */
#pragma once

#include "delay/poly.h"

typedef struct {
    Poly num, den;
    double delay_s;
} QuasiPolynomial;

enum { SPECTRUM_MAX_ROOTS = 32 };

/* A complex pair is given once, by its upper root. A repeated root is repeated. */
typedef struct {
    int count;
    double complex roots[SPECTRUM_MAX_ROOTS]; /* by falling real part; none between is missing */
} Spectrum;

/* The `wanted` rightmost roots, for a positive delay. There are fewer where the rest lie left of
 * −100/τ, or have real parts that are equal within rounding. */
Spectrum spectrum_rightmost(const QuasiPolynomial *f, int wanted);

/* How many roots have a real part above `real_part`, a pair counting as two. */
double spectrum_count_right_of(const QuasiPolynomial *f, double real_part);

/* Newton's method from `guess`: a root to within rounding, or NaN. */
double complex spectrum_refine(const QuasiPolynomial *f, double complex guess);

/* ds/dτ at a simple root. */
double complex spectrum_drift(const QuasiPolynomial *f, double complex root);
