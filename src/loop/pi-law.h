/* The difference equations of the exported header, in double precision. */
#pragma once

#include "loop/params.h"

typedef struct {
    double kp, integral_gain, filter_share, filter_gain, profile_share;
    double least, most; /* of the output */
    double measured, filtered, reference, error, integral;
} PiLaw;

/* At rest, with the limits of the drive. */
PiLaw pi_law_of(const Params *params);

/* As if it had settled at this speed with this output. Returns the set-point that holds it there:
 * the filtered speed, and with no integrator also the error that gives the output. */
double pi_law_settle(PiLaw *law, double speed_rad_s, double output);

static inline double pi_law_step(PiLaw *law, double setpoint_rad_s, double measured_rad_s) {
    double mean_rad_s = (measured_rad_s + law->measured) / 2;
    law->filtered += law->filter_share * (law->filter_gain * mean_rad_s - law->filtered);
    law->reference += law->profile_share * (setpoint_rad_s - law->reference);
    double error = law->reference - law->filtered, proportional = law->kp * error;

    /* The integral moves no further than brings the output to its limit. */
    double step = law->integral_gain * (error + law->error), output = proportional + law->integral;
    law->integral += CLAMP(step, MIN(law->least - output, 0), MAX(law->most - output, 0));
    law->measured = measured_rad_s;
    law->error = error;
    return CLAMP(proportional + law->integral, law->least, law->most);
}
