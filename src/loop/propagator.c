#include "loop/propagator.h"

/* The finest step times the norm of the rates, and the terms that sum its series to rounding. */
static const double FINEST_NORM = 1.0 / 32;
enum { SERIES_TERMS = 8, REMAINDER_TERMS = 4, USUAL_LEVELS = 24 };
enum { FEW_STATES = 8 /* enough for a loop with no delay, or a motor behind a hold */ };

/* A second copy for processors with AVX2, which gives the same bits. The loader chooses, before
 * ThreadSanitizer is ready for it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif

struct Propagator {
    Matrix rates;
    double unit_s;
    int finest_level;
    /* e^(Ah) − I for each level from the finest up. Leaving out the identity keeps the digits of a
     * slow mode, however many doublings a fast one calls for. */
    GArray *changes;
};

Vector vector_unit(int index) {
    Vector unit = {0};
    unit.at[index] = 1;
    return unit;
}

Vector vector_mix(double a_factor, Vector a, double b_factor, Vector b) {
    for (int i = 0; i < MAX_STATES; i++)
        a.at[i] = a_factor * a.at[i] + b_factor * b.at[i];
    return a;
}

void matrix_set_row(Matrix *matrix, int row, Vector weights) {
    for (int i = 0; i < MAX_STATES; i++)
        matrix->column[i].at[row] = weights.at[i];
}

/* With a constant size the loops unroll, and the sums stay in vector registers. */
__attribute__((always_inline)) static inline void add_sized(int size, Vector *result,
                                                            const Vector *base, double factor,
                                                            const Matrix *matrix,
                                                            const Vector *vector) {
    double sum[MAX_STATES] = {0};
#pragma GCC unroll 12
    for (int k = 0; k < size; k++)
#pragma GCC unroll 12
        for (int i = 0; i < size; i++)
            sum[i] += matrix->column[k].at[i] * vector->at[k];
#pragma GCC unroll 12
    for (int i = 0; i < size; i++)
        sum[i] = base->at[i] + factor * sum[i];
#pragma GCC unroll 12
    for (int i = 0; i < size; i++)
        result->at[i] = sum[i];
}

/* result = base + factor × matrix × vector. Any of the vectors may be the same. */
WIDE_VECTORS static void add_product(Vector *result, const Vector *base, double factor,
                                     const Matrix *matrix, const Vector *vector) {
    if (matrix->size <= FEW_STATES)
        add_sized(FEW_STATES, result, base, factor, matrix, vector);
    else
        add_sized(MAX_STATES, result, base, factor, matrix, vector);
}

Matrix matrix_transposed(const Matrix *matrix) {
    Matrix transposed = {.size = matrix->size};
    for (int k = 0; k < matrix->size; k++)
        matrix_set_row(&transposed, k, matrix->column[k]);
    return transposed;
}

bool state_is_constant(const Matrix *rates, int state) {
    for (int k = 0; k < rates->size; k++)
        if (rates->column[k].at[state] != 0)
            return false;
    return true;
}

/* The weights of a constant input scale a series, but do not slow it. */
static double matrix_norm(const Matrix *matrix) {
    double norm = 0;
    for (int k = 0; k < matrix->size; k++) {
        double sum = 0;
        for (int i = 0; i < matrix->size; i++)
            sum += fabs(matrix->column[k].at[i]);
        if (sum > norm && !state_is_constant(matrix, k))
            norm = sum;
    }
    return norm;
}

/* Adds (e^(Ah) − I) state to `total`, by Taylor's series. */
static void add_series(Vector *total, const Matrix *rates, double step_s, int terms,
                       const Vector *state) {
    Vector sum = *state;
    for (int term = terms; term > 1; term--)
        add_product(&sum, state, step_s / term, rates, &sum);
    add_product(total, total, step_s, rates, &sum);
}

static Matrix *change_at(const Propagator *self, unsigned rung) {
    return &g_array_index(self->changes, Matrix, rung);
}

/* (I + E)² − I = 2E + E² */
static void double_change(Matrix *change, const Matrix *half) {
    change->size = half->size;
    for (int k = 0; k < half->size; k++) {
        Vector *column = &change->column[k];
        for (int i = 0; i < MAX_STATES; i++)
            column->at[i] = 2 * half->column[k].at[i];
        add_product(column, column, 1, half, &half->column[k]);
    }
}

Propagator *propagator_new(const Matrix *rates, double unit_s, double finest_s) {
    Propagator *self = g_new(Propagator, 1);
    int level = ilogb(fmin(finest_s, FINEST_NORM / matrix_norm(rates)) / unit_s);
    *self = (Propagator){*rates, unit_s, level,
                         g_array_sized_new(false, true, sizeof(Matrix), USUAL_LEVELS)};
    g_array_set_size(self->changes, 1);
    Matrix *change = change_at(self, 0);
    change->size = rates->size;
    for (int k = 0; k < rates->size; k++) {
        Vector unit = vector_unit(k);
        add_series(&change->column[k], rates, ldexp(unit_s, level), SERIES_TERMS, &unit);
    }
    return self;
}

void propagator_free(Propagator *propagator) {
    g_array_unref(propagator->changes);
    g_free(propagator);
}

int propagator_finest_level(const Propagator *propagator) {
    return propagator->finest_level;
}

static void add_levels(Propagator *self, unsigned count) {
    unsigned rung = self->changes->len;
    for (g_array_set_size(self->changes, count); rung < count; rung++)
        double_change(change_at(self, rung), change_at(self, rung - 1));
}

const Matrix *propagator_change(Propagator *propagator, int level) {
    unsigned rung = level - propagator->finest_level;
    if (rung >= propagator->changes->len)
        add_levels(propagator, rung + 1);
    return change_at(propagator, rung);
}

void propagator_step(Propagator *propagator, int level, Vector *state) {
    add_product(state, state, 1, propagator_change(propagator, level), state);
}

void propagator_advance(Propagator *propagator, double fraction, Vector *state) {
    double part = 1;
    for (int level = 0; level >= propagator->finest_level; level--) {
        if (fraction >= part) {
            propagator_step(propagator, level, state);
            fraction -= part;
        }
        part /= 2;
    }
    add_series(state, &propagator->rates, fraction * propagator->unit_s, REMAINDER_TERMS, state);
}
