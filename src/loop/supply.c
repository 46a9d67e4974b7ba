#include "loop/supply.h"

Demand supply_demand(const Params *params, double speed_rad_s, double load_nm) {
    double current_a =
        (params->motor.friction_nm_s_rad * speed_rad_s + load_nm) / params->motor.kt_nm_a;
    double duty =
        (params->motor.resistance_ohm * current_a + params->motor.ke_v_s_rad * speed_rad_s) /
        params->drive.voltage_v;
    return (Demand){current_a, duty, params->drive.mode == MODE_CURRENT ? current_a : duty};
}

double supply_duty_min(const Params *params) {
    return params->drive.mode == MODE_CURRENT ? -1 : params->drive.duty_min;
}

double supply_duty_max(const Params *params) {
    return params->drive.mode == MODE_CURRENT ? 1 : params->drive.duty_max;
}

bool supply_meets(const Params *params, Demand demand) {
    return demand.duty >= supply_duty_min(params) && demand.duty <= supply_duty_max(params) &&
           demand.output >= params_output_min(params) && demand.output <= params_output_max(params);
}
