/* The sampled law in integers, as a header that needs nothing else. */
#include "base/number.h"
#include "io/export/schedule-code.h"

/* clang-format off */
static const char arithmetic_code[] =
    "\n"
    "typedef struct {\n"
    "    int64_t reference;     /* the profiled set-point, times 2^31 */\n"
    "    int64_t filtered;      /* the filtered speed, times 2^31 */\n"
    "    int64_t integral;      /* in output units, times 2^GAIN_SHIFT */\n"
    "    int32_t sensed, error; /* of the last sample */\n"
    "%s"
    "} @_t;\n"
    "\n"
    "/* Exact, and below 2^63 in size. Made of 16-bit halves, so that a core with no long multiply\n"
    " * calls no library. */\n"
    "static inline int64_t @_times(int32_t value, uint32_t factor)\n"
    "{\n"
    "    uint32_t size = value < 0 ? ~(uint32_t)value + 1u : (uint32_t)value;\n"
    "    uint32_t a = size >> 16, b = size & 0xffffu, c = factor >> 16, d = factor & 0xffffu;\n"
    "    uint64_t middle = (uint64_t)(a * d) + b * c;\n"
    "    int64_t product = (int64_t)(((uint64_t)(a * c) << 32) + (middle << 16) + b * d);\n"
    "    return value < 0 ? -product : product;\n"
    "}\n"
    "\n"
    "/* value/2^shift for a shift from 1 to 31, rounded alike for both signs, and saturated. */\n"
    "static inline int32_t @_round(int64_t value, int shift)\n"
    "{\n"
    "    uint64_t size = (uint64_t)(value < 0 ? -value : value) + ((uint32_t)1 << (shift - 1));\n"
    "    uint32_t high = (uint32_t)(size >> 32), low = (uint32_t)size;\n"
    "    int32_t whole = INT32_MAX;\n"
    "    if (high >> (shift - 1) == 0u)\n"
    "        whole = (int32_t)(high << (32 - shift) | low >> shift);\n"
    "    return value < 0 ? -whole : whole;\n"
    "}\n"
    "\n"
    "static inline int32_t @_clamp(int32_t value, int32_t least, int32_t most)\n"
    "{\n"
    "    return value > most ? most : value > least ? value : least;\n"
    "}\n"
    "\n"
    "/* Moves a state towards the mean of two inputs, and returns it rounded. The state keeps every\n"
    " * bit of each step, so it rests only where it equals a steady input.\n"
    " * Bounds: with inputs within X = 2^28, the result is within 2X + 2^12, since the filter's\n"
    " * impulse response sums to less than 2 in size and the rounding adds at most 2^11 + 1.\n"
    " * So the gap is within 6X + 2^13 < 2^31, and the state within 2^61. */\n"
    "static inline int32_t @_follow(int64_t *state, int32_t input, int32_t last, uint32_t weight)\n"
    "{\n"
    "    int32_t gap = input + last - 2 * @_round(*state, 31);\n"
    "    *state += @_times(gap, weight);\n"
    "    return @_round(*state, 31);\n"
    "}\n"
    "\n"
    "/* The measured speed times the filter's gain, within X. */\n"
    "static inline int32_t @_sense(int32_t measured)\n"
    "{\n"
    "    int64_t sensed = @_times(measured, $_FILTER_GAIN_MANTISSA);\n"
    "    return @_clamp(@_round(sensed, $_FILTER_GAIN_SHIFT), -$_SPEED_MAX, $_SPEED_MAX);\n"
    "}\n";

static const char units_code[] =
    "\n"
    "/* A speed in whole rpm, in speed units. */\n"
    "static inline int32_t @_from_rpm(int32_t rpm)\n"
    "{\n"
    "    return @_round(@_times(rpm, $_RPM_MANTISSA), $_RPM_SHIFT);\n"
    "}\n"
    "\n"
    "/* An output in your own unit, of which `one` make $_OUTPUT_ONE: give the PWM period\n"
    " * in timer counts for a duty, or 1000 for a current in mA. */\n"
    "static inline int32_t @_scale_output(int32_t output, uint32_t one)\n"
    "{\n"
    "    return @_round(@_times(output, one), $_OUTPUT_SHIFT);\n"
    "}\n";

