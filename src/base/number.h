/* Numbers as text, the same in every locale. */
#pragma once

#include "base/base.h"

/* Returned by value, so `number_exact(x).text` can be an argument and needs no freeing. */
typedef struct {
    char text[64];
} Number;

/* For files: the shortest text that reads back as the same finite double. */
Number number_exact(double value);

/* For entries: at most `digits` significant digits, as in "0.06543" or "1.024e-3". */
Number number_short(double value, int digits);

/* The nearest value that has no more than `digits` significant digits. */
double number_rounded(double value, int digits);

/* The rest are for people. They write "−" for the sign, "∞" for infinity and "—" for NaN. */

/* Exactly `digits` significant digits, then the unit, which may be NULL: "15.80 ms". */
Number number_with_unit(double value, int digits, const char *unit);

/* A fixed number of decimals, then `suffix` as it is: "70.0°". */
Number number_fixed(double value, int decimals, const char *suffix);

/* A time in s, ms, µs or ns, whichever reads best. */
Number number_time(double time_s, int digits);

/* A speed in rpm, to three significant digits or the nearest whole number: "724 rpm". */
Number number_rpm(double speed_rad_s);
