#include "io/export/law.h"

PiGains gains_of(const Params *params) {
    return (PiGains){params->controller.kp, params->controller.ki};
}

void gains_put(Params *params, PiGains gains) {
    params->controller.kp = gains.kp;
    params->controller.ki = gains.ki;
}

PiGains gains_to_backward_euler(PiGains tustin, double sample_time_s) {
    return (PiGains){tustin.kp - tustin.ki * sample_time_s / 2, tustin.ki};
}

PiGains gains_from_backward_euler(PiGains backward, double sample_time_s) {
    /* A design with no proportional gain comes back a rounding error to either side of zero. */
    double half_step = backward.ki * sample_time_s / 2, kp = backward.kp + half_step;
    return (PiGains){fabs(kp) < 1e-6 * half_step ? 0 : kp, backward.ki};
}

double no_filter_cutoff_rad_s(void) {
    return param_lookup("filter.cutoff")->max;
}
