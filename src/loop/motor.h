/* The three-phase motor on its six-step bridge, with the inner loop of current mode.
 *
 * In a sector one phase is driven high, one low, and one is open. Half the difference of the driven
 * currents then obeys the two-phase equation exactly, and the open phase has one of its own. */
#pragma once

#include "loop/params.h"

enum { PHASES = 3 };

typedef struct {
    double drive; /* the duty behind the PWM lag, or the current loop's integral in amperes */
    double pair_a, open_a;
    double speed_rad_s;
    double position; /* in the sector, from 0 to 1 */
} MotorState;

enum { MOTOR_LAGS = 3 };

typedef struct {
    const Params *params;
    double inertia_kg_m2, pwm_lag_s, sectors_per_rad;
    double lags_s[MOTOR_LAGS], ringing_s; /* the time constants that a step has to resolve */

    MotorState state;
    gint64 sector;
    double output, load_nm, duty;
    double quiet_s; /* since the last jump in an input or in the bridge */
} Motor;

/* Half way through sector 0, turning steadily at the operating speed with no load. Its output is
 * the one that holds that speed, or the nearest within the limits. `params` must outlive it. */
Motor motor_settled(const Params *params);

/* `output` is the controller's: duty, or amperes in current mode. */
void motor_set_inputs(Motor *motor, double output, double load_nm);

typedef struct {
    double length_s;
    int edge;          /* +1 or −1 where the step ended in the next sector or the one before */
    double edge_age_s; /* how long before its end the shaft passed the edge */
} MotorStep;

/* One step, of `most_s` or less. */
MotorStep motor_step(Motor *motor, double most_s);

void motor_currents(const Motor *motor, double current_a[PHASES]);

/* How far the shaft has turned since the start. */
double motor_angle_rad(const Motor *motor);
