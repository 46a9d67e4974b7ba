/* arm_pid_f32 of CMSIS-DSP. */
#include "io/export/cmsis.h"

#include <float.h>

/* clang-format off */
static const char code[] =
    "\n"
    "static inline void @_init(arm_pid_instance_f32 *pid)\n"
    "{\n"
    "    pid->Kp = $_KP;\n"
    "    pid->Ki = $_KI;\n"
    "    pid->Kd = $_KD;\n"
    "    arm_pid_init_f32(pid, 1);\n"
    "}\n"
    "\n"
    "/* Call it every $_SAMPLE_TIME_S, and apply what it returns. The limited output goes\n"
    " * back into the state, so nothing winds up. An error that is NaN or infinite is skipped. */\n"
    "static inline float @_step(arm_pid_instance_f32 *pid, float setpoint_rad_s,\n"
    "    float measured_rad_s)\n"
    "{\n"
    "    float error = setpoint_rad_s - measured_rad_s;\n"
    "    float output = error > -1e12f && error < 1e12f ? arm_pid_f32(pid, error) : pid->state[2];\n"
    "\n"
    "    if (output > $_OUTPUT_MAX)\n"
    "        output = $_OUTPUT_MAX;\n"
    "    if (output < $_OUTPUT_MIN)\n"
    "        output = $_OUTPUT_MIN;\n"
    "    pid->state[2] = output;\n"
    "    return output;\n"
    "}\n"
    "\n"
    "#endif\n";
/* clang-format on */

typedef struct {
    float kp, ki;
} Gains;

static Gains rounded_gains(const Params *design) {
    return (Gains){(float)-cmsis_law_of(design).a1,
                   (float)(design->controller.ki * design->drive.sample_time_s)};
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    Gains gains = rounded_gains(design);
    float a0 = gains.kp + gains.ki; /* this sum drops the digits of a small Ki */
    double largest = fmax(fabs(params_output_min(design)), fabs(params_output_max(design)));
    header_note_si_units(header);
    header_note(header,
                _("arm_pid_f32() has no output limit. The header's step function adds one."));
    return cmsis_realize(header, (CmsisLaw){a0, -gains.kp}, largest * (double)FLT_EPSILON / 2,
                         error);
}

static bool write_code(Header *header, GError **error) {
    const Params *design = header->design;
    bool amperes = design->drive.mode == MODE_CURRENT;
    Gains gains = rounded_gains(design);
    const FloatConstant constants[] = {
        {"KP", gains.kp, "Kp = kp - ki * sample time/2"},
        {"KI", gains.ki, "Ki = ki * sample time"},
        {"KD", 0, "Kd"},
        {"SAMPLE_TIME_S", design->drive.sample_time_s, "between two steps"},
        {"OUTPUT_MIN", params_output_min(design), amperes ? "A" : "duty"},
        {"OUTPUT_MAX", params_output_max(design), amperes ? "A" : "duty"},
    };
    header_append(header, "#include <float.h>\n\n");
    if (!header_define_floats(header, constants, G_N_ELEMENTS(constants), error) ||
        !header_define_margins(header, error))
        return false;
    cmsis_append_guard(header);
    header_append(header, code);
    return true;
}

const ExportTarget cmsis_f32_target = {
    .name = "cmsis-f32",
    .summary = N_("CMSIS-DSP, arm_pid_f32"),
    .realize = realize,
    .write = write_code,
};
