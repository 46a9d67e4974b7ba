/* What a gain schedule adds to the c-float and c-fixed headers. */
#pragma once

#include "io/export/fixed-format.h"
#include "io/export/header.h"

/* Pieces for the targets' templates. They are empty, or the fixed gains, with no schedule. */
typedef struct {
    const char *fields, *start, *step, *kp, *ki;
} GainCode;

GainCode float_gain_code(const Header *header);
GainCode fixed_gain_code(const Header *header);

/* These round `header->running_schedule`. The format must hold the table's largest gains. */
void float_schedule_round(Header *header);
bool fixed_schedule_round(Header *header, FixedFormat format, GError **error);

/* These append the table and @_reschedule(). */
void float_schedule_write(Header *header);
void fixed_schedule_write(Header *header, FixedFormat format);
