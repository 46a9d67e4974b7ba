/* Motors by name. A motor is the parameters of `motor_keys`, and perhaps a supply voltage. */
#pragma once

#include "loop/params.h"

typedef struct {
    char *name;   /* on the command line */
    char *label;  /* in the window */
    char *source; /* where its figures come from */
    char *path;   /* NULL for one that is built in */
    Params params;
    bool has_voltage;
} NamedMotor;

extern const char *const motor_keys[]; /* ended by NULL */

/* The built-in motors, in an array that frees whatever NamedMotor it holds. */
GPtrArray *motors_built_in(void);

/* A translated sentence on how far those can be trusted. */
const char *motors_caveat(void);

/* By name or label, in any case. The second refuses an unknown one and suggests the nearest. */
const NamedMotor *motors_lookup(const GPtrArray *motors, const char *name);
const NamedMotor *motors_find(const GPtrArray *motors, const char *name, GError **error);

void motor_apply(const NamedMotor *motor, Params *params);

/* Equal to five digits. The supply plays no part. */
bool same_motor(const Params *a, const Params *b);

/* The highest steady speed on this supply, with no load. */
double motor_top_speed_rad_s(const Params *params);

/* Lowers the speeds that are out of reach, to leave a fifth in reserve. False if none is. */
bool motor_fit_speeds(Params *params);
