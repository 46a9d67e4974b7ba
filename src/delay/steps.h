/* The six steps of Olgac and Sipahi's method, with every result on the way, checked against the
 * exact solver. They explain a result; the solver decides it. */
#pragma once

#include "delay/routh.h"
#include "delay/solution.h"

/* What becomes of a real root T. All but the first are spurious. */
typedef enum {
    FATE_KEPT,
    FATE_ZERO_T,
    FATE_PIVOT, /* the first entry of row `pivot_row` vanishes there */
    FATE_NOT_REAL,
    FATE_UNCONFIRMED, /* it does not satisfy the original equation */
} Fate;

typedef struct {
    double t_s;
    Fate fate;
    int pivot_row;
    double omega_squared;        /* NaN where row s² gives none */
    double omega_rad_s, delay_s; /* NaN unless it is kept */
    int tendency;
} Candidate;

/* Why the steps lack one of the solver's crossings. */
typedef enum { MISS_NONE, MISS_INFINITE_T, MISS_ZERO_T, MISS_REPEATED, MISS_ROUNDING } Miss;

typedef struct {
    QuasiPoly characteristic;
    Routh routh;
    GArray *candidates; /* of Candidate, by rising T; empty unless the array is complete */
    double tau_max_s;   /* of step 6; NaN unless the array is complete */

    Miss misses[SOLUTION_MAX_CROSSINGS]; /* one for each crossing of the solution */
    int miss_count;
    int extra_count; /* kept candidates that the solver does not have */
    double error;    /* the largest relative one in ω or τ, over the crossings that both have */
    bool accurate;   /* that error is negligible */
    bool same_tau_max;
} Steps;

Steps *steps_new(const DelaySystem *system, const Solution *solution);
void steps_free(Steps *steps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Steps, steps_free)

static inline const Candidate *steps_candidate(const Steps *steps, unsigned index) {
    return &g_array_index(steps->candidates, Candidate, index);
}

/* They give the solver's crossings, no others, and its τ_max. */
bool steps_agree(const Steps *steps);
