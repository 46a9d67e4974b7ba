#include "design/sweep.h"

const double sweep_integral_ratios[SWEEP_INTEGRAL_TIMES] = {0.25, 0.5, 1, 2, 4, 8, 16, 32};
const double sweep_cutoff_ratios[SWEEP_CUTOFFS] = {0.1, 1, 10};

SweepCurve sweep_curve(const Params *params, double integral_time_s, double cutoff_ratio) {
    SweepCurve curve = {loop_of(params), integral_time_s,
                        cutoff_ratio * params->filter.cutoff_rad_s};
    curve.loop.filter_time_s = 1 / curve.cutoff_rad_s;
    return curve;
}

double sweep_tau_max_s(const SweepCurve *curve, double kp) {
    Loop loop = curve->loop;
    loop.kp = kp;
    loop.ki = kp / curve->integral_time_s;
    Crossovers crossovers = loop_crossovers(&loop);
    return crossovers_tau_max_s(&crossovers);
}

double brisk_gain(const Params *params, double delay_s, double *lag_s) {
    Loop loop = loop_of(params);
    *lag_s = loop.filter_time_s + delay_s;
    if (params->drive.mode == MODE_CURRENT)
        *lag_s += 1 / params->drive.current_bandwidth_rad_s;
    else if (params->motor.model == MOTOR_FULL)
        *lag_s += params_electrical_time_s(params);
    loop.kp = 1;
    loop.ki = 0;
    return 1 / loop_gain(&loop, 1 / *lag_s);
}

SweepGains sweep_gains(const Params *params) {
    Delays delays = delays_at(params, params->operating.speed_rad_s);
    double lag_s = 0;
    double brisk = round(log10(brisk_gain(params, delays.sampling_s + delays.extra_s, &lag_s))),
           least = brisk - 2, most = brisk + 1;
    if (params->controller.kp > 0) {
        least = fmin(least, floor(log10(params->controller.kp / 1.2)));
        most = fmax(most, ceil(log10(params->controller.kp * 1.2)));
    }
    return (SweepGains){pow(10, least), pow(10, most)};
}

double sweep_gain_at(SweepGains gains, size_t index, size_t count) {
    if (index + 1 == count)
        return gains.most;
    return gains.least * pow(gains.most / gains.least, (double)index / (double)(count - 1));
}
