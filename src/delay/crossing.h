/* Roots on the imaginary axis, and the stability that follows from them. */
#pragma once

#include "delay/poly.h"

typedef struct {
    double omega_rad_s;
    double delay_s; /* the first; it recurs every 2π/ω */
    int tendency;   /* +1 towards instability, −1 back, 0 for a touch */
} Crossing;

/* The crossings of den(s) + num(s) e^(−sτ), by rising frequency; returns how many. They are where
 * |den(jω)|² = |num(jω)|², and the slope of that difference is the tendency (Cooke and van den
 * Driessche, 1986). The degree of `num` must be the lower. */
int crossings_of_loop(const Poly *num, const Poly *den, Crossing crossings[POLY_MAX_DEGREE]);

/* The same without the delays, which are left NaN, for a caller that knows the phase better. */
int loop_unit_gain_points(const Poly *num, const Poly *den, Crossing crossings[POLY_MAX_DEGREE]);
