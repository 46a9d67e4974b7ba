#include "io/export/figures.h"

#include "io/export/header.h"

static Number word(const char *text) {
    Number number;
    g_strlcpy(number.text, text, sizeof number.text);
    return number;
}

static Number kp(const Analysis *a) {
    return number_short(a->params.controller.kp, 5);
}

static Number ki(const Analysis *a) {
    return number_short(a->params.controller.ki, 5);
}

static Number cutoff(const Analysis *a) {
    double cutoff_rad_s = a->params.filter.cutoff_rad_s;
    return cutoff_rad_s < no_filter_cutoff_rad_s() ? number_with_unit(cutoff_rad_s, 4, "rad/s")
                                                   : word(C_("speed filter", "none"));
}

static Number tau_max(const Analysis *a) {
    return number_time(a->tau_max_s, 4);
}

static Number tau_total(const Analysis *a) {
    return number_time(a->delays.total_s, 4);
}

static Number phase_margin(const Analysis *a) {
    return number_fixed(a->phase_margin_deg, 1, "°");
}

static Number gain_margin(const Analysis *a) {
    return number_fixed(a->gain_margin_db, 1, " dB");
}

static Number peak_sensitivity(const Analysis *a) {
    return number_fixed(a->peak_sensitivity, 2, "");
}

static Number lowest_speed(const Analysis *a) {
    double speed_rad_s = lowest_safe_speed_rad_s(a);
    return isinf(speed_rad_s) ? word(C_("stable speed", "none")) : number_rpm(speed_rad_s);
}

const ExportFigure export_figures[] = {
    {"kp", "<i>k</i><sub>p</sub>", kp},
    {"ki", "<i>k</i><sub>i</sub>", ki},
    {"speed filter", N_("Speed filter"), cutoff},
    {"tau_max", "<i>τ</i><sub>max</sub>", tau_max},
    {"tau_total", "<i>τ</i><sub>total</sub>", tau_total},
    {"phase margin", N_("Phase margin"), phase_margin},
    {"gain margin", N_("Gain margin"), gain_margin},
    {"peak sensitivity", N_("Peak sensitivity"), peak_sensitivity},
    {"lowest stable speed", N_("Lowest stable speed"), lowest_speed},
};

const size_t export_figure_count = G_N_ELEMENTS(export_figures);
