/* Real polynomials of bounded degree. They are values: nothing here allocates. */
#pragma once

#include "base/base.h"

#include <complex.h>

enum { POLY_MAX_DEGREE = 20 };

typedef struct {
    int degree;
    double c[POLY_MAX_DEGREE + 1]; /* lowest power first */
} Poly;

/* CMPLX(), which glibc does not give to every compiler. */
static inline double complex complex_of(double re, double im) {
    return (union {
               double parts[2];
               double complex z;
           }){{re, im}}
        .z;
}

/* |z|², without the care and the cost of cabs(). */
static inline double squared_size(double complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Lowers the degree past leading zeros. */
static inline void poly_trim(Poly *p) {
    while (p->degree > 0 && p->c[p->degree] == 0)
        p->degree--;
}

/* c0 + c1 s + c2 s² */
static inline Poly poly_quadratic(double c0, double c1, double c2) {
    return (Poly){c2 != 0 ? 2 : c1 != 0, {c0, c1, c2}};
}

Poly poly_product(const Poly *a, const Poly *b);
Poly poly_sum(const Poly *a, double b_factor, const Poly *b); /* a + b_factor b */
Poly poly_derivative(const Poly *p);

static inline double poly_at(const Poly *p, double x) {
    double value = p->c[p->degree];
    for (int i = p->degree - 1; i >= 0; i--)
        value = value * x + p->c[i];
    return value;
}

/* Σ |c_i| x^i, which scales the rounding error. */
static inline double poly_size_at(const Poly *p, double x) {
    double size = fabs(p->c[p->degree]);
    for (int i = p->degree - 1; i >= 0; i--)
        size = size * x + fabs(p->c[i]);
    return size;
}

double complex poly_at_complex(const Poly *p, double complex s);

/* p(jω) */
static inline double complex poly_on_axis(const Poly *p, double omega) {
    double re = p->c[p->degree], im = 0;
    for (int i = p->degree - 1; i >= 0; i--) {
        double next_re = p->c[i] - im * omega;
        im = re * omega;
        re = next_re;
    }
    return complex_of(re, im);
}

/* Re(a(jω) conj b(jω)) as a polynomial in ω². With a = b it is |a(jω)|². */
Poly poly_axis_product(const Poly *a, const Poly *b);

/* The argument of p(jω), continuous from ω = 0, for a degree up to 3 and p(0) ≥ 0. */
double poly_axis_phase(const Poly *p, double omega);
