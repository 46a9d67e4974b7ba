/* The least margins that the tolerances allow, and the motors that give them. */
#pragma once

#include "design/tolerance.h"

typedef struct {
    double value;
    Deviation deviation;
} Worst;

Worst worst_tau_max_s(const Params *params);

/* NaN where no motor has a crossover. */
Worst worst_phase_margin_deg(const Params *params, double speed_rad_s);

/* Whether the search finds a motor that is unstable, or unstable as sampled, at a speed from
 * `least_rad_s` to `most_rad_s`. `found` may be NULL. */
bool find_unstable_case(const Params *params, double least_rad_s, double most_rad_s,
                        Deviation *found);

typedef struct {
    double speed_rad_s;
    Worst phase_margin_deg;
    bool stable; /* every motor, as sampled too */
    Deviation unstable;
} WorstAtSpeed;

typedef struct {
    Worst tau_max_s;
    WorstAtSpeed operating, lowest;
    bool stable_over_goal;
} WorstCase;

WorstCase worst_case_of(const Params *params);

/* Plain text: "R +20 %, J −10 %", or "nominal". */
char *deviation_describe(const Params *params, Deviation deviation);

/* A sentence if the tolerances allow an unstable motor, at the operating speed or in the goal's
 * range. NULL if they do not, or if none is set. */
char *tolerance_warning(const Params *params);
