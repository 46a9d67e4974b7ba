/* All that the roots of a system do on the imaginary axis. The stability at any delay follows. */
#pragma once

#include "delay/family.h"
#include "delay/solution.h"

/* A real root that passes through s = 0, beside the one that stays there. */
typedef struct {
    double delay_s;
    int change;
} OriginPassage;

/* The functions below add to it, so the parts of a system can be taken in turn. */
typedef struct {
    int unstable_at_zero;     /* in the open right half-plane at τ = 0 */
    int unstable_past_zero;   /* the same just after, when those on the axis have left it */
    int origin_roots;         /* at s = 0 for every delay */
    double fixed_omega_rad_s; /* of a pair that stays on the axis, or 0 */
    bool unstable_common_factor, doubtful;
    int crossing_count, passage_count;
    SystemCrossing crossings[SOLUTION_MAX_CROSSINGS];
    OriginPassage passages[POLY_MAX_DEGREE];
} Axis;

void axis_add_loop(Axis *axis, const DelaySystem *loop);
void axis_add_matrices(Axis *axis, const DelaySystem *system, GCancellable *cancellable);

/* For a system with a root at s = 0, after its crossings. `before` is `axis` before those. */
void axis_add_origin(Axis *axis, const Axis *before, const DelaySystem *system);

/* Counts the roots to the right with no delay, and returns whether one is at the origin. */
bool axis_add_undelayed(Axis *axis, const FrozenRoots *undelayed);

/* Roots at jω, where e^(−jωτ) = e^(−jθ) with 0 ≤ θ < 2π. */
void axis_add_crossing(Axis *axis, double omega_rad_s, double angle_rad, Passage passage);
