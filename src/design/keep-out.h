/* The gains that break a sensitivity limit on one motor, over a range of delays. */
#pragma once

#include "loop/loop.h"

typedef struct {
    double low, high;
} Span;

typedef struct {
    Params params;
    Loop plant; /* with a controller of 1 */
    double least_delay_s, most_delay_s;
    double most_kp, most_ki; /* no gains beyond these reach the goal's delay ratio */
    double least_kp;         /* below this, k_p makes no difference */
    GArray *zones;           /* one a frequency, rising */
} KeepOut;

void keep_out_init(KeepOut *self, const Params *params);
void keep_out_clear(KeepOut *self);

/* For a frequency that fell between those it chose. */
void keep_out_add_frequency(KeepOut *self, double omega_rad_s);

/* Appends the Spans of k_i in which the peak exceeds `sensitivity`, at one k_p. */
void keep_out_spans(const KeepOut *self, double kp, double sensitivity, GArray *spans);
