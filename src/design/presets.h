/* The ten tunings that the paper prints for its motor, with the figures printed beside them. */
#pragma once

#include "base/number.h"
#include "loop/params.h"

/* The paper's two operating speeds. */
enum { AT_1000_RPM, AT_6000_RPM, PAPER_SPEEDS };

typedef struct {
    const char *name;  /* "ti", "chr-load", "ise-load", "ziegler-nichols", ... */
    const char *label; /* to be translated */
    double kp, ki;
    double printed_tau_max_s;
    double printed_phase_margin_deg[PAPER_SPEEDS]; /* NaN where none is printed */
} Preset;

enum { PRESET_COUNT = 10 };

extern const Preset preset_table[PRESET_COUNT];

const Preset *preset_lookup(const char *name); /* NULL for an unknown name */

/* The paper's drive, at 6000 rpm, with the preset's gains. */
Params preset_params(const Preset *preset);

/* The printed figures, with the digits that they were printed with. */
Number preset_printed_tau_max(const Preset *preset);
Number preset_printed_margin(const Preset *preset, int speed);
