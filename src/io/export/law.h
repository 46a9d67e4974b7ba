/* The PI law and the speed filter in the forms that firmwares give them. */
#pragma once

#include "loop/params.h"

typedef struct {
    double kp, ki; /* the integral gain is per second */
} PiGains;

PiGains gains_of(const Params *params);
void gains_put(Params *params, PiGains gains);

/* The design's gains are those of Tustin's rule. Backward Euler, which adds ki T e[n] to the
 * integral, is the same linear law with kp - ki T/2. That can be negative. */
PiGains gains_to_backward_euler(PiGains tustin, double sample_time_s);
PiGains gains_from_backward_euler(PiGains backward, double sample_time_s);

/* The cutoff that stands for no filter: the highest that a project can have. */
double no_filter_cutoff_rad_s(void);