static const char start_code[] =
    "\n"
    "/* Starts from rest. Call it before the first step. */\n"
    "static inline void @_init(@_t *pi)\n"
    "{\n"
    "    pi->reference = pi->filtered = pi->integral = 0;\n"
    "    pi->sensed = pi->error = 0;\n"
    "%s"
    "}\n"
    "\n"
    "/* Takes over a spinning motor with no bump: starts as if it had settled at this speed with\n"
    " * this output. Call it instead of @_init(). */\n"
    "static inline void @_resume(@_t *pi, int32_t measured, int32_t output)\n"
    "{\n"
    "    int32_t held = $_KI_MANTISSA > 0 ? @_clamp(output, $_OUTPUT_MIN, $_OUTPUT_MAX) : 0;\n"
    "    pi->sensed = @_sense(measured);\n"
    "    pi->error = 0;\n"
    "%s"
    "    pi->reference = pi->filtered = @_times(pi->sensed, (uint32_t)1 << 31);\n"
    "    pi->integral = @_times(held, (uint32_t)1 << $_GAIN_SHIFT);\n"
    "}\n";

static const char step_opening_code[] =
    "\n"
    "/* Call it every $_SAMPLE_TIME_NS with the unfiltered speed, and apply what it returns.\n"
    " * Any input is safe: a speed beyond $_SPEED_MAX counts as that.\n"
    " * Bounds, with B = 2^61: the error is within 3X + 2^13, so two add up to less than 2^31.\n"
    " * Mantissas are below 2^31, so the proportional term is within 0.8 B and the step within 2 B.\n"
    " * The limits are within B. The integral moves only towards a limit less the proportional\n"
    " * term, so it stays within 1.8 B, their sum within 2.6 B and the room within 3.6 B < 2^63. */\n"
    "static inline int32_t @_step(@_t *pi, int32_t setpoint, int32_t measured)\n"
    "{\n"
    "    const int64_t least = $_OUTPUT_MIN * ((int64_t)1 << $_GAIN_SHIFT);\n"
    "    const int64_t most = $_OUTPUT_MAX * ((int64_t)1 << $_GAIN_SHIFT);\n"
    "    int32_t reference = @_clamp(setpoint, -$_SPEED_MAX, $_SPEED_MAX);\n"
    "    int32_t sensed = @_sense(measured), error;\n"
    "    int64_t sum, step, room;\n"
    "\n";

static const char profiler_code[] =
    "    reference = @_follow(&pi->reference, reference, reference, $_PROFILE_WEIGHT);\n"
    "\n";

static const char step_closing_code[] =
    "    /* The filter and the integral follow Tustin's rule. */\n"
    "    error = reference - @_follow(&pi->filtered, sensed, pi->sensed, $_FILTER_WEIGHT);\n"
    "    sum = @_times(error, %s) + pi->integral;\n"
    "    step = @_times(error + pi->error, %s);\n"
    "\n"
    "    /* Anti-windup: the integral moves no further than brings the output to its limit. */\n"
    "    room = step > 0 ? (sum < most ? most - sum : 0) : (sum > least ? least - sum : 0);\n"
    "    if (step > 0 ? step > room : step < room)\n"
    "        step = room;\n"
    "    pi->integral += step;\n"
    "\n"
    "    pi->sensed = sensed;\n"
    "    pi->error = error;\n"
    "    return @_clamp(@_round(sum + step, $_GAIN_SHIFT), $_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "}\n";
/* clang-format on */

typedef struct {
    const char *name; /* after the prefix */
    double value;     /* whole; infinity is written as INT32_MAX */
    const char *remark;
} WholeConstant;

/* Typed, so that a user's products with it are safe where int has 16 bits. */
static char *whole_literal(const WholeConstant *constant) {
    double size = fabs(constant->value);
    if (isinf(size))
        return g_strdup("INT32_MAX");
    if (g_str_has_suffix(constant->name, "SHIFT"))
        return g_strdup_printf("%.0f", size);
    return g_strdup_printf(constant->value < 0 ? "(-INT%d_C(%.0f))" : "INT%d_C(%.0f)",
                           size > G_MAXINT32 ? 64 : 32, size);
}

static double saturated(double value) {
    return value < G_MAXINT32 ? value : INFINITY;
}

