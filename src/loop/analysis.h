/* The stability figures of a design: a pure function of its parameters. */
#pragma once

#include "loop/loop.h"

/* A figure is NaN where it is undefined, and may be infinite. */
typedef struct {
    Params params;
    Loop loop;
    Crossovers crossovers;
    Delays delays;
    double tau_max_s, delay_margin_s, delay_ratio;
    bool stable, stable_as_sampled, stable_without_delay;
    double phase_margin_deg, crossover_rad_s;
    double gain_margin_db, phase_crossover_rad_s;
    double peak_sensitivity, peak_sensitivity_rad_s;
    double min_stable_speed_rad_s;
} Analysis;

/* `params` must have passed params_check(). */
Analysis analyze(const Params *params);

/* Stable, and stable as sampled: what a check and an export ask for. */
bool analysis_is_safe(const Analysis *analysis);

/* The same at every speed of the goal's range. */
bool analysis_is_safe_over_goal(const Analysis *analysis);

/* The speed above which the loop is stable, as sampled too. 0 where the speed does not matter, and
 * infinite where there is no such speed. */
double lowest_safe_speed_rad_s(const Analysis *analysis);
