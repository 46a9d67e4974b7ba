#include "design/lag-match.h"

#include "delay/bracket.h"
#include "loop/loop.h"

static double lag_beyond_half_turn_rad(double omega_rad_s, const void *data) {
    const Loop *loop = data;
    return poly_axis_phase(&loop->plant_den, omega_rad_s) +
           atan(omega_rad_s * loop->filter_time_s) + omega_rad_s * loop->delay_s - G_PI;
}

/* The lag only grows with ω, and the delay alone makes a whole turn at the first upper end. */
static double half_turn_rad_s(const Loop *loop) {
    double high = TWO_PI / loop->delay_s, low = high / 16;
    while (lag_beyond_half_turn_rad(low, loop) >= 0)
        low /= 16;
    return bracketed_root(lag_beyond_half_turn_rad, loop, low, high);
}

/* (K/|G F|)² − 1, which is (ωT)². The 1 is never added, so that a short lag keeps its digits. */
static double attenuation(const Loop *loop, double omega_rad_s) {
    Poly square = poly_axis_product(&loop->plant_den, &loop->plant_den);
    double at_rest = square.c[0];
    square.c[0] = 0;
    double plant = poly_at(&square, omega_rad_s * omega_rad_s) / at_rest;
    double filter = pow(omega_rad_s * loop->filter_time_s, 2);
    return plant + filter + plant * filter;
}

static LagMatch no_match(const char *obstacle) {
    return (LagMatch){obstacle, NAN, NAN, NAN, NAN};
}

LagMatch lag_match(const Params *params, bool ignore_filter) {
    Loop loop = loop_of(params);
    if (ignore_filter)
        loop.filter_time_s = 0;
    if (loop.plant_den.c[0] == 0)
        return no_match(N_("In current mode with no friction the motor has no static gain."));

    double omega_rad_s = half_turn_rad_s(&loop), excess = attenuation(&loop, omega_rad_s);
    if (excess < 0)
        return no_match(N_("The motor resonates too strongly to match a first-order lag."));
    if (excess == 0)
        return no_match(N_("The loop is a pure delay, with no lag to match."));
    return (LagMatch){
        .gain = loop.filter_gain * loop.plant_num.c[0] / loop.plant_den.c[0],
        .time_constant_s = sqrt(excess) / omega_rad_s,
        .delay_s = (G_PI - atan(sqrt(excess))) / omega_rad_s,
        .omega_rad_s = omega_rad_s,
    };
}
