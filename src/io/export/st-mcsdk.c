/* The speed regulator of ST's Motor Control SDK: pid_regulator.c and drive_parameters.h. */
#include "io/export/firmware.h"

enum {
    SYSTICK_HZ = 2000, /* the loop runs every so many ticks */
    MOST_SHIFT = 15,   /* a divisor is a uint16_t */
    HALL_WINDOW = 6,
};

/* The values of SPEED_UNIT: counts for one turn a second. */
static const int speed_units[] = {
    [SPEED_UNIT_DECIHERTZ] = 10, [SPEED_UNIT_RPM] = 60, [SPEED_UNIT_CENTIHERTZ] = 100};

/* A gain is count / 2^shift. */
typedef struct {
    double count;
    int shift;
} Gain;

typedef struct {
    Gain kp, ki;
    int rate_hz;
    double speed_counts; /* for 1 rad/s */
    double scale;        /* from the design's gain to counts for each count */
    double output_max;
} Regulator;

static int nearest_rate_hz(double sample_time_s) {
    int best = 1;
    for (int rate = 2; rate <= SYSTICK_HZ; rate++)
        if (SYSTICK_HZ % rate == 0 &&
            fabs(log(rate * sample_time_s)) < fabs(log(best * sample_time_s)))
            best = rate;
    return best;
}

static double value_of(Gain gain) {
    return ldexp(gain.count, -gain.shift);
}

/* With the largest divisor that leaves the count in an int16_t, if any does. */
static Gain finest_gain(double exact, double least) {
    for (int shift = MOST_SHIFT;; shift--) {
        double count = round_proportional(ldexp(exact, shift), ldexp(least, shift));
        if (fabs(count) <= G_MAXINT16 || shift == 0)
            return (Gain){count, shift};
    }
}

static Regulator regulator_of(const Params *design) {
    double output_counts = design->drive.mode == MODE_CURRENT ? design->export.counts_per_ampere
                                                              : design->export.pwm_period_counts;
    Regulator r = {.rate_hz = nearest_rate_hz(design->drive.sample_time_s),
                   .speed_counts = speed_units[design->export.speed_unit] / (2 * G_PI)};
    r.scale = output_counts / r.speed_counts;
    r.output_max = round(output_counts *
                         (design->drive.mode == MODE_CURRENT ? design->drive.current_limit_a : 1));
    r.ki = finest_gain(design->controller.ki * r.scale / r.rate_hz, 0);
    /* Backward Euler, with the integral gain as it was rounded. */
    double half_step = value_of(r.ki) / 2;
    r.kp = finest_gain(design->controller.kp * r.scale - half_step, -half_step);
    return r;
}

static bool check_range(const Params *design, const Regulator *r, GError **error) {
    if (r->output_max >= G_MAXINT16 && design->drive.mode == MODE_VOLTAGE)
        return refuse(error,
                      _("The output of st-mcsdk is an int16_t, so export.pwm-period must be "
                        "below 32767. Raise the PWM frequency, or divide the timer's clock."));
    if (r->output_max > G_MAXINT16 || r->output_max < 1)
        return refuse(error,
                      _("The current limit is %s counts, and st-mcsdk holds 1 to 32767. Change "
                        "drive.current-limit, or check export.counts-per-ampere."),
                      number_short(r->output_max, 6).text);
    if (design->goal.speed_max_rad_s * r->speed_counts > G_MAXINT16)
        return refuse(error, _("goal.speed-max does not fit the int16_t speed of st-mcsdk. Lower "
                               "it, or choose a coarser export.speed-unit."));
    if (fabs(r->kp.count) > G_MAXINT16 || r->ki.count > G_MAXINT16)
        return refuse(error,
                      _("%s is too large for the int16_t gains of st-mcsdk, even with a divisor of "
                        "1. Lower it, or choose a finer export.speed-unit."),
                      r->ki.count > G_MAXINT16 ? "controller.ki" : "controller.kp");
    return true;
}

