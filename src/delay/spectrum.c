/* With s = σ + z the equation keeps its form, so the crossings count the roots to the right of any
 * vertical line. Strips between such lines are halved until Newton's method, started where the line
 * meets |num e^(−sτ)| = |den|, finds as many roots in a strip as the counts say that it holds. */
#include "delay/spectrum.h"

#include "delay/crossing.h"
#include "delay/real-roots.h"

#include <float.h>
#include <stdlib.h>

enum { NEWTON_STEPS = 16, MAX_HALVINGS = 150, MAX_DOUBLINGS = 12, FEW_ROOTS = 4 };

/* In units of 1/τ. The start is no round number, so that no line falls on the imaginary axis. */
static const double FIRST_LINE = 0.7183, LAST_LINE = -100;
static const double SAME_ROOT = 2e-7; /* a double root is known to half the digits */
static const double NARROWEST_STRIP = 1e-12;

typedef struct {
    double complex value, slope;
} Tangent;

static Tangent tangent_at(const Poly *p, double complex s) {
    Tangent t = {p->c[p->degree], 0};
    for (int i = p->degree - 1; i >= 0; i--)
        t = (Tangent){t.value * s + p->c[i], t.slope * s + t.value};
    return t;
}

static Tangent delayed_term_at(const QuasiPolynomial *f, double complex s) {
    Tangent num = tangent_at(&f->num, s);
    double complex lag = cexp(-s * f->delay_s);
    return (Tangent){num.value * lag, (num.slope - f->delay_s * num.value) * lag};
}

/* Within a factor of √2 of the modulus, and much cheaper. */
static double size_of(double complex z) {
    return fabs(creal(z)) + fabs(cimag(z));
}

static double rounding_error_at(const QuasiPolynomial *f, double complex s) {
    double size = size_of(s), lag = exp(-creal(s) * f->delay_s) * (1 + size * f->delay_s);
    return 8 * DBL_EPSILON * (poly_size_at(&f->den, size) + poly_size_at(&f->num, size) * lag);
}

double complex spectrum_refine(const QuasiPolynomial *f, double complex guess) {
    double complex s = guess;
    for (int i = 0; i < NEWTON_STEPS && isfinite(size_of(s)); i++) {
        Tangent den = tangent_at(&f->den, s), num = delayed_term_at(f, s);
        double error = rounding_error_at(f, s);
        if (isfinite(error) && size_of(den.value + num.value) <= error)
            return s;
        s -= (den.value + num.value) / (den.slope + num.slope);
    }
    return NAN;
}

double complex spectrum_drift(const QuasiPolynomial *f, double complex root) {
    Tangent den = tangent_at(&f->den, root), num = delayed_term_at(f, root);
    return -root * den.value / (den.slope + num.slope);
}

/* factor × p(σ + z/τ), as a polynomial in z. */
static Poly shifted(const Poly *p, double factor, double sigma, double delay_s) {
    Poly q = *p;
    for (int i = 0; i <= q.degree; i++) {
        for (int j = q.degree - 1; j >= i; j--)
            q.c[j] += sigma * q.c[j + 1];
        q.c[i] *= factor;
        factor /= delay_s;
    }
    return q;
}

/* The sign changes in the first column of Routh's array. */
static int right_half_plane_roots(Poly p) {
    int changes = 0;
    for (int n = p.degree; n > 0; n--) {
        if (p.c[n - 1] == 0)
            p.c[n - 1] = DBL_EPSILON * DBL_EPSILON * p.c[n];
        double ratio = p.c[n] / p.c[n - 1];
        changes += ratio < 0;
        for (int i = n - 2; i > 0; i -= 2)
            p.c[i] -= ratio * p.c[i - 1];
    }
    return changes;
}

typedef struct {
    double sigma, roots_right;
    int count;
    double omegas_rad_s[POLY_MAX_DEGREE]; /* where both terms are of one size */
} Line;

static Line line_at(const QuasiPolynomial *f, double sigma) {
    Poly num = shifted(&f->num, exp(-sigma * f->delay_s), sigma, f->delay_s);
    Poly den = shifted(&f->den, 1, sigma, f->delay_s);
    Crossing crossings[POLY_MAX_DEGREE];
    Line line = {sigma, right_half_plane_roots(poly_sum(&den, 1, &num)),
                 .count = crossings_of_loop(&num, &den, crossings)};
    for (int i = 0; i < line.count; i++) {
        Crossing c = crossings[i];
        line.roots_right += 2 * c.tendency * ceil((1 - c.delay_s) * c.omega_rad_s / TWO_PI);
        line.omegas_rad_s[i] = c.omega_rad_s / f->delay_s;
    }
    return line;
}

double spectrum_count_right_of(const QuasiPolynomial *f, double real_part) {
    return line_at(f, real_part).roots_right;
}

typedef struct {
    const QuasiPolynomial *f;
    double left, right;
    int weight; /* of the roots found, a pair counting as two */
    Spectrum found;
} Strip;

