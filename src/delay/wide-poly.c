#include "delay/wide-poly.h"

#include "delay/bracket.h"

#include <float.h>

/* The coefficients start from doubles, so that is the precision to which terms can cancel. */
static const double ROUNDING = 16 * DBL_EPSILON;

/* Rounding splits a double root by up to this share of its size. */
static const double DOUBLE_ROOT = 1e-6;

WidePoly *wide_poly_new(int degree) {
    degree = MAX(degree, -1);
    WidePoly *p = g_malloc0(sizeof *p + (degree + 1) * sizeof p->c[0]);
    p->degree = degree;
    return p;
}

void wide_poly_clean(WidePoly *p, const WidePoly *sizes) {
    for (int i = 0; i <= p->degree; i++)
        if (wide_abs(p->c[i]) < ROUNDING * sizes->c[i])
            p->c[i] = 0;
    while (p->degree >= 0 && p->c[p->degree] == 0)
        p->degree--;
}

static int lowest_power(const WidePoly *p) {
    int power = 0;
    while (power < p->degree && p->c[power] == 0)
        power++;
    return power;
}

static void add_product(WidePoly *sum, WidePoly *sizes, int sign, const WidePoly *a,
                        const WidePoly *b) {
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++) {
            Wide term = a->c[i] * b->c[j];
            sum->c[i + j] += sign * term;
            sizes->c[i + j] += wide_abs(term);
        }
}

WidePoly *wide_poly_cross(const WidePoly *a, const WidePoly *b, const WidePoly *c,
                          const WidePoly *d) {
    WidePoly *cross = wide_poly_new(MAX(a->degree + b->degree, c->degree + d->degree));
    g_autofree WidePoly *sizes = wide_poly_new(cross->degree);
    add_product(cross, sizes, +1, a, b);
    add_product(cross, sizes, -1, c, d);
    wide_poly_clean(cross, sizes);
    return cross;
}

/* Long division by b's term of power `end`, for the quotient's powers from `first` to `last`.
 * `errors` gets a bound on how the rounding grows. */
static void divide_along(const WidePoly *a, const WidePoly *b, int end, int first, int last,
                         WidePoly *quotient, WidePoly *errors) {
    int step = first < last ? 1 : -1;
    for (int i = first; i != last + step; i += step) {
        Wide rest = a->c[i + end], error = wide_abs(rest);
        for (int j = MAX(0, i + end - quotient->degree); j <= MIN(b->degree, i + end); j++) {
            rest -= quotient->c[i + end - j] * b->c[j];
            error += errors->c[i + end - j] * wide_abs(b->c[j]);
        }
        quotient->c[i] = rest / b->c[end];
        errors->c[i] = error / wide_abs(b->c[end]);
    }
}

/* Division from the top spoils the low powers, and from the bottom the high ones. So each
 * coefficient is taken from the better of the two. */
WidePoly *wide_poly_quotient(const WidePoly *a, const WidePoly *b) {
    int degree = a->degree - b->degree, lowest = MAX(lowest_power(a) - lowest_power(b), 0);
    if (degree < lowest)
        return wide_poly_new(-1);
    WidePoly *down = wide_poly_new(degree);
    g_autofree WidePoly *down_errors = wide_poly_new(degree);
    g_autofree WidePoly *up = wide_poly_new(degree);
    g_autofree WidePoly *up_errors = wide_poly_new(degree);
    divide_along(a, b, b->degree, degree, lowest, down, down_errors);
    divide_along(a, b, lowest_power(b), lowest, degree, up, up_errors);
    for (int i = lowest; i < degree; i++)
        if (up_errors->c[i] < down_errors->c[i])
            down->c[i] = up->c[i];
    return down;
}

Wide wide_poly_at(const WidePoly *p, Wide x) {
    Wide value = 0;
    for (int i = p->degree; i >= 0; i--)
        value = value * x + p->c[i];
    return value;
}

bool wide_poly_vanishes_near(const WidePoly *p, double x, double distance) {
    return 2 * wide_abs(wide_poly_at(p, x)) <= wide_abs(wide_poly_at(p, x * (1 + distance)));
}

Wide wide_poly_polish(const WidePoly *p, double root) {
    Wide step = root * ROUNDING, value = wide_poly_at(p, root);
    Wide shift = step * value / (wide_poly_at(p, root + step) - value);
    return wide_abs(shift) < wide_abs(step) ? root - shift : root;
}

/* p(x) over the sum of its terms' sizes, which a double always holds. */
static double relative_value(double x, const void *data) {
    const WidePoly *p = data;
    Wide size = 0;
    for (int i = p->degree; i >= 0; i--)
        size = size * fabs(x) + wide_abs(p->c[i]);
    return size > 0 ? (double)(wide_poly_at(p, x) / size) : 0;
}

/* Fujiwara's bound: beyond every root for the highest term, and below every one for the lowest. */
static double root_bound(const WidePoly *p, int end) {
    enum { LIMIT = 300 };
    int exponent = -LIMIT;
    for (int i = 0; i <= p->degree; i++)
        if (i != end && p->c[i] != 0)
            exponent =
                MAX(exponent,
                    (ilogbl((long double)p->c[i]) - ilogbl((long double)p->c[end])) / abs(end - i));
    exponent = MIN(exponent + 3, LIMIT);
    return ldexp(1, end == p->degree ? exponent : -exponent);
}

static int sign_changes(const WidePoly *p) {
    int changes = 0;
    for (int i = lowest_power(p), last = i; i <= p->degree; i++)
        if (p->c[i] != 0) {
            changes += (p->c[i] < 0) != (p->c[last] < 0);
            last = i;
        }
    return changes;
}

/* As in real-roots.c: p is monotone between the roots of its derivative. */
static GArray *positive_roots(const WidePoly *p) {
    GArray *roots = g_array_new(false, false, sizeof(double));
    if (sign_changes(p) == 0)
        return roots;
    int lowest = lowest_power(p);
    g_autofree WidePoly *slope = wide_poly_new(p->degree - lowest - 1); /* of p / x^lowest */
    for (int i = 0; i <= slope->degree; i++)
        slope->c[i] = (i + 1) * p->c[lowest + i + 1];
    g_autoptr(GArray) ends = positive_roots(slope);
    double from = root_bound(p, lowest), most = root_bound(p, p->degree);
    double at_from = relative_value(from, p);
    g_array_append_val(ends, most);
    for (unsigned i = 0; i < ends->len; i++) {
        double to = g_array_index(ends, double, i), at_to = relative_value(to, p);
        if (to <= from || to > most)
            continue;
        if (wide_poly_vanishes_near(p, to, DOUBLE_ROOT)) {
            at_to = 0;
            if (at_from != 0)
                g_array_append_val(roots, to);
        } else if (at_from * at_to < 0) {
            double root = bracketed_root(relative_value, p, from, to);
            g_array_append_val(roots, root);
        }
        from = to;
        at_from = at_to;
    }
    return roots;
}

GArray *wide_poly_real_roots(const WidePoly *p) {
    g_autofree WidePoly *mirrored = wide_poly_new(p->degree);
    for (int i = 0; i <= p->degree; i++)
        mirrored->c[i] = i % 2 ? -p->c[i] : p->c[i];
    g_autoptr(GArray) below_zero = positive_roots(mirrored);
    GArray *roots = positive_roots(p);
    if (lowest_power(p) > 0)
        g_array_prepend_vals(roots, &(double){0}, 1);
    for (unsigned i = 0; i < below_zero->len; i++)
        g_array_prepend_vals(roots, &(double){-g_array_index(below_zero, double, i)}, 1);
    return roots;
}
