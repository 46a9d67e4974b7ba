/* The step response of the continuous loop, with steps that adapt to the response alone. */
#pragma once

#include "loop/response.h"
#include "loop/trajectory.h"

/* A response beyond this has overflowed. */
#define MAX_RESPONSE_RAD_S 1e100

typedef struct {
    StepInput input;
    bool delayed;
    double duration_s;       /* may be infinite */
    double settled_fraction; /* of the response's size: staying this near the final value ends it */
    unsigned max_steps;
    GCancellable *cancellable;
} Simulation;

/* The value at which a stable loop settles. */
double continuous_final_rad_s(const Params *params, StepInput input);

/* The load torque of a load step must not be 0. */
Trajectory continuous_simulate(const Params *params, const Simulation *simulation);

/* response_figures(), which also fills an empty `trajectory` if it has to follow the response. */
StepFigures continuous_figures(const Analysis *analysis, StepInput input, Trajectory *trajectory);
