/* How near a stable loop comes to −1. No frequency grid is involved, so no peak can slip by. */
#pragma once

#include "loop/loop.h"

typedef struct {
    double gain_margin_db, phase_crossover_rad_s;
    double peak_sensitivity, peak_sensitivity_rad_s;
} Margins;

/* For a loop that is stable at its own delay, which must be positive. */
Margins loop_margins(const Loop *loop, const Crossovers *crossovers);

typedef struct {
    double sensitivity, omega_rad_s;
} Peak;

/* The peak sensitivity over every delay from the loop's own up to `most_delay_s`, at all of which
 * it must be stable. The true peak is higher by at most the share `gap`. */
Peak loop_peak_over(const Loop *loop, const Crossovers *crossovers, double most_delay_s,
                    double gap);
