/* The roots in s of a system whose e^(−sτ) is frozen at e^(−jθ). Where one of them is jω, the
 * system itself has that root at τ = θ/ω, and it crosses with τ the way this one does with θ. */
#pragma once

#include "delay/schur.h"

typedef struct {
    double complex s;
    bool on_axis, at_origin; /* as far as the rounding of the data lets one tell */
} FrozenRoot;

/* Roots that rounding cannot tell apart are each given as their mean, which stays accurate where a
 * repeated root itself does not. */
typedef struct {
    int count;
    FrozenRoot roots[SYSTEM_MAX_LOOP_ORDER]; /* from right to left */
} FrozenRoots;

typedef struct {
    DelaySystem system; /* balanced */
    double norm;        /* of the matrices */
    FrozenRoots fixed;  /* roots that stay on the axis at every θ, and that spectra leave out */
    bool failed;        /* the search for some root did not converge */
} Family;

/* A loop must have no factor on the axis that is common to its numerator and denominator. */
Family family_of(const DelaySystem *system);

FrozenRoots family_at(Family *family, double angle_rad);

/* How many of a group of equal roots on the axis lie to its right, just before and after. */
typedef struct {
    int roots, right_before, right_after;
    double omega_blur_rad_s; /* how far they move along the axis while they seem to be on it */
} Passage;

/* Of the roots equal to `at->roots[index]`, where `at` is the spectrum at that angle. */
Passage family_passage(Family *family, double angle_rad, const FrozenRoots *at, int index);

/* Removes the root nearest to `s`, and returns it. */
FrozenRoot frozen_take(FrozenRoots *spectrum, double complex s);