static void try_guess(Strip *strip, double complex guess) {
    double complex root = spectrum_refine(strip->f, guess);
    if (!(creal(root) > strip->left && creal(root) <= strip->right))
        return;
    double near = SAME_ROOT * size_of(root);
    bool real = fabs(cimag(root)) <= near;
    root = creal(root) + (real ? 0 : fabs(cimag(root))) * I;
    for (int i = 0; i < strip->found.count; i++)
        if (size_of(root - strip->found.roots[i]) <= near)
            return;
    if (strip->found.count < SPECTRUM_MAX_ROOTS) {
        strip->found.roots[strip->found.count++] = root;
        strip->weight += real ? 1 : 2;
    }
}

/* One Newton step on the logarithm of the equation, which is nearly linear along a chain of roots.
 */
static double complex towards_root(const QuasiPolynomial *f, double complex s) {
    Tangent den = tangent_at(&f->den, s), num = delayed_term_at(f, s);
    return s - clog(-num.value / den.value) / (num.slope / num.value - den.slope / den.value);
}

static void try_line(Strip *strip, const Line *line, double expected) {
    for (int i = line->count - 1; i >= 0 && expected > 1 && strip->weight < expected; i--)
        try_guess(strip, towards_root(strip->f, line->sigma + line->omegas_rad_s[i] * I));
    if (strip->weight < expected)
        try_guess(strip, line->sigma);
}

/* A strip that cannot be halved holds a repeated root, a root on top of a pole or a zero of the
 * loop, or a chain that is upright within rounding. */
static void try_harder(Strip *strip, const Line *line, double expected) {
    const QuasiPolynomial *f = strip->f;
    double slack = SAME_ROOT * fmax(fabs(line->sigma), strip->right - strip->left);
    strip->left -= slack;
    strip->right += slack;
    try_line(strip, line, expected);
    for (int term = 0; term < 2 && strip->weight < expected; term++) {
        Poly p = shifted(term ? &f->num : &f->den, 1, line->sigma, f->delay_s);
        Poly size = poly_axis_product(&p, &p), slope = poly_derivative(&size);
        RealRoot dips[POLY_MAX_DEGREE];
        for (int i = poly_positive_roots(&slope, dips) - 1; i >= 0; i--)
            try_guess(strip, line->sigma + sqrt(dips[i].x) / f->delay_s * I);
    }
    Spectrum *found = &strip->found;
    if (found->count != 1 || expected > FEW_ROOTS)
        return;
    for (int each = strip->weight; strip->weight < expected; strip->weight += each)
        found->roots[found->count++] = found->roots[0];
}

static int by_falling_real_part(const void *a, const void *b) {
    double first = creal(*(const double complex *)a), second = creal(*(const double complex *)b);
    return (first < second) - (first > second);
}

typedef struct {
    const QuasiPolynomial *f;
    int wanted;
    Spectrum spectrum;
} Search;

static void keep(Search *search, Spectrum *found) {
    qsort(found->roots, (size_t)found->count, sizeof *found->roots, by_falling_real_part);
    for (int i = 0; i < found->count && search->spectrum.count < search->wanted; i++)
        search->spectrum.roots[search->spectrum.count++] = found->roots[i];
}

static void search_strip(Search *search, const Line *left, const Line *right, int halvings) {
    double expected = left->roots_right - right->roots_right;
    if (!(expected > 0) || search->spectrum.count >= search->wanted)
        return;
    Strip strip = {search->f, left->sigma, right->sigma, .weight = 0};
    if (expected <= 2)
        try_line(&strip, left, expected);
    bool last = halvings == MAX_HALVINGS ||
                right->sigma - left->sigma < NARROWEST_STRIP * fabs(left->sigma);
    if (last && strip.weight != expected)
        try_harder(&strip, left, expected);
    if (last || strip.weight == expected) {
        keep(search, &strip.found);
        if (strip.weight < expected)
            search->wanted = search->spectrum.count; /* going on would leave a gap */
        return;
    }
    Line middle = line_at(search->f, (left->sigma + right->sigma) / 2);
    middle.roots_right = fmin(fmax(middle.roots_right, right->roots_right), left->roots_right);
    search_strip(search, &middle, right, halvings + 1);
    search_strip(search, left, &middle, halvings + 1);
}

Spectrum spectrum_rightmost(const QuasiPolynomial *f, int wanted) {
    Search search = {f, .wanted = MIN(wanted, SPECTRUM_MAX_ROOTS)};
    Line right = line_at(f, FIRST_LINE / f->delay_s);
    for (int i = 0; i < MAX_DOUBLINGS && right.roots_right > 0; i++)
        right = line_at(f, 2 * right.sigma);
    double last = LAST_LINE / f->delay_s, width = 1 / f->delay_s;
    while (search.spectrum.count < search.wanted && right.sigma > last) {
        Line left = line_at(f, fmax(right.sigma - width, last));
        search_strip(&search, &left, &right, 0);
        right = left;
        width *= 2;
    }
    return search.spectrum;
}
