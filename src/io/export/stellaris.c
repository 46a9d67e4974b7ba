/* TI's Stellaris RDK-BLDC, the paper's kit: main.c and hall_ctrl.c of boards/rdk-bldc/qs-bldc. */
#include "design/firmware.h"
#include "io/export/firmware.h"

static const double SAMPLE_TIME_S = 1e-3;
static const double ONE = 65536; /* in 16.16, of the gains and of the duty */
static const double STOCK_INTEGRATOR_MAX = 6553600;
static const double NOTABLE_WIND_UP = 2;

typedef struct {
    double p, i;
} Coefficients;

/* From duty per rad/s to a coefficient. */
static double gain_scale(void) {
    return ONE * ONE * RAD_S_PER_RPM;
}

/* Backward Euler, with the integral gain as it was rounded. */
static Coefficients coefficients_of(const Params *design) {
    double i = round(design->controller.ki * SAMPLE_TIME_S * gain_scale());
    return (Coefficients){round_proportional(design->controller.kp * gain_scale() - i / 2, -i / 2),
                          i};
}

/* The clamp at which the integral alone gives full duty. It leaves room to add an error. */
static double fitting_integrator_max(Coefficients c) {
    return c.i == 0 ? 0 : fmin(ceil(ONE * ONE / c.i), G_MAXINT32 - ONE * 16);
}

static bool check_range(const Params *design, Coefficients c, GError **error) {
    double error_rpm = design->goal.speed_max_rad_s / RAD_S_PER_RPM;
    double proportional = fabs(c.p) * error_rpm / ONE, integral = c.i * STOCK_INTEGRATOR_MAX / ONE;
    if (fabs(c.p) <= G_MAXINT32 && proportional + integral <= G_MAXINT32)
        return true;
    return refuse(error,
                  _("%s is so large that the 32-bit numbers of stellaris would overflow. Lower it, "
                    "or choose another target."),
                  integral > G_MAXINT32 / 2.0 ? "controller.ki" : "controller.kp");
}

static void judge_clamp(Header *header, Coefficients c) {
    double reach = c.i * STOCK_INTEGRATOR_MAX / (ONE * ONE);
    Number percent = number_fixed(100 * reach, reach < 0.1 ? 1 : 0, " %");
    if (c.i > 0 && reach < 1)
        header_warn(header,
                    _("With the firmware's own clamp the integral reaches only %s duty, and beyond "
                      "that the speed falls short. The header sets g_lSpeedIntegratorMax to %s: "
                      "keep that."),
                    percent.text, macro_integer(fitting_integrator_max(c)).text);
    else if (reach > NOTABLE_WIND_UP)
        header_warn(
            header,
            _("With the firmware's own clamp the integral winds up to %s duty. The header sets "
              "g_lSpeedIntegratorMax to %s: keep that."),
            percent.text, macro_integer(fitting_integrator_max(c)).text);
}

static void realize_hall_sensor(Header *header) {
    const FirmwarePreset *preset = firmware_preset_find("stellaris", NULL);
    Params *running = &header->running;
    if (running->sensor.window != preset->window || running->sensor.refresh != preset->refresh)
        header_warn(header, _("This firmware averages its Hall sensors' speed, which then lags by "
                              "6.5 edges. The loop as exported allows for that; use the preset "
                              "stellaris to match."));
    running->sensor.window = preset->window;
    running->sensor.refresh = preset->refresh;
}

static bool realize(Header *header, GError **error) {
    Coefficients c = coefficients_of(header->design);
    if (!check_range(header->design, c, error))
        return false;
    header_note(header, _("Units: speeds are in rpm of the shaft. The output is the duty of "
                          "trapezoid modulation, where 65536 is the full supply voltage."));
    header_set_sample_time(header, SAMPLE_TIME_S);
    PiGains backward = {c.p / gain_scale(), c.i / gain_scale() / SAMPLE_TIME_S};
    gains_put(&header->running, gains_from_backward_euler(backward, SAMPLE_TIME_S));
    header_drop_filter(header);
    header_drop_profiler(header);
    header_set_duty_limits(header, 0, 1);
    if (header->design->sensor.type == SENSOR_HALL)
        realize_hall_sensor(header);
    else
        header_warn(header, _("The firmware's averaging of this sensor is not known here. Make "
                              "sure that sensor.window covers it."));
    judge_clamp(header, c);
    return header_check_gains_survive(header, _("Raise it, or choose another target."), error);
}

static bool write_code(Header *header, GError **error) {
    Coefficients c = coefficients_of(header->design);
    header_append(header,
                  "#include <float.h>\n\n"
                  "/* Call $_CONFIGURE() in main.c, after the parameters are loaded from flash.\n"
                  " * MainUpdateFAdjI() puts the firmware's own clamp back whenever it runs. */\n");
    header_define_integer(header, "FADJ_P", (gint64)c.p, "lFAdjP: 16.16, for each rpm");
    header_define_integer(header, "FADJ_I", (gint64)c.i, "lFAdjI: the same, each millisecond");
    header_define_integer(header, "INTEGRATOR_MAX", (gint64)fitting_integrator_max(c),
                          "g_lSpeedIntegratorMax");
    if (!header_define_margins(header, error))
        return false;
    header_append(header, "\n#define $_CONFIGURE() do { \\\n"
                          "    g_sParameters.lFAdjP = $_FADJ_P; \\\n"
                          "    MainUpdateFAdjI($_FADJ_I); \\\n"
                          "    g_lSpeedIntegratorMax = $_INTEGRATOR_MAX; \\\n"
                          "} while (0)\n");
    return true;
}

const ExportTarget stellaris_target = {
    .name = "stellaris",
    .summary = N_("TI's Stellaris RDK-BLDC, the paper's kit"),
    .fit = FITS_VOLTAGE_MODE,
    .realize = realize,
    .write = write_code,
};