static void note_units(Header *header, const Regulator *r) {
    const Params *design = header->design;
    Number step = number_short(1 / (r->speed_counts * RAD_S_PER_RPM), 3);
    if (design->drive.mode == MODE_CURRENT)
        header_note(
            header,
            _("Units: speeds are in steps of %s rpm of the shaft. The output is the current "
              "reference, with %s counts for an ampere."),
            step.text, number_short(design->export.counts_per_ampere, 6).text);
    else
        header_note(header,
                    _("Units: speeds are in steps of %s rpm of the shaft. The output is in timer "
                      "counts, with %s for a duty of 1, as in six-step voltage mode."),
                    step.text, number_short(r->output_max, 6).text);
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    Regulator r = regulator_of(design);
    if (!check_range(design, &r, error))
        return false;
    note_units(header, &r);
    header_set_sample_time(header, 1.0 / r.rate_hz);
    PiGains backward = {value_of(r.kp) / r.scale, value_of(r.ki) * r.rate_hz / r.scale};
    gains_put(&header->running, gains_from_backward_euler(backward, 1.0 / r.rate_hz));
    header_drop_filter(header);
    header_drop_profiler(header);
    if (design->drive.mode == MODE_VOLTAGE)
        header_set_duty_limits(header, 0, 1);
    if (design->sensor.type != SENSOR_ENCODER && design->sensor.window < HALL_WINDOW)
        header_warn(header, _("ST's firmware usually averages the speed over 6 edges, and "
                              "sensor.window is less, so the margins may be too good. Use the "
                              "preset st-mcsdk, or shorten the firmware's average."));
    return header_check_gains_survive(header, _("Raise it, or choose a coarser export.speed-unit."),
                                      error);
}

static bool write_code(Header *header, GError **error) {
    Regulator r = regulator_of(header->design);
    const FirmwareMacro macros[] = {
        {"PID_SPEED_KP_DEFAULT", macro_integer(r.kp.count), "int16_t"},
        {"PID_SPEED_KI_DEFAULT", macro_integer(r.ki.count), "int16_t, per sample"},
        {"PID_SPEED_KD_DEFAULT", macro_integer(0), "no derivative"},
        {"SP_KPDIV", macro_integer(1 << r.kp.shift), "divides KP"},
        {"SP_KIDIV", macro_integer(1 << r.ki.shift), "divides KI"},
        {"SP_KPDIV_LOG", macro_integer(r.kp.shift), "the same, as a shift"},
        {"SP_KIDIV_LOG", macro_integer(r.ki.shift), "the same, as a shift"},
        {"SPEED_LOOP_FREQUENCY_HZ", macro_integer(r.rate_hz), "divides the 2 kHz tick"},
    };
    header_append(
        header,
        "#include <float.h>\n\n"
        "/* Include this file at the end of drive_parameters.h, and again after the\n"
        " * Workbench has rewritten that. The first two values must be the firmware's. */\n");
    header_define_integer(header, "SPEED_UNIT", speed_units[header->design->export.speed_unit],
                          "SPEED_UNIT of mc_stm_types.h");
    header_define_integer(header, "OUTPUT_MAX", (gint64)r.output_max,
                          header->design->drive.mode == MODE_CURRENT ? "IQMAX"
                                                                     : "PWM_PERIOD_CYCLES");
    header_append(header,
                  "#if defined(SPEED_UNIT) && SPEED_UNIT != $_SPEED_UNIT\n"
                  "#error \"These gains are for another SPEED_UNIT: set export.speed-unit.\"\n"
                  "#endif\n\n");
    header_define_firmware_macros(header, "ST_MCSDK", macros, G_N_ELEMENTS(macros));
    header_append(header, "\n");
    return header_define_margins(header, error);
}

const ExportTarget st_mcsdk_target = {
    .name = "st-mcsdk",
    .summary = N_("The speed regulator of ST's Motor Control SDK"),
    .needs = {"export.pwm-period", "export.counts-per-ampere"},
    .takes = {"export.speed-unit"},
    .realize = realize,
    .write = write_code,
};
