/* What it takes to hold a steady speed, by the two-phase formula V d = R i + k_e ω. */
#pragma once

#include "loop/params.h"

typedef struct {
    double current_a, duty;
    double output; /* of the controller: one of the two */
} Demand;

Demand supply_demand(const Params *params, double speed_rad_s, double load_nm);

/* The limits of the duty. A current loop may use the whole supply, either way. */
double supply_duty_min(const Params *params);
double supply_duty_max(const Params *params);

/* Whether a demand is within the limits of duty and current. */
bool supply_meets(const Params *params, Demand demand);
