/* What a log says about the motor: the chosen columns, as numbers. */
#pragma once

#include "base/base.h"

/* What the drive input is. A duty is a share of the supply. */
typedef enum { DRIVEN_BY_UNKNOWN, DRIVEN_BY_DUTY, DRIVEN_BY_VOLTAGE, DRIVEN_BY_CURRENT } DrivenBy;

/* Every value is finite, and the times rise strictly. The input holds until the next row. */
typedef struct {
    size_t count;
    double *time_s;   /* as logged, so it need not start at 0 */
    double *speed;    /* in the log's own unit, like the set-point */
    double *input;    /* in the log's own unit; NULL if the log has none */
    double *setpoint; /* NULL unless the log is of a closed loop */

    DrivenBy driven_by;
    double input_scale;       /* the duty, volts or amperes of one unit; NaN if unknown */
    double speed_scale_rad_s; /* the shaft's speed for one unit; NaN if unknown */
    char input_unit[32], speed_unit[32]; /* plain text, for people; may be empty */
} Recording;

/* With room for `count` rows, and both scales unknown. */
Recording *recording_new(size_t count, bool has_input, bool has_setpoint);

/* Counted references: once it is shared, it must not change. */
Recording *recording_ref(Recording *recording);
void recording_unref(Recording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recording, recording_unref)
