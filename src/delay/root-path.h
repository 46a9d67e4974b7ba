/* The path that one root of a quasi-polynomial takes as the delay changes. */
#pragma once

#include "delay/spectrum.h"

typedef struct {
    double delay_s;
    double complex root;
} PathPoint;

/* An array of PathPoint, each a true root, from `root` at the delay of `f` to the delay `to_s`.
 * It ends early where the root meets another, or strays further than `reach` from the origin. */
GArray *root_path(const QuasiPolynomial *f, double complex root, double to_s, double reach);
