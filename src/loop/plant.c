#include "loop/plant.h"

Plant plant_of(const Params *params) {
    Plant plant = {.kt_nm_a = params->motor.kt_nm_a,
                   .inertia_kg_m2 = params_inertia_kg_m2(params),
                   .friction_nm_s_rad = params->motor.friction_nm_s_rad};
    if (params->drive.mode == MODE_CURRENT) {
        plant.gain = plant.resistance_ohm = 1;
        plant.inductance_h = 1 / params->drive.current_bandwidth_rad_s;
        return plant;
    }
    plant.gain = params->drive.voltage_v;
    plant.resistance_ohm = params->motor.resistance_ohm;
    plant.ke_v_s_rad = params->motor.ke_v_s_rad;
    if (params->drive.pwm_frequency_hz > 0)
        plant.lag_s = 0.5 / params->drive.pwm_frequency_hz;
    if (params->motor.model == MOTOR_FULL)
        plant.inductance_h = params->motor.inductance_h;
    if (params->motor.model == MOTOR_STATIC)
        plant.inertia_kg_m2 = 0;
    return plant;
}

/* The signal x of storage × x' = drive − loss × x. With no storage it follows at once. */
static Vector first_order(Matrix *rates, int state, double storage, double loss, Vector drive) {
    Vector x = vector_unit(state);
    if (storage == 0)
        return vector_mix(1 / loss, drive, 0, x);
    matrix_set_row(rates, state, vector_mix(1 / storage, drive, -loss / storage, x));
    return x;
}

Vector plant_connect(const Plant *plant, Vector input, Vector load_nm, Matrix *rates) {
    Vector voltage = first_order(rates, PLANT_VOLTAGE, plant->lag_s, 1, input);
    double damping = plant->friction_nm_s_rad;
    Vector torque;
    if (plant->inductance_h > 0) {
        Vector across =
            vector_mix(plant->gain, voltage, -plant->ke_v_s_rad, vector_unit(PLANT_SPEED));
        Vector current =
            first_order(rates, PLANT_CURRENT, plant->inductance_h, plant->resistance_ohm, across);
        torque = vector_mix(plant->kt_nm_a, current, -1, load_nm);
    } else {
        double torque_per_volt = plant->kt_nm_a / plant->resistance_ohm;
        torque = vector_mix(torque_per_volt * plant->gain, voltage, -1, load_nm);
        damping += torque_per_volt * plant->ke_v_s_rad;
    }
    return first_order(rates, PLANT_SPEED, plant->inertia_kg_m2, damping, torque);
}

PlantGains plant_gains(const Plant *plant, double s) {
    double winding = plant->inductance_h * s + plant->resistance_ohm;
    double shaft = plant->inertia_kg_m2 * s + plant->friction_nm_s_rad;
    return (PlantGains){.input = plant->gain * plant->kt_nm_a / (plant->lag_s * s + 1),
                        .load = -winding,
                        .denominator = winding * shaft + plant->ke_v_s_rad * plant->kt_nm_a};
}
