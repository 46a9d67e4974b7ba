/* A polynomial is monotone between the roots of its derivative, which are found the same way.
 * Descartes' rule of signs ends the descent as soon as there can be one root at most. */
#include "delay/real-roots.h"

#include <float.h>

static int sign(double value) {
    return (value > 0) - (value < 0);
}

static int sign_changes(const Poly *p) {
    int changes = 0, last = 0;
    for (int i = 0; i <= p->degree; i++) {
        int next = sign(p->c[i]);
        changes += next * last < 0;
        last = next ? next : last;
    }
    return changes;
}

/* Fujiwara's bound, in powers of two: log₂ of a size beyond every root where `end` is the highest
 * term, and of the reciprocal of one below every nonzero root where it is the lowest. */
static int root_bound_exponent(const Poly *p, int end) {
    int exponent = -DBL_MAX_EXP, end_exponent = ilogb(p->c[end]);
    for (int i = 0; i <= p->degree; i++)
        if (i != end && p->c[i] != 0) {
            int candidate = (ilogb(p->c[i]) - end_exponent) / abs(end - i);
            exponent = MAX(exponent, candidate);
        }
    return MIN(exponent + 3, DBL_MAX_EXP - 4);
}

int poly_positive_roots_by(const Poly *p, RealFunction f, const void *data,
                           RealRoot roots[POLY_MAX_DEGREE]) {
    int changes = sign_changes(p);
    if (changes == 0)
        return 0;
    int lowest = 0;
    while (p->c[lowest] == 0)
        lowest++;

    RealRoot extrema[POLY_MAX_DEGREE];
    int extremum_count = 0;
    if (changes > 1) {
        Poly derivative = poly_derivative(p);
        extremum_count = poly_positive_roots(&derivative, extrema);
    }

    double least = ldexp(1, -root_bound_exponent(p, lowest));
    double most = ldexp(1, root_bound_exponent(p, p->degree));
    double from = least, zero_at = 0;
    int from_sign = sign(p->c[lowest]), count = 0;
    for (int i = 0; i <= extremum_count; i++) {
        bool last = i == extremum_count;
        double to = last ? most : extrema[i].x;
        if (to <= least || (!last && to >= most))
            continue;
        int to_sign = sign(last ? p->c[p->degree] : f(to, data));
        if (to_sign == 0) {
            zero_at = zero_at > 0 ? (zero_at + to) / 2 : to;
            continue;
        }
        if (zero_at > 0 || to_sign != from_sign)
            roots[count++] = (RealRoot){zero_at > 0 ? zero_at : bracketed_root(f, data, from, to),
                                        (to_sign - from_sign) / 2};
        from = to;
        from_sign = to_sign;
        zero_at = 0;
    }
    return count;
}

static double value_beyond_rounding(double x, const void *data) {
    const Poly *p = data;
    double value = poly_at(p, x);
    return fabs(value) < p->degree * DBL_EPSILON * poly_size_at(p, x) ? 0 : value;
}

int poly_positive_roots(const Poly *p, RealRoot roots[POLY_MAX_DEGREE]) {
    return poly_positive_roots_by(p, value_beyond_rounding, p, roots);
}
