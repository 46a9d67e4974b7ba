/* Arduino's PID_v1 library: backward Euler, with the integral and the output both clamped. */
#include "base/number.h"
#include "io/export/header.h"

#include <string.h>

/* SetSampleTime() takes an int, and a double has single precision, on an 8-bit board. */
enum { LONGEST_SAMPLE_MS = 32767, DIGITS = 7 };

/* clang-format off */
static const char code[] =
    "\n"
    "/* Include PID_v1.h before this header to get the function. */\n"
    "#if defined(__cplusplus) && defined(PID_v1_h)\n"
    "\n"
    "/* Call it from setup(), for a PID made as DIRECT. Then call pid.Compute() from loop() at least\n"
    " * once a millisecond: a late call lengthens the sample, and the library does not allow for it. */\n"
    "static inline void @_setup(PID &pid)\n"
    "{\n"
    "    pid.SetSampleTime($_SAMPLE_TIME_MS);\n"
    "    pid.SetTunings($_KP, $_KI, $_KD, P_ON_E);\n"
    "    pid.SetOutputLimits($_OUTPUT_MIN, $_OUTPUT_MAX);\n"
    "    pid.SetMode(AUTOMATIC);\n"
    "}\n"
    "\n"
    "#endif\n";
/* clang-format on */

static double sample_time_ms(const Params *design) {
    return fmax(round(design->drive.sample_time_s * 1e3), 1);
}

/* The library's output for a duty of one, or for an ampere. */
static double output_scale(const Params *design) {
    return design->export.output_full_scale /
           (design->drive.mode == MODE_CURRENT ? design->drive.current_limit_a : 1);
}

static double rounded(double value) {
    return g_ascii_strtod(number_short(value, DIGITS).text, NULL);
}

/* For an error in rpm. */
static PiGains library_gains(const Params *design) {
    PiGains gains = gains_to_backward_euler(gains_of(design), sample_time_ms(design) / 1e3);
    double scale = output_scale(design) * RAD_S_PER_RPM;
    return (PiGains){rounded(gains.kp * scale), rounded(gains.ki * scale)};
}

static void note_units(Header *header) {
    const Params *design = header->design;
    Number full = number_short(design->export.output_full_scale, 10);
    if (design->drive.mode == MODE_CURRENT)
        header_note(header,
                    _("Units: Input and Setpoint are in rpm of the shaft. An Output of %s "
                      "commands %s."),
                    full.text, number_with_unit(design->drive.current_limit_a, 4, "A").text);
    else
        header_note(header,
                    _("Units: Input and Setpoint are in rpm of the shaft. An Output of %s is the "
                      "full supply voltage."),
                    full.text);
    header_note(header, _("The library samples in whole milliseconds, and every 100 ms unless "
                          "SetSampleTime() is called."));
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    double time_s = sample_time_ms(design) / 1e3, scale = output_scale(design) * RAD_S_PER_RPM;
    if (sample_time_ms(design) > LONGEST_SAMPLE_MS)
        return refuse(error, _("SetSampleTime() takes at most %d ms. Lower drive.sample-time."),
                      LONGEST_SAMPLE_MS);
    PiGains gains = library_gains(design);
    if (gains.kp < 0)
        return refuse(error,
                      _("With a sample every %s, the library's Kp would be negative, and "
                        "SetTunings() would ignore it in silence. Raise controller.kp to above %s, "
                        "or lower controller.ki."),
                      number_time(time_s, 4).text,
                      number_short(design->controller.ki * time_s / 2, 4).text);
    gains_put(&header->running,
              gains_from_backward_euler((PiGains){gains.kp / scale, gains.ki / scale}, time_s));
    note_units(header);
    header_set_sample_time(header, time_s);
    header_drop_filter(header);
    header_drop_profiler(header);
    return true;
}

static void define_double(Header *header, const char *name, double value, const char *remark) {
    Number digits = number_short(value, DIGITS);
    g_autofree char *literal = g_strdup_printf(value < 0 ? "(%s%s)" : "%s%s", digits.text,
                                               strpbrk(digits.text, ".e") ? "" : ".0");
    header_define(header, name, literal, remark);
}

static bool write_code(Header *header, GError **error) {
    const Params *design = header->design;
    PiGains gains = library_gains(design);
    header_append(header, "#include <float.h>\n\n");
    define_double(header, "KP", gains.kp, "Kp, for each rpm");
    define_double(header, "KI", gains.ki, "Ki, for each rpm and second");
    define_double(header, "KD", 0, "Kd");
    header_define_integer(header, "SAMPLE_TIME_MS", (gint64)sample_time_ms(design),
                          "for SetSampleTime()");
    define_double(header, "OUTPUT_MIN", params_output_min(design) * output_scale(design),
                  "for SetOutputLimits()");
    define_double(header, "OUTPUT_MAX", params_output_max(design) * output_scale(design),
                  "for SetOutputLimits()");
    if (!header_define_margins(header, error))
        return false;
    header_append(header, code);
    return true;
}

const ExportTarget arduino_pid_target = {
    .name = "arduino-pid",
    .summary = N_("Arduino's PID_v1 library"),
    .takes = {"export.output-full-scale"},
    .realize = realize,
    .write = write_code,
};
