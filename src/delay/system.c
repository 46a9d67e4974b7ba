#include "delay/system.h"

#include <float.h>

/* A polynomial in z = e^(−sτ) and s, with the sum of the sizes of each coefficient's terms. */
typedef struct {
    struct Term {
        long double value, size;
    } at[SYSTEM_MAX_SIZE + 1][SYSTEM_MAX_SIZE + 1]; /* [power of z][power of s] */
} Minor;

static void add_term(struct Term *sum, double factor, struct Term term) {
    sum->value += factor * term.value;
    sum->size += fabs(factor) * term.size;
}

/* Adds sign · (sI − A0 − A1 z)[row][column] · minor, whose degree is `row`. */
static void expand(Minor *sum, const Minor *minor, const DelaySystem *system, int row, int column,
                   int sign) {
    for (int k = 0; k <= row; k++)
        for (int i = 0; i + k <= row; i++) {
            add_term(&sum->at[k][i], -sign * system->a0.at[row][column], minor->at[k][i]);
            add_term(&sum->at[k + 1][i], -sign * system->a1.at[row][column], minor->at[k][i]);
            if (row == column)
                add_term(&sum->at[k][i + 1], sign, minor->at[k][i]);
        }
}

/* Laplace's expansion, with one minor for each set of columns. It never divides, so small whole
 * numbers give exact coefficients. */
QuasiPoly system_characteristic(const DelaySystem *system) {
    if (system->is_loop)
        return (QuasiPoly){1, {system->den, system->num}};

    int n = system->a0.size;
    unsigned all = (1U << n) - 1;
    g_autofree Minor *minors = g_new0(Minor, all + 1);
    minors[0].at[0][0] = (struct Term){1, 1};
    for (unsigned used = 0; used < all; used++)
        for (int column = 0; column < n; column++)
            if (!(used & 1U << column))
                expand(&minors[used | 1U << column], &minors[used], system,
                       __builtin_popcount(used), column, __builtin_parity(used >> column) ? -1 : 1);

    QuasiPoly q = {0};
    for (int k = 0; k <= n; k++) {
        q.p[k].degree = n - k;
        for (int i = 0; i <= n - k; i++) {
            struct Term term = minors[all].at[k][i];
            if (fabsl(term.value) > n * DBL_EPSILON / 2 * term.size) {
                q.p[k].c[i] = (double)term.value;
                q.highest = k;
            }
        }
        poly_trim(&q.p[k]);
    }
    return q;
}

double system_root_bound(const DelaySystem *system) {
    double bound = 0;
    if (system->is_loop) {
        const Poly *num = &system->num, *den = &system->den;
        for (int i = 0; i < den->degree; i++) {
            double size = fabs(den->c[i]) + (i <= num->degree ? fabs(num->c[i]) : 0);
            bound = fmax(bound, 2 * pow(size / fabs(den->c[den->degree]), 1.0 / (den->degree - i)));
        }
    } else {
        for (int i = 0; i < system->a0.size; i++)
            for (int j = 0; j < system->a0.size; j++)
                bound = hypot(bound, fabs(system->a0.at[i][j]) + fabs(system->a1.at[i][j]));
    }
    return bound > 0 ? bound : 1;
}
