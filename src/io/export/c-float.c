/* The sampled law in single precision, as a header that needs nothing else. */
#include "io/export/schedule-code.h"

/* clang-format off */
static const char state_code[] =
    "\n"
    "/* A sum that keeps what rounding drops, so that steps far below its last digit still count. */\n"
    "typedef struct {\n"
    "    float value, rest;\n"
    "} @_sum_t;\n"
    "\n"
    "typedef struct {\n"
    "    @_sum_t reference; /* the profiled set-point, rad/s */\n"
    "    @_sum_t filtered;  /* the filtered speed, rad/s */\n"
    "    @_sum_t integral;\n"
    "    float measured, error, output; /* of the last sample */\n"
    "%s"
    "} @_t;\n"
    "\n"
    "static inline void @_sum_set(@_sum_t *sum, float value)\n"
    "{\n"
    "    sum->value = value;\n"
    "    sum->rest = 0.0f;\n"
    "}\n"
    "\n"
    "/* Kahan's summation. Without volatile, -ffast-math would simplify the rest to zero. */\n"
    "static inline void @_sum_add(@_sum_t *sum, float step)\n"
    "{\n"
    "    volatile float wanted = step + sum->rest;\n"
    "    volatile float total = sum->value + wanted;\n"
    "    volatile float taken = total - sum->value;\n"
    "    sum->rest = wanted - taken;\n"
    "    sum->value = total;\n"
    "}\n"
    "\n"
    "static inline void @_sum_follow(@_sum_t *sum, float target, float share)\n"
    "{\n"
    "    @_sum_add(sum, share * ((target - sum->value) - sum->rest));\n"
    "}\n"
    "\n"
    "static inline float @_clamp(float value, float least, float most)\n"
    "{\n"
    "    return value > most ? most : value > least ? value : least;\n"
    "}\n"
    "\n"
    "/* False for NaN, for infinity, and for what could overflow the state. */\n"
    "static inline int @_is_speed(float speed_rad_s)\n"
    "{\n"
    "    return speed_rad_s > -1e12f && speed_rad_s < 1e12f;\n"
    "}\n";

static const char start_code[] =
    "\n"
    "/* Starts from rest. Call it before the first step. */\n"
    "static inline void @_init(@_t *pi)\n"
    "{\n"
    "    @_sum_set(&pi->reference, 0.0f);\n"
    "    @_sum_set(&pi->filtered, 0.0f);\n"
    "    @_sum_set(&pi->integral, 0.0f);\n"
    "    pi->measured = pi->error = pi->output = 0.0f;\n"
    "%s"
    "}\n"
    "\n"
    "/* Takes over a spinning motor with no bump: starts as if it had settled at this speed with\n"
    " * this output. Call it instead of @_init(). */\n"
    "static inline void @_resume(@_t *pi, float measured_rad_s, float output)\n"
    "{\n"
    "    @_init(pi);\n"
    "    if (!@_is_speed(measured_rad_s))\n"
    "        return;\n"
    "    pi->measured = measured_rad_s;\n"
    "    pi->output = @_clamp(output, $_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "    @_sum_set(&pi->reference, $_FILTER_GAIN * measured_rad_s);\n"
    "    @_sum_set(&pi->filtered, $_FILTER_GAIN * measured_rad_s);\n"
    "    @_sum_set(&pi->integral, $_KI > 0.0f ? pi->output : 0.0f);\n"
    "}\n";

static const char step_opening_code[] =
    "\n"
    "/* Call it every $_SAMPLE_TIME_S with the unfiltered speed, and apply what it returns.\n"
    " * A sample with a speed that is NaN or infinite is skipped, and the last output stands. */\n"
    "static inline float @_step(@_t *pi, float setpoint_rad_s, float measured_rad_s)\n"
    "{\n"
    "    float mean, error, proportional, step, room_up, room_down;\n"
    "\n"
    "    if (!@_is_speed(setpoint_rad_s) || !@_is_speed(measured_rad_s))\n"
    "        return @_clamp(pi->output, $_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "\n"
    "%s"
    "    /* The filter and the integral follow Tustin's rule. */\n"
    "    mean = 0.5f * (measured_rad_s + pi->measured);\n"
    "    @_sum_follow(&pi->filtered, $_FILTER_GAIN * mean, $_FILTER_SHARE);\n";

