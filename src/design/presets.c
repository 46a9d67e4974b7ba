#include "design/presets.h"

/* The paper's k_i column is per millisecond; here it is per second. */
const Preset preset_table[PRESET_COUNT] = {
    {"ti", N_("TI kit"), 0.122e-3, 0.366e-3, 4274e-3, {82.1, 82.7}},
    {"chr-load", N_("CHR load"), 1.024e-3, 65.43e-3, 12.8e-3, {9.87, 42.4}},
    {"ise-load", N_("ISE load"), 0.669e-3, 20.10e-3, 18.9e-3, {46.6, 59.9}},
    {"iste-load", N_("ISTE load"), 0.527e-3, 26.87e-3, 16.7e-3, {NAN, NAN}},
    {"ziegler-nichols", N_("Ziegler–Nichols"), 1.536e-3, 117.9e-3, 5.2e-3, {-35.2, 24.8}},
    {"chr-setpoint", N_("CHR set-point"), 1.024e-3, 142.5e-3, 8.3e-3, {NAN, NAN}},
    {"ise-setpoint", N_("ISE set-point"), 1.566e-3, 132.0e-3, 4.9e-3, {NAN, NAN}},
    {"iste-setpoint", N_("ISTE set-point"), 1.158e-3, 134.3e-3, 7.5e-3, {NAN, NAN}},
    {"iae-setpoint", N_("IAE set-point"), 1.160e-3, 135.9e-3, 7.4e-3, {NAN, NAN}},
    {"itae-setpoint", N_("ITAE set-point"), 1.472e-3, 135.9e-3, 5.3e-3, {NAN, NAN}},
};

const Preset *preset_lookup(const char *name) {
    for (int i = 0; i < PRESET_COUNT; i++)
        if (g_str_equal(preset_table[i].name, name))
            return &preset_table[i];
    return NULL;
}

Params preset_params(const Preset *preset) {
    Params params = params_default();
    params.controller.kp = preset->kp;
    params.controller.ki = preset->ki;
    return params;
}

Number preset_printed_tau_max(const Preset *preset) {
    double time_ms = 1e3 * preset->printed_tau_max_s;
    return number_fixed(time_ms, time_ms < 100 ? 1 : 0, " ms");
}

Number preset_printed_margin(const Preset *preset, int speed) {
    double margin_deg = preset->printed_phase_margin_deg[speed];
    return number_fixed(margin_deg, fabs(margin_deg) < 10 ? 2 : 1, "°");
}
