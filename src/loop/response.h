/* The change in shaft speed after a step, in the linear models. */
#pragma once

#include "loop/analysis.h"

typedef enum { STEP_SETPOINT, STEP_LOAD } StepInput; /* of 1 rad/s, or of the load torque */
typedef enum { RESPONSE_NO_DELAY, RESPONSE_DELAY, RESPONSE_SAMPLED } ResponseModel;

/* Fills `count` ≥ 2 evenly spaced speeds from 0 to `duration_s`, and returns how many it reached.
 * Where that is fewer, `error` says why: the response overflowed, was too long, or was cancelled.
 * The sampled model costs about 10 ns a sample; the others cost the same however stiff the loop. */
size_t response_speeds(const Params *params, StepInput input, ResponseModel model,
                       double duration_s, size_t count, double *speeds_rad_s,
                       GCancellable *cancellable, GError **error);

/* Of the delay model. NaN where undefined: for an unstable loop, for the other input, or where a
 * motor rings thousands of times before the speed nears its final value. */
typedef struct {
    double final_rad_s;
    double overshoot_percent, rise_time_s; /* of a set-point step */
    double dip_rad_s;                      /* of a load step */
    double peak_time_s;                    /* of the overshoot or the dip */
    double settling_time_s;                /* the recovery time, for a load step */
} StepFigures;

StepFigures response_figures(const Analysis *analysis, StepInput input);

/* A round duration that shows the response well: until it settles, or its first swings. */
double response_duration_s(const Analysis *analysis, const StepFigures *figures);

/* The nearest round duration that is no shorter. */
double response_round_up_s(double duration_s);
