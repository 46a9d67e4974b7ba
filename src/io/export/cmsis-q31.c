/* arm_pid_q31 of CMSIS-DSP. */
#include "base/number.h"
#include "io/export/cmsis.h"

static const double Q31_ONE = 2147483648.0;

/* clang-format off */
static const char code[] =
    "\n"
    "static inline void @_init(arm_pid_instance_q31 *pid)\n"
    "{\n"
    "    pid->Kp = $_KP;\n"
    "    pid->Ki = $_KI;\n"
    "    pid->Kd = $_KD;\n"
    "    arm_pid_init_q31(pid, 1);\n"
    "}\n"
    "\n"
    "static inline q31_t @_clamp(q63_t value, q31_t least, q31_t most)\n"
    "{\n"
    "    return value > most ? most : value < least ? least : (q31_t)value;\n"
    "}\n"
    "\n"
    "/* Call it every $_SAMPLE_TIME_S, and apply what it returns. The speeds are Q31 shares\n"
    " * of $_SPEED_FULL_SCALE_RAD_S; a faster one fits in the wider type, up to 2^61. */\n"
    "static inline q31_t @_step(arm_pid_instance_q31 *pid, q63_t setpoint, q63_t measured)\n"
    "{\n"
    "    q31_t error = @_clamp(setpoint - measured, -$_ERROR_MAX, $_ERROR_MAX);\n"
    "    q63_t output = pid->state[2];\n"
    "\n"
    "    /* The library gives only the change, since its own 32-bit sum would wrap around. */\n"
    "    pid->state[2] = 0;\n"
    "    output += arm_pid_q31(pid, error);\n"
    "    pid->state[2] = @_clamp(output, $_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "    return pid->state[2];\n"
    "}\n"
    "\n"
    "#endif\n";
/* clang-format on */

static double output_full_scale(const Params *design) {
    return design->drive.mode == MODE_CURRENT ? design->drive.current_limit_a : 1;
}

/* The integer that stands for a gain of one in SI units. */
static double gain_scale(const Params *design) {
    return Q31_ONE * design->export.speed_full_scale_rad_s / output_full_scale(design);
}

static CmsisLaw rounded_law(const Params *design) {
    CmsisLaw law = cmsis_law_of(design);
    return (CmsisLaw){round(law.a0 * gain_scale(design)), round(law.a1 * gain_scale(design))};
}

static gint64 to_q31(double share) {
    return (gint64)CLAMP(round(share * Q31_ONE), 1 - Q31_ONE, Q31_ONE - 1);
}

static void note_units(Header *header) {
    const Params *design = header->design;
    Number speed = number_rpm(design->export.speed_full_scale_rad_s);
    if (design->drive.mode == MODE_CURRENT)
        header_note(header,
                    _("Units: 2^31 stands for a shaft speed of %s, and in the output for %s."),
                    speed.text, number_with_unit(output_full_scale(design), 4, "A").text);
    else
        header_note(header,
                    _("Units: 2^31 stands for a shaft speed of %s, and in the output for the full "
                      "supply voltage."),
                    speed.text);
    header_note(header, _("arm_pid_q31() has no output limit, and wraps around when it overflows. "
                          "Call it only through the header's step function, which prevents both."));
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    CmsisLaw law = rounded_law(design);
    double full_scale_rad_s = design->export.speed_full_scale_rad_s, scale = gain_scale(design);
    double largest = fmax(law.a0, law.a0 + law.a1) / Q31_ONE;
    if (largest >= 1)
        return refuse(error,
                      _("Q31 needs Ki and Kp + Ki below 1, and here one is %s. Lower "
                        "export.speed-full-scale to below %s, or choose cmsis-f32 or c-fixed."),
                      number_short(largest, 4).text, number_rpm(full_scale_rad_s / largest).text);
    if (law.a0 == 0)
        return refuse(error, _("Both gains round to zero in Q31. Raise export.speed-full-scale."));
    note_units(header);
    if (full_scale_rad_s < fmax(design->goal.speed_max_rad_s, design->operating.speed_rad_s))
        header_warn(header,
                    _("The motor runs faster than export.speed-full-scale, so its speed "
                      "does not fit in a q31_t. Pass speeds to the step function as q63_t."));
    return cmsis_realize(header, (CmsisLaw){law.a0 / scale, law.a1 / scale},
                         output_full_scale(design) / Q31_ONE, error);
}

static bool write_code(Header *header, GError **error) {
    const Params *design = header->design;
    CmsisLaw law = rounded_law(design);
    double full_scale = output_full_scale(design);
    header_append(header, "#include <float.h>\n\n");
    header_define_integer(header, "KP", (gint64)-law.a1, "Kp, from kp - ki * sample time/2");
    header_define_integer(header, "KI", (gint64)(law.a0 + law.a1), "Ki, from ki * sample time");
    header_define_integer(header, "KD", 0, "Kd");
    header_define_integer(header, "ERROR_MAX", to_q31(Q31_ONE / (law.a0 + fabs(law.a1))) - 2,
                          "a larger error could overflow");
    header_define_integer(header, "OUTPUT_MIN", to_q31(params_output_min(design) / full_scale),
                          "Q31");
    header_define_integer(header, "OUTPUT_MAX", to_q31(params_output_max(design) / full_scale),
                          "Q31");
    const FloatConstant constants[] = {
        {"SPEED_FULL_SCALE_RAD_S", design->export.speed_full_scale_rad_s, "a speed of 2^31"},
        {"OUTPUT_FULL_SCALE", full_scale,
         design->drive.mode == MODE_CURRENT ? "A, for an output of 2^31"
                                            : "duty, for an output of 2^31"},
        {"SAMPLE_TIME_S", design->drive.sample_time_s, "between two steps"},
    };
    if (!header_define_floats(header, constants, G_N_ELEMENTS(constants), error) ||
        !header_define_margins(header, error))
        return false;
    cmsis_append_guard(header);
    header_append(header, code);
    return true;
}

const ExportTarget cmsis_q31_target = {
    .name = "cmsis-q31",
    .summary = N_("CMSIS-DSP, arm_pid_q31"),
    .needs = {"export.speed-full-scale"},
    .realize = realize,
    .write = write_code,
};