static const char profiled_code[] =
    "    @_sum_follow(&pi->reference, setpoint_rad_s, $_PROFILE_SHARE);\n";

static const char unprofiled_code[] =
    "    @_sum_set(&pi->reference, setpoint_rad_s);\n";

static const char step_closing_code[] =
    "    error = pi->reference.value - pi->filtered.value;\n"
    "    proportional = %s * error;\n"
    "    step = 0.5f * %s * $_SAMPLE_TIME_S * (error + pi->error);\n"
    "\n"
    "    /* Anti-windup: the integral moves no further than brings the output to its limit. */\n"
    "    room_up = $_OUTPUT_MAX - (proportional + pi->integral.value);\n"
    "    room_down = $_OUTPUT_MIN - (proportional + pi->integral.value);\n"
    "    step = @_clamp(step, room_down < 0.0f ? room_down : 0.0f, room_up > 0.0f ? room_up : 0.0f);\n"
    "    @_sum_add(&pi->integral, step);\n"
    "\n"
    "    pi->measured = measured_rad_s;\n"
    "    pi->error = error;\n"
    "    pi->output = @_clamp(proportional + pi->integral.value, $_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "    return pi->output;\n"
    "}\n";
/* clang-format on */

/* Tustin's filter, written as a move towards its input: the static gain then survives rounding. */
static double filter_share(const Params *params) {
    double h = params->filter.cutoff_rad_s * params->drive.sample_time_s / 2;
    return 2 * h / (1 + h);
}

static double profile_share(const Params *params) {
    double time_s = params->controller.profile_time_s;
    return time_s > 0 ? -expm1(-params->drive.sample_time_s / time_s) : 1;
}

static bool define_constants(Header *header, GError **error) {
    const Params *p = header->design;
    bool amperes = p->drive.mode == MODE_CURRENT;
    const FloatConstant constants[] = {
        {"KP", p->controller.kp, amperes ? "A per rad/s" : "duty per rad/s"},
        {"KI", p->controller.ki, amperes ? "A per rad" : "duty per rad"},
        {"SAMPLE_TIME_S", p->drive.sample_time_s, "between two steps"},
        {"OUTPUT_MIN", params_output_min(p), amperes ? "A" : "duty"},
        {"OUTPUT_MAX", params_output_max(p), amperes ? "A" : "duty"},
        {"FILTER_CUTOFF_RAD_S", p->filter.cutoff_rad_s, "of the speed filter"},
        {"FILTER_GAIN", p->filter.gain, "its static gain"},
        {"FILTER_SHARE", filter_share(p), "2h/(1 + h), h = cutoff * sample time/2"},
        {"PROFILE_TIME_S", p->controller.profile_time_s, "of the set-point profiler; 0 for none"},
        {"PROFILE_SHARE", profile_share(p), "1 - exp(-sample time/profile time)"},
    };
    return header_define_floats(header, constants, G_N_ELEMENTS(constants), error) &&
           header_define_margins(header, error);
}

static bool realize(Header *header, GError **error) {
    const Params *params = header->design;
    if ((float)filter_share(params) >= 2)
        return refuse(error, _("The filter is so much faster than the sampling that a float cannot "
                               "hold its pole. Lower filter.cutoff."));
    if ((float)params_output_min(params) >= (float)params_output_max(params))
        return refuse(error, _("A float cannot tell drive.duty-min from drive.duty-max."));
    gains_put(&header->running,
              (PiGains){(float)params->controller.kp, (float)params->controller.ki});
    if (header->schedule)
        float_schedule_round(header);
    header_note_si_units(header);
    return true;
}

static bool write_code(Header *header, GError **error) {
    const Params *params = header->design;
    header_append(header, "#include <float.h>\n\n");
    if (!define_constants(header, error))
        return false;
    GainCode gains = float_gain_code(header);
    header_printf(header, state_code, gains.fields);
    header_printf(header, start_code, gains.start);
    if (header->schedule)
        float_schedule_write(header);
    header_printf(header, step_opening_code, gains.step);
    header_append(header, params->controller.profile_time_s > 0 ? profiled_code : unprofiled_code);
    header_printf(header, step_closing_code, gains.kp, gains.ki);
    return true;
}

const ExportTarget c_float_target = {
    .name = "c-float",
    .summary = N_("Self-contained C99, in single precision"),
    .takes = {"export.schedule-points"},
    .realize = realize,
    .write = write_code,
};
