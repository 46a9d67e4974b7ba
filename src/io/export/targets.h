/* Each target is a file of its own, and a row of the table in targets.c. */
#pragma once

#include "io/export.h"

extern const ExportTarget arduino_pid_target;
extern const ExportTarget c_fixed_target;
extern const ExportTarget c_float_target;
extern const ExportTarget cmsis_f32_target;
extern const ExportTarget cmsis_q31_target;
extern const ExportTarget simplefoc_target;
extern const ExportTarget st_mcsdk_target;
extern const ExportTarget stellaris_target;
extern const ExportTarget vesc_target;
