#include "design/firmware.h"

#include "base/excerpt.h"
#include "base/nearest.h"

/* Stellaris passes a window of 6 through a recursive average of weight 1/4 an edge, which lags by
 * 3 edges more: as much as a window of 12. Its two samples of delay are the paper's. */
const FirmwarePreset firmware_presets[] = {
    {"simplefoc", "SimpleFOC Hall", 1, 1, 0, 0, 0},
    {"st-mcsdk", "ST MCSDK", 6, 1, 0, 0, 0},
    {"nxp", "NXP six-step", 6, 1, 0, 0, 0},
    {"microchip-an957", "Microchip AN957", 6, 6, 0, 0, 0},
    {"stellaris", "TI Stellaris", 12, 1, 0, 1e-3, 2},
    {"rev-neo", "REV NEO", 1, 1, 112e-3, 0, 0},
};

const size_t firmware_preset_count = G_N_ELEMENTS(firmware_presets);

const FirmwarePreset *firmware_preset_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(firmware_presets) + 1] = {NULL};
    for (size_t i = 0; i < firmware_preset_count; i++) {
        names[i] = firmware_presets[i].name;
        if (g_str_equal(names[i], name))
            return &firmware_presets[i];
    }
    g_autofree char *all = g_strjoinv(", ", (char **)names);
    fail(error, TAUMAX_ERROR_REFUSED, _("The preset “%s” is not one of: %s. Did you mean “%s”?"),
         excerpt(name).text, all, nearest_name(name, names));
    return NULL;
}

void firmware_preset_apply(const FirmwarePreset *preset, Params *params) {
    if (params->sensor.type == SENSOR_ENCODER)
        params->sensor.type = SENSOR_HALL;
    params->sensor.window = preset->window;
    params->sensor.refresh = preset->refresh;
    params->drive.extra_delay_s = preset->extra_delay_s;
    if (preset->sample_time_s > 0) {
        params->drive.sample_time_s = preset->sample_time_s;
        params->drive.delay_samples = preset->delay_samples;
    }
}

bool firmware_preset_matches(const FirmwarePreset *preset, const Params *params) {
    Params applied = *params;
    firmware_preset_apply(preset, &applied);
    return params_equal(&applied, params);
}
