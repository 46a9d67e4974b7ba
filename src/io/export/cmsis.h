/* What the two targets for CMSIS-DSP's arm_pid share. Its law, with Kd = 0, is
 * y[n] = y[n-1] + A0 e[n] + A1 e[n-1], where A0 = Kp + Ki and A1 = -Kp. */
#pragma once

#include "io/export/header.h"

typedef struct {
    double a0, a1;
} CmsisLaw;

/* In SI units, before any rounding. */
CmsisLaw cmsis_law_of(const Params *design);

/* Makes the running loop that of the rounded `law`, in SI units. `output_step` is the least change
 * of the output that always counts. */
bool cmsis_realize(Header *header, CmsisLaw law, double output_step, GError **error);

/* Opens the block that needs the library. The target closes it. */
void cmsis_append_guard(Header *header);
