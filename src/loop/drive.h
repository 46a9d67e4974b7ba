/* The nonlinear drive: a three-phase motor with commutation, a real sensor and a limited
 * controller. Speeds are absolute here, and the linear models' are changes. */
#pragma once

#include "loop/motor.h"
#include "loop/response.h"

/* A controller to run in place of the built-in PI law. Its output is clamped to the limits. */
typedef struct {
    /* Called once, to take over a motor that has settled at this speed with this output. */
    void (*start)(void *data, double speed_rad_s, double output);
    /* Called at each sample, with the unfiltered speed. */
    double (*step)(void *data, double setpoint_rad_s, double measured_rad_s);
    void *data;
} DriveController;

/* It starts settled at the operating speed, with no load. STEP_SETPOINT then steps to `to_rad_s`;
 * STEP_LOAD puts the load torque on at the start and takes it off half way. With a filter gain or
 * no integrator the set-point differs from the speed it holds, and steps by the change in speed. */
typedef struct {
    StepInput input;
    double to_rad_s;
    double duration_s;
    const DriveController *controller; /* NULL for the built-in law */
} DriveExperiment;

typedef struct {
    double time_s;
    double setpoint_rad_s; /* before the profiler */
    double speed_rad_s;
    double measured_rad_s; /* as the controller last read it, before the filter */
    double duty;           /* the voltage across the driven pair, over the supply */
    double output;         /* the controller's, as applied: duty, or amperes in current mode */
    double current_a[PHASES];
    double least_current_a[PHASES], most_current_a[PHASES]; /* since the previous point */
} DrivePoint;

/* Fills `count` ≥ 2 evenly spaced points from 0 to the duration, and returns how many it reached.
 * Where that is fewer, `error` says why: it would take too long, overflowed, or was cancelled. */
size_t drive_simulate(const Params *params, const DriveExperiment *experiment, size_t count,
                      DrivePoint *points, GCancellable *cancellable, GError **error);

/* A round duration that shows the experiment well, whose own duration is ignored. */
double drive_duration_s(const Params *params, const DriveExperiment *experiment);
