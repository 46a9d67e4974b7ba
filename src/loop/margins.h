/* How near a stable loop comes to −1. No frequency grid is involved, so no peak can slip by. */
#pragma once

#include "loop/loop.h"

typedef struct {
    double gain_margin_db, phase_crossover_rad_s;
    double peak_sensitivity, peak_sensitivity_rad_s;
} Margins;

/* For a loop that is stable at its own delay, which must be positive. */
Margins loop_margins(const Loop *loop, const Crossovers *crossovers);
