/* VESC's speed loop in FOC mode: motor/foc_math.c and mcconf_default.h of vedderb/bldc. */
#include "io/export/firmware.h"

static const double GAIN_DIVISOR = 20;
static const double LEAST_KI = 1e-9; /* below it the firmware clears the integral */
static const double DEFAULT_MIN_ERPM = 900;
static const double PLL_KP = 2000; /* the firmware's default, and the sum of the PLL's poles */
static const int rates_hz[] = {25, 50, 100, 250, 500, 1000, 2500, 5000, 10000};

static int rate_hz(const Params *design) {
    int best = rates_hz[0];
    for (size_t i = 1; i < G_N_ELEMENTS(rates_hz); i++)
        if (fabs(log(rates_hz[i] * design->drive.sample_time_s)) <
            fabs(log(best * design->drive.sample_time_s)))
            best = rates_hz[i];
    return best;
}

static double erpm_per_rad_s(const Params *design) {
    return design->motor.pole_pairs / RAD_S_PER_RPM;
}

/* From amperes per rad/s to the firmware's gain. */
static double gain_scale(const Params *design) {
    return GAIN_DIVISOR / (design->drive.current_limit_a * erpm_per_rad_s(design));
}

/* The integral is advanced after the output is formed. That is forward Euler: the same law as
 * Tustin's with kp + ki T/2. */
static PiGains firmware_gains(const Params *design) {
    PiGains gains = gains_with_filter_gain(design);
    double kp = gains.kp + gains.ki / rate_hz(design) / 2;
    return (PiGains){(float)(kp * gain_scale(design)), (float)(gains.ki * gain_scale(design))};
}

/* The speed comes from a PLL, through KI/(s² + KP s + KI). Its slower pole is the filter. */
static double slow_pole_rad_s(const Params *design) {
    return fmin(design->filter.cutoff_rad_s, PLL_KP / 2);
}

static void realize_gains(Header *header) {
    const Params *design = header->design;
    PiGains gains = firmware_gains(design);
    gains = (PiGains){gains.kp / gain_scale(design), gains.ki / gain_scale(design)};
    double half_step = gains.ki / rate_hz(design) / 2;
    gains.kp = gains.kp - half_step < 1e-6 * half_step ? 0 : gains.kp - half_step;
    header_put_gains_with_filter_gain(header, gains);
}

static void realize_filter(Header *header) {
    double slow_rad_s = slow_pole_rad_s(header->design), lag_s = 1 / (PLL_KP - slow_rad_s);
    header->running.filter.cutoff_rad_s = slow_rad_s;
    header->running.drive.extra_delay_s += lag_s;
    header_note(header,
                _("The speed filter is the PLL, set here to %s; its second pole counts as %s more "
                  "delay. The firmware's default PLL is a filter of 15 rad/s, and the margins do "
                  "not hold with it."),
                number_with_unit(slow_rad_s, 4, "rad/s").text, number_time(lag_s, 3).text);
}

static bool realize(Header *header, GError **error) {
    const Params *design = header->design;
    if (design->controller.ki > 0 && firmware_gains(design).ki < LEAST_KI)
        return refuse(error, _("MCCONF_S_PID_KI would be below 1e-9, which VESC takes for zero. "
                               "Raise controller.ki, or lower drive.current-limit."));
    header_note(header,
                _("Units: speeds are in electrical rpm, %s for each rpm of the shaft. The output "
                  "is a share of the current limit, %s of Iq. The gains hold for that limit alone, "
                  "and for FOC mode."),
                number_short(design->motor.pole_pairs, 4).text,
                number_with_unit(design->drive.current_limit_a, 4, "A").text);
    header_set_sample_time(header, 1.0 / rate_hz(design));
    realize_gains(header);
    realize_filter(header);
    header_drop_profiler(header);
    header_note(header, _("The set-point ramp is turned off. It lies outside the loop, so turn it "
                          "on again if the load needs a gentle start."));
    if (design->goal.speed_min_rad_s * erpm_per_rad_s(design) < DEFAULT_MIN_ERPM)
        header_warn(header, _("VESC releases the motor below MCCONF_S_PID_MIN_RPM, 900 electrical "
                              "rpm by default, and goal.speed-min is less. Lower that setting."));
    return true;
}

static bool write_code(Header *header, GError **error) {
    const Params *design = header->design;
    PiGains gains = firmware_gains(design);
    double slow_rad_s = slow_pole_rad_s(design), limit_a = design->drive.current_limit_a;
    Number rate;
    g_snprintf(rate.text, sizeof rate.text, "PID_RATE_%d_HZ", rate_hz(design));
    const FirmwareMacro macros[] = {
        {"MCCONF_S_PID_KP", macro_float(gains.kp), "20ths of the limit per erpm"},
        {"MCCONF_S_PID_KI", macro_float(gains.ki), "the same, per second"},
        {"MCCONF_S_PID_KD", macro_float(0), "the firmware's default is not 0"},
        {"MCCONF_S_PID_RAMP_ERPMS_S", macro_float(-1), "no set-point ramp"},
        {"MCCONF_S_PID_ALLOW_BRAKING", macro_integer(1), "the current may be negative"},
        {"MCCONF_S_PID_SPEED_SOURCE", {"S_PID_SPEED_SRC_PLL"}, "the speed comes from the PLL"},
        {"MCCONF_SP_PID_LOOP_RATE", rate, "of the position loop too"},
        {"MCCONF_FOC_PLL_KP", macro_float(PLL_KP), "the sum of the filter's poles"},
        {"MCCONF_FOC_PLL_KI", macro_float(slow_rad_s * (PLL_KP - slow_rad_s)), "their product"},
        {"MCCONF_L_CURRENT_MAX", macro_float(limit_a), "amperes; scales both gains"},
        {"MCCONF_L_CURRENT_MIN", macro_float(-limit_a), "amperes of braking"},
        {"MCCONF_L_CURRENT_MAX_SCALE", macro_float(1), "scales both gains too"},
    };
    header_append(header,
                  "#include <float.h>\n\n"
                  "/* Enter these values in the motor settings of VESC Tool. Or include this file\n"
                  " * at the end of the board's header in hwconf/, build, and restore the default\n"
                  " * motor configuration: a stored one overrules the macros. */\n");
    header_define_firmware_macros(header, "VESC", macros, G_N_ELEMENTS(macros));
    header_append(header, "\n");
    return header_define_margins(header, error);
}

const ExportTarget vesc_target = {
    .name = "vesc",
    .summary = N_("VESC's speed PID in FOC mode"),
    .fit = FITS_CURRENT_MODE,
    .realize = realize,
    .write = write_code,
};
