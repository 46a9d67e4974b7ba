#include "loop/loop.h"

static const double SAMPLE_SNAP = 1e-9;

double whole_samples_above(double samples) {
    return ceil(samples - SAMPLE_SNAP);
}

/* The mean age of a reading, as an angle of the shaft. */
static double edge_lag_rad(const Params *params) {
    double edges = (params->sensor.window + params->sensor.refresh) / 2;
    return edges * TWO_PI / (6 * params->motor.pole_pairs);
}

static double sensor_delay_s(const Params *params, double speed_rad_s) {
    double sample_s = params->drive.sample_time_s;
    if (params->sensor.type == SENSOR_ENCODER)
        return params->sensor.window * sample_s / 2;
    double exact_s = edge_lag_rad(params) / speed_rad_s;
    if (params->drive.delay_rounding == ROUNDING_EXACT)
        return exact_s;
    return fmax(whole_samples_above(exact_s / sample_s), 0) * sample_s;
}

Delays delays_at(const Params *params, double speed_rad_s) {
    Delays delays = {
        .sampling_s = params->drive.delay_samples * params->drive.sample_time_s,
        .extra_s = params->drive.extra_delay_s,
        .sensor_s = sensor_delay_s(params, speed_rad_s),
        .forward_s = fmin(params->drive.delay_samples, 1) * params->drive.sample_time_s,
    };
    delays.total_s = delays.sampling_s + delays.extra_s + delays.sensor_s;
    return delays;
}

double lowest_stable_speed_rad_s(const Params *params, double tau_max_s) {
    if (params->sensor.type == SENSOR_ENCODER)
        return NAN;
    double sample_s = params->drive.sample_time_s;
    double room_s =
        tau_max_s - params->drive.delay_samples * sample_s - params->drive.extra_delay_s;
    if (params->drive.delay_rounding == ROUNDING_WHOLE_SAMPLES)
        room_s = floor(room_s / sample_s) * sample_s;
    return room_s > 0 ? edge_lag_rad(params) / room_s : NAN;
}
