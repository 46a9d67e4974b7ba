#include "loop/loop.h"

/* (Ls + R)(Js + B) + k_e k_t, less what the motor model neglects. */
static Poly motor_polynomial(const Params *params) {
    double r = params->motor.resistance_ohm, b = params->motor.friction_nm_s_rad;
    double l = params->motor.model == MOTOR_FULL ? params->motor.inductance_h : 0;
    double j = params->motor.model == MOTOR_STATIC ? 0 : params_inertia_kg_m2(params);
    return poly_quadratic(r * b + params->motor.ke_v_s_rad * params->motor.kt_nm_a, l * b + r * j,
                          l * j);
}

Loop loop_of(const Params *params) {
    double gain = params->motor.kt_nm_a, lag_s = 0;
    Poly motor;
    if (params->drive.mode == MODE_CURRENT) {
        motor = poly_quadratic(params->motor.friction_nm_s_rad, params_inertia_kg_m2(params), 0);
        lag_s = 1 / params->drive.current_bandwidth_rad_s;
    } else {
        motor = motor_polynomial(params);
        gain *= params->drive.voltage_v;
        if (params->drive.pwm_frequency_hz > 0)
            lag_s = 0.5 / params->drive.pwm_frequency_hz;
    }
    Poly lag = poly_quadratic(1, lag_s, 0);
    return (Loop){
        .kp = params->controller.kp,
        .ki = params->controller.ki,
        .filter_gain = params->filter.gain,
        .filter_time_s = 1 / params->filter.cutoff_rad_s,
        .plant_num = poly_quadratic(gain, 0, 0),
        .plant_den = poly_product(&motor, &lag),
        .delay_s = delays_at(params, params->operating.speed_rad_s).total_s,
    };
}

void loop_polynomials(const Loop *loop, Poly *num, Poly *den) {
    double kp = loop->kp * loop->filter_gain, ki = loop->ki * loop->filter_gain;
    Poly above = ki > 0 ? poly_quadratic(ki, kp, 0) : poly_quadratic(kp, 0, 0);
    Poly below = ki > 0 ? poly_quadratic(0, 1, loop->filter_time_s)
                        : poly_quadratic(1, loop->filter_time_s, 0);
    *num = poly_product(&above, &loop->plant_num);
    *den = poly_product(&below, &loop->plant_den);
}

double complex loop_at(const Loop *loop, double omega_rad_s) {
    double complex controller = loop->kp - (loop->ki > 0 ? loop->ki / omega_rad_s : 0) * I;
    double complex lag = 1 + omega_rad_s * loop->filter_time_s * I;
    return loop->filter_gain * controller * poly_on_axis(&loop->plant_num, omega_rad_s) /
           (lag * poly_on_axis(&loop->plant_den, omega_rad_s));
}

double loop_gain(const Loop *loop, double omega_rad_s) {
    double integral = loop->ki > 0 ? loop->ki / omega_rad_s : 0;
    double lag = omega_rad_s * loop->filter_time_s;
    double plant = squared_size(poly_on_axis(&loop->plant_num, omega_rad_s)) /
                   squared_size(poly_on_axis(&loop->plant_den, omega_rad_s));
    return loop->filter_gain *
           sqrt(plant * (loop->kp * loop->kp + integral * integral) / (1 + lag * lag));
}

double loop_phase_rad(const Loop *loop, double omega_rad_s) {
    /* Controller and filter together lag by less than 180°, so one arctangent serves both. */
    double kp = loop->kp * omega_rad_s, lag = loop->filter_time_s * omega_rad_s;
    double phase = -atan2(loop->ki + kp * lag, kp - loop->ki * lag);
    if (loop->plant_num.degree > 0)
        phase += poly_axis_phase(&loop->plant_num, omega_rad_s);
    return phase - poly_axis_phase(&loop->plant_den, omega_rad_s);
}
