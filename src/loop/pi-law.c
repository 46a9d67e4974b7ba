#include "loop/pi-law.h"

PiLaw pi_law_of(const Params *params) {
    double sample_s = params->drive.sample_time_s, profile_s = params->controller.profile_time_s;
    double h = params->filter.cutoff_rad_s * sample_s / 2;
    return (PiLaw){.kp = params->controller.kp,
                   .integral_gain = params->controller.ki * sample_s / 2,
                   .filter_share = 2 * h / (1 + h),
                   .filter_gain = params->filter.gain,
                   .profile_share = profile_s > 0 ? -expm1(-sample_s / profile_s) : 1,
                   .least = params_output_min(params),
                   .most = params_output_max(params)};
}

double pi_law_settle(PiLaw *law, double speed_rad_s, double output) {
    bool integrates = law->integral_gain > 0;
    law->measured = speed_rad_s;
    law->filtered = law->filter_gain * speed_rad_s;
    law->integral = integrates ? output : 0;
    law->error = integrates ? 0 : output / law->kp;
    law->reference = law->filtered + law->error;
    return law->reference;
}
