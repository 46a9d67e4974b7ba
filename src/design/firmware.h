/* How some firmwares measure the speed, as values of the sensor's window and of the delays. */
#pragma once

#include "loop/params.h"

typedef struct {
    const char *name;
    const char *label; /* a product's name: not translated */
    double window, refresh, extra_delay_s;
    double sample_time_s, delay_samples; /* 0 where the firmware leaves them to its user */
} FirmwarePreset;

extern const FirmwarePreset firmware_presets[];
extern const size_t firmware_preset_count;

/* An unknown name is refused, with the nearest one suggested. */
const FirmwarePreset *firmware_preset_find(const char *name, GError **error);

/* All of them time commutation edges, so an encoder gives way to Hall sensors. */
void firmware_preset_apply(const FirmwarePreset *preset, Params *params);

/* Whether applying it would change nothing. */
bool firmware_preset_matches(const FirmwarePreset *preset, const Params *params);
