/* One step of the continuous loop. The loop is cut at its delay: the delayed measurement is a
 * quartic in time, and all else is solved exactly, so no fast pole limits the step. */
#pragma once

#include "loop/params.h"
#include "loop/propagator.h"
#include "loop/trajectory.h"

typedef struct {
    Vector state; /* at its end */
    double delayed[NODES], filtered[NODES], speed[NODES];
} Stride;

typedef struct Stepper Stepper;

/* The steps are 2^level × `unit_s` long; `delay` is 1 unit, or 0. */
Stepper *stepper_new(const Params *params, double setpoint_rad_s, double load_nm, double unit_s,
                     double delay, double finest_s);
void stepper_free(Stepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)

/* A step much longer than the loop's swing keeps a trace of that swing alive. From this level up
 * the delayed measurement is a cubic that leaves out the first node, which damps the trace as in
 * Radau's methods. Call it before the first step. */
void stepper_damp_from(Stepper *stepper, int level);

int stepper_finest_level(const Stepper *stepper);
Vector stepper_initial_state(void);

/* Completes a stride from its first state and the first `known` of its delayed values: those that
 * were measured before it starts. It solves for the others. */
void stepper_take(Stepper *stepper, int level, int known, Stride *stride);
