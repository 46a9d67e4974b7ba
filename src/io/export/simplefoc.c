/* SimpleFOC's velocity loop: src/common/pid.cpp and lowpass_filter.cpp of simplefoc/Arduino-FOC. */
#include "io/export/firmware.h"
#include "loop/loop.h"

/* After a longer gap the filter starts afresh. */
static const double LONGEST_SAMPLE_TIME_S = 0.3;
static const double NOTABLE_FILTER_ERROR = 0.05;

static const struct Modulation {
    const char *name;
    double terminal_per_phase; /* the peak voltage between two terminals, for each volt of Uq */
    double most_duty;          /* before a phase meets a rail */
} modulations[] = {
    [MODULATION_TRAPEZOID_120] = {"Trapezoid_120", 2, 1},
    [MODULATION_SINE] = {"SinePWM", 1.7320508075688772, 0.8660254037844386},
    [MODULATION_SPACE_VECTOR] = {"SpaceVectorPWM", 1.7320508075688772, 1},
};

static const struct Modulation *modulation_of(const Params *design) {
    return &modulations[design->export.modulation];
}

/* Volts of Uq for a duty of 1; amperes stay amperes. */
static double output_scale(const Params *design) {
    if (design->drive.mode == MODE_CURRENT)
        return 1;
    return design->drive.voltage_v / modulation_of(design)->terminal_per_phase;
}

static PiGains firmware_gains(const Params *design) {
    PiGains gains = gains_with_filter_gain(design);
    return (PiGains){(float)(gains.kp * output_scale(design)),
                     (float)(gains.ki * output_scale(design))};
}

/* The firmware has one limit for both directions. */
static double duty_limit(const Params *design) {
    double wanted = design->drive.duty_max > 0 ? design->drive.duty_max : -design->drive.duty_min;
    return fmin(wanted, modulation_of(design)->most_duty);
}

/* The backward-Euler filter over Tustin's, less 1. Their lags agree, so this is of second order. */
static double filter_error(const Params *design, double omega_rad_s) {
    double half_s = design->drive.sample_time_s / 2, lag_s = 1 / design->filter.cutoff_rad_s;
    double complex w = I * tan(fmin(omega_rad_s * half_s, 1.5)) / half_s;
    return cabs(w * w * half_s * lag_s / (1 + w * (lag_s + half_s)));
}

static void judge_filter(Header *header) {
    Loop loop = loop_of(header->design);
    Crossovers crossovers = loop_crossovers(&loop);
    if (crossovers.count == 0)
        return;
    double error = filter_error(header->design, crossovers.at[crossovers.count - 1].omega_rad_s);
    if (error > NOTABLE_FILTER_ERROR)
        header_warn(header,
                    _("At the crossover, SimpleFOC's backward-Euler filter differs from the "
                      "analysed one by %s, so the margins are rough. Shorten drive.sample-time."),
                    number_fixed(100 * error, 0, " %").text);
}

static void note_units(Header *header) {
    if (header->design->drive.mode == MODE_CURRENT) {
        header_note(header, _("Units: speeds are in rad/s of the shaft. The output is the current "
                              "Iq in amperes, and motor.kt is taken as the torque for each."));
        return;
    }
    header_note(header,
                _("Units: speeds are in rad/s of the shaft. The output is the phase voltage Uq; "
                  "with %s modulation, %s of it stand for a duty of 1."),
                modulation_of(header->design)->name,
                number_with_unit(output_scale(header->design), 4, "V").text);
    header_note(header, _("Before SimpleFOC 2.4, leave phase_resistance unset: it turns the output "
                          "into amperes."));
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    if (design->drive.sample_time_s >= LONGEST_SAMPLE_TIME_S)
        return refuse(error, _("SimpleFOC restarts its filter after 0.3 s without a sample. "
                               "Shorten drive.sample-time."));
    note_units(header);
    header_note(header,
                _("SimpleFOC times its own samples. The margins hold if move() runs every %s."),
                number_time(design->drive.sample_time_s, 4).text);
    PiGains gains = firmware_gains(design);
    double scale = output_scale(design);
    header_put_gains_with_filter_gain(header, (PiGains){gains.kp / scale, gains.ki / scale});
    header_drop_profiler(header);
    if (design->drive.mode == MODE_VOLTAGE)
        header_set_duty_limits(header, -duty_limit(design), duty_limit(design));
    judge_filter(header);
    return true;
}

static void write_configure(Header *header) {
    header_append(header, "\n/* In setup(), call $_CONFIGURE(motor) before motor.init(). */\n"
                          "#define $_CONFIGURE(motor) do { \\\n"
                          "    (motor).controller = MotionControlType::velocity; \\\n");
    if (header->design->drive.mode == MODE_CURRENT)
        header_append(header, "    (motor).torque_controller = TorqueControlType::foc_current; \\\n"
                              "    (motor).current_limit = $_LIMIT; \\\n");
    else
        header_printf(header,
                      "    (motor).torque_controller = TorqueControlType::voltage; \\\n"
                      "    (motor).foc_modulation = FOCModulationType::%s; \\\n"
                      "    (motor).voltage_limit = $_LIMIT; \\\n",
                      modulation_of(header->design)->name);
    header_append(header, "    (motor).PID_velocity.P = $_P; \\\n"
                          "    (motor).PID_velocity.I = $_I; \\\n"
                          "    (motor).PID_velocity.D = $_D; \\\n"
                          "    (motor).PID_velocity.output_ramp = $_OUTPUT_RAMP; \\\n"
                          "    (motor).PID_velocity.limit = $_LIMIT; \\\n"
                          "    (motor).LPF_velocity.Tf = $_TF; \\\n"
                          "} while (0)\n");
}

static bool write_code(Header *header, GError **error) {
    const Params *design = header->design;
    PiGains gains = firmware_gains(design);
    double limit = design->drive.mode == MODE_CURRENT ? design->drive.current_limit_a
                                                      : duty_limit(design) * output_scale(design);
    const FloatConstant constants[] = {
        {"P", gains.kp, "PID_velocity.P"},
        {"I", gains.ki, "PID_velocity.I, per second"},
        {"D", 0, "PID_velocity.D"},
        {"OUTPUT_RAMP", 0, "PID_velocity.output_ramp: off, as it would add lag"},
        {"LIMIT", limit, "PID_velocity.limit"},
        {"TF", 1 / design->filter.cutoff_rad_s, "LPF_velocity.Tf, in seconds"},
        {"SAMPLE_TIME_S", design->drive.sample_time_s, "between two calls of move()"},
    };
    header_append(header, "#include <float.h>\n\n");
    if (!header_define_floats(header, constants, G_N_ELEMENTS(constants), error) ||
        !header_define_margins(header, error))
        return false;
    write_configure(header);
    return true;
}

const ExportTarget simplefoc_target = {
    .name = "simplefoc",
    .summary = N_("SimpleFOC's velocity PID and filter"),
    .takes = {"export.modulation"},
    .realize = realize,
    .write = write_code,
};