static void define_constants(Header *header, const FixedFormat *f) {
    const Params *p = header->design;
    const WholeConstant constants[] = {
        {"SPEED_SHIFT", f->speed_shift, "the fraction bits of a speed"},
        {"SPEED_ONE", ldexp(1, f->speed_shift), "1 rad/s"},
        {"SPEED_MAX", ldexp(1, FIXED_SPEED_BITS), "speeds are clamped to this"},
        {"RPM_MANTISSA", f->rpm.mantissa, "1 rpm, times 2^RPM_SHIFT"},
        {"RPM_SHIFT", f->rpm.shift, "its fraction bits"},
        {"OUTPUT_SHIFT", f->output_shift, "the fraction bits of the output"},
        {"OUTPUT_ONE", ldexp(1, f->output_shift),
         p->drive.mode == MODE_CURRENT ? "1 A" : "full duty"},
        {"OUTPUT_MIN", f->output_min, "in output units"},
        {"OUTPUT_MAX", f->output_max, "in output units"},
        {"KP_MANTISSA", f->kp, "kp, in output units a speed unit"},
        {"KI_MANTISSA", f->ki, "ki * sample time/2, likewise"},
        {"GAIN_SHIFT", f->gain_shift, "the fraction bits of both"},
        {"SAMPLE_TIME_NS", round(p->drive.sample_time_s * 1e9), "between two steps"},
        {"FILTER_WEIGHT", f->filter_weight, "2^31 h/(1 + h), h = cutoff * sample time/2"},
        {"FILTER_GAIN_MANTISSA", f->filter_gain.mantissa, "the filter's static gain"},
        {"FILTER_GAIN_SHIFT", f->filter_gain.shift, "its fraction bits"},
        {"PROFILE_WEIGHT", f->profile_weight, "2^30 (1 - exp(-sample time/profile time))"},
        {"TAU_MAX_US", saturated(floor(header->exported->tau_max_s * 1e6)),
         "the loop's delay must stay below this"},
        {"MIN_SPEED",
         saturated(ceil(ldexp(lowest_safe_speed_rad_s(header->exported), f->speed_shift))),
         "the speed must stay above this, in speed units"},
    };
    for (const WholeConstant *c = constants; c < constants + G_N_ELEMENTS(constants); c++) {
        g_autofree char *literal = whole_literal(c);
        header_printf(header, "#define $_%-20s %-19s /* %s */\n", c->name, literal, c->remark);
    }
}

static void note_units(Header *header, const FixedFormat *format) {
    const char *prefix = header->prefix;
    g_autofree char *capitals = g_ascii_strup(prefix, -1);
    double range_rad_s = ldexp(1, FIXED_SPEED_BITS - format->speed_shift);
    header_note(header,
                _("Units: a speed is rad/s of the shaft times %s_SPEED_ONE, or %s_from_rpm(rpm). "
                  "It can reach %s either way."),
                capitals, prefix,
                number_rpm(range_rad_s / fmax(1, header->design->filter.gain)).text);
    if (header->design->drive.mode == MODE_CURRENT)
        header_note(header,
                    _("The output is the current in amperes times %s_OUTPUT_ONE. "
                      "%s_scale_output(output, 1000) gives mA."),
                    capitals, prefix);
    else
        header_note(header,
                    _("The output is the duty times %s_OUTPUT_ONE. %s_scale_output(output, period) "
                      "gives the timer counts for a PWM period in counts."),
                    capitals, prefix);
    header_note(header, _("The scaling follows the project: use its macros, not their values."));
}

/* With room for the largest gains of a schedule. */
static bool choose_format(const Header *header, FixedFormat *format, GError **error) {
    Params largest = *header->design;
    for (int i = 0; header->schedule && i < header->schedule->count; i++) {
        largest.controller.kp = fmax(largest.controller.kp, header->schedule->points[i].kp);
        largest.controller.ki = fmax(largest.controller.ki, header->schedule->points[i].ki);
    }
    return fixed_format_choose(&largest, format, error) &&
           fixed_format_round_gains(header->design, format, error);
}

static bool realize(Header *header, GError **error) {
    FixedFormat format;
    if (!choose_format(header, &format, error))
        return false;
    fixed_format_apply(&format, &header->running);
    note_units(header, &format);
    return !header->schedule || fixed_schedule_round(header, format, error);
}

static bool write_code(Header *header, GError **error) {
    const Params *params = header->design;
    FixedFormat format;
    if (!choose_format(header, &format, error))
        return false;
    header_append(header, "#include <stdint.h>\n\n");
    define_constants(header, &format);
    GainCode gains = fixed_gain_code(header);
    header_printf(header, arithmetic_code, gains.fields);
    header_append(header, units_code);
    header_printf(header, start_code, gains.start, gains.start);
    if (header->schedule)
        fixed_schedule_write(header, format);
    header_append(header, step_opening_code);
    header_append(header, gains.step);
    if (params->controller.profile_time_s > 0)
        header_append(header, profiler_code);
    header_printf(header, step_closing_code, gains.kp, gains.ki);
    return true;
}

const ExportTarget c_fixed_target = {
    .name = "c-fixed",
    .summary = N_("Self-contained C99, in integers only"),
    .takes = {"export.schedule-points"},
    .realize = realize,
    .write = write_code,
};
