/* The exact solution of z' = A z, over steps that are powers of two of a unit of time. */
#pragma once

#include "base/base.h"

enum { MAX_STATES = 12 };

/* A state, or a signal given by its weight on each state. */
typedef struct {
    double at[MAX_STATES];
} Vector;

typedef struct {
    _Alignas(16) Vector column[MAX_STATES];
    int size;
} Matrix;

Vector vector_unit(int index);
Vector vector_mix(double a_factor, Vector a, double b_factor, Vector b);
void matrix_set_row(Matrix *matrix, int row, Vector weights);

/* The transposed rates carry a signal's weights through time, as the rates carry a state. */
Matrix matrix_transposed(const Matrix *matrix);

/* Whether the rates never change that state. */
bool state_is_constant(const Matrix *rates, int state);

/* In four sums, which the processor can work on at once. */
static inline double vector_dot(const Vector *a, const Vector *b) {
    double sum[4] = {0};
#pragma GCC unroll 12
    for (int i = 0; i < MAX_STATES; i++)
        sum[i % 4] += a->at[i] * b->at[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

typedef struct Propagator Propagator;

/* Its finest step is short beside every rate, and no longer than `finest_s`. */
Propagator *propagator_new(const Matrix *rates, double unit_s, double finest_s);
void propagator_free(Propagator *propagator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Propagator, propagator_free)

int propagator_finest_level(const Propagator *propagator);

/* e^(Ah) − I, and one step by it, for h = 2^level units at the finest level or above.
 * The matrix is valid until the next call. */
const Matrix *propagator_change(Propagator *propagator, int level);
void propagator_step(Propagator *propagator, int level, Vector *state);

/* Advances by any part of a unit, from 0 to 1. */
void propagator_advance(Propagator *propagator, double fraction, Vector *state);
