#include "delay/poly.h"

Poly poly_product(const Poly *a, const Poly *b) {
    Poly product = {.degree = a->degree + b->degree};
    g_assert(product.degree <= POLY_MAX_DEGREE);
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            product.c[i + j] += a->c[i] * b->c[j];
    poly_trim(&product);
    return product;
}

Poly poly_sum(const Poly *a, double b_factor, const Poly *b) {
    Poly sum = {.degree = MAX(a->degree, b->degree)};
    for (int i = 0; i <= a->degree; i++)
        sum.c[i] = a->c[i];
    for (int i = 0; i <= b->degree; i++)
        sum.c[i] += b_factor * b->c[i];
    poly_trim(&sum);
    return sum;
}

Poly poly_derivative(const Poly *p) {
    Poly derivative = {.degree = MAX(p->degree - 1, 0)};
    for (int i = 1; i <= p->degree; i++)
        derivative.c[i - 1] = i * p->c[i];
    return derivative;
}

double complex poly_at_complex(const Poly *p, double complex s) {
    double complex value = p->c[p->degree];
    for (int i = p->degree - 1; i >= 0; i--)
        value = value * s + p->c[i];
    return value;
}

Poly poly_axis_product(const Poly *a, const Poly *b) {
    Poly product = {.degree = (a->degree + b->degree) / 2};
    for (int i = 0; i <= a->degree; i++)
        for (int j = i % 2; j <= b->degree; j += 2)
            product.c[(i + j) / 2] += ((i - j) % 4 == 0 ? 1 : -1) * a->c[i] * b->c[j];
    poly_trim(&product);
    return product;
}

/* The real and the imaginary part each change sign at most once. So the argument leaves (−π, π]
 * only if the imaginary part does so while the real part is negative. */
double poly_axis_phase(const Poly *p, double omega) {
    g_assert(p->degree <= 3);
    double complex value = poly_on_axis(p, omega);
    bool wrapped = p->degree == 3 && cimag(value) * copysign(1, p->c[1]) < 0 &&
                   p->c[0] < p->c[2] * (p->c[1] / p->c[3]);
    return carg(value) + (wrapped ? copysign(TWO_PI, p->c[1]) : 0);
}
