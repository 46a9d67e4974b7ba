/* Any linear system with one delay. It is a value: nothing here allocates. */
#pragma once

#include "delay/poly.h"

enum { SYSTEM_MAX_SIZE = 10, SYSTEM_MAX_LOOP_ORDER = 16 };

typedef struct {
    int size;
    double at[SYSTEM_MAX_SIZE][SYSTEM_MAX_SIZE]; /* [row][column] */
} SystemMatrix;

typedef struct {
    bool is_loop;
    SystemMatrix a0, a1; /* x' = A0 x + A1 x(t − τ), unless it is a loop */
    Poly num, den; /* num/den · e^(−sτ) under negative feedback; `num` has the lower degree */
} DelaySystem;

/* Both read MATLAB or NumPy notation. A refusal names the part at fault, and leaves `system`. */
bool system_parse_matrices(const char *a0, const char *a1, DelaySystem *system, GError **error);
bool system_parse_loop(const char *num, const char *den, DelaySystem *system, GError **error);

/* Σ p[k](s) e^(−skτ), for k from 0 to `highest`. p[0] has the highest degree. */
typedef struct {
    int highest;
    Poly p[SYSTEM_MAX_SIZE + 1];
} QuasiPoly;

/* det(sI − A0 − A1 e^(−sτ)), or den + num e^(−sτ). What is only rounding error comes out as 0. */
QuasiPoly system_characteristic(const DelaySystem *system);

/* A positive number that no unstable root exceeds in size, at any delay. */
double system_root_bound(const DelaySystem *system);
