/* The whole numbers of the c-fixed target. The header's proof of no overflow rests on the ranges
 * given here. */
#pragma once

#include "loop/params.h"

enum {
    FIXED_SPEED_BITS = 28,  /* speeds are clamped to ±2^28 */
    FIXED_OUTPUT_BITS = 30, /* the output's limits lie within ±2^30 */
    FIXED_WEIGHT_SHIFT = 31,
};

/* Stands for mantissa/2^shift. Every mantissa is from 0 to 2^31 − 1, and its shift from 1 to 31. */
typedef struct {
    double mantissa;
    int shift;
} FixedFactor;

typedef struct {
    int speed_shift;  /* 1 rad/s is 2^speed_shift */
    int output_shift; /* full duty, or 1 A, is 2^output_shift */
    int gain_shift;   /* of both gains, so that their terms add up exactly */
    double kp, ki;    /* mantissas of k_p and of k_i T_s/2, in output units a speed unit */
    double output_min, output_max;
    double filter_weight, profile_weight; /* mantissas under FIXED_WEIGHT_SHIFT */
    FixedFactor filter_gain, rpm;
} FixedFormat;

/* Refuses a loop that the format cannot hold, and says what to change. */
bool fixed_format_choose(const Params *params, FixedFormat *format, GError **error);

/* Gives a chosen format other gains, which must be no larger than those it was chosen for. */
bool fixed_format_round_gains(const Params *params, FixedFormat *format, GError **error);

FixedFactor fixed_factor_of(double value);

/* Changes `params` to the loop that these numbers really run. */
void fixed_format_apply(const FixedFormat *format, Params *params);
