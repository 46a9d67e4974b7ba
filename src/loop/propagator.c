#include "loop/propagator.h"

/* The finest step times the norm of the rates, and the terms that sum its series to rounding. */
static const double FINEST_NORM = 1.0 / 32;
enum { SERIES_TERMS = 8, REMAINDER_TERMS = 4 };

struct Propagator {
    Matrix rates;
    double unit_s;
    int finest_level;
    /* e^(Ah) − I for each level from the finest up. Leaving out the identity keeps the digits of a
     * slow mode, however many doublings a fast one calls for. */
    GPtrArray *changes;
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

/* base + factor × matrix × vector */
static Vector add_product(const Vector *base, double factor, const Matrix *matrix,
                          const Vector *vector) {
    Vector sum = {0};
    for (int k = 0; k < matrix->size; k++) {
        if (vector->at[k] == 0)
            continue;
#pragma GCC unroll 12
        for (int i = 0; i < MAX_STATES; i++)
            sum.at[i] += matrix->column[k].at[i] * vector->at[k];
    }
    return vector_mix(1, *base, factor, sum);
}

static double matrix_norm(const Matrix *matrix) {
    double norm = 0;
    for (int k = 0; k < matrix->size; k++) {
        double sum = 0;
        for (int i = 0; i < matrix->size; i++)
            sum += fabs(matrix->column[k].at[i]);
        norm = MAX(norm, sum);
    }
    return norm;
}

/* base + (e^(Ah) − I) state, by Taylor's series. */
static Vector add_series(const Vector *base, const Matrix *rates, double step_s, int terms,
                         const Vector *state) {
    Vector sum = *state;
    for (int term = terms; term > 1; term--)
        sum = add_product(state, step_s / term, rates, &sum);
    return add_product(base, step_s, rates, &sum);
}

static Matrix *change_by_series(const Matrix *rates, double step_s) {
    Matrix *change = g_new0(Matrix, 1);
    change->size = rates->size;
    for (int k = 0; k < rates->size; k++) {
        Vector unit = vector_unit(k);
        change->column[k] = add_series(&(Vector){0}, rates, step_s, SERIES_TERMS, &unit);
    }
    return change;
}

/* (I + E)² − I = 2E + E² */
static Matrix *change_doubled(const Matrix *half) {
    Matrix *change = g_memdup2(half, sizeof *half);
    for (int k = 0; k < half->size; k++) {
        const Vector *column = &half->column[k];
        change->column[k] = vector_mix(1, *column, 1, add_product(column, 1, half, column));
    }
    return change;
}

Propagator *propagator_new(const Matrix *rates, double unit_s, double finest_s) {
    Propagator *self = g_new(Propagator, 1);
    int level = ilogb(fmin(finest_s, FINEST_NORM / matrix_norm(rates)) / unit_s);
    *self = (Propagator){*rates, unit_s, level, g_ptr_array_new_full(32, g_free)};
    g_ptr_array_add(self->changes, change_by_series(rates, ldexp(unit_s, level)));
    return self;
}

void propagator_free(Propagator *propagator) {
    g_ptr_array_unref(propagator->changes);
    g_free(propagator);
}

int propagator_finest_level(const Propagator *propagator) {
    return propagator->finest_level;
}

const Matrix *propagator_change(Propagator *propagator, int level) {
    GPtrArray *changes = propagator->changes;
    unsigned rung = level - propagator->finest_level;
    while (changes->len <= rung)
        g_ptr_array_add(changes, change_doubled(changes->pdata[changes->len - 1]));
    return changes->pdata[rung];
}

void propagator_step(Propagator *propagator, int level, Vector *state) {
    *state = add_product(state, 1, propagator_change(propagator, level), state);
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
    *state = add_series(state, &propagator->rates, fraction * propagator->unit_s, REMAINDER_TERMS,
                        state);
}
