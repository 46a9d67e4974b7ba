#include "io/export/fixed-format.h"

#include "base/number.h"

/* Rounding then moves no constant by more than 0.4 %. */
#define LEAST_MANTISSA 128

/* Of h = ω_f T_s/2. Rounding can leave a ripple of h/2 speed units in the filter. */
#define MOST_FILTER_H 4096

/* The largest shift up to `most_shift` that keeps `value` within `limit`. */
static int shift_for(double value, double limit, int most_shift) {
    int shift = most_shift;
    while (ldexp(value, shift) > limit)
        shift--;
    return shift;
}

FixedFactor fixed_factor_of(double value) {
    int shift = shift_for(value, G_MAXINT32, 31);
    return (FixedFactor){round(ldexp(value, shift)), shift};
}

/* Four times the project's top speed, and within reason twice what the supply can reach. */
static double speed_range_rad_s(const Params *p) {
    double top = fmax(p->goal.speed_max_rad_s, p->operating.speed_rad_s);
    return CLAMP(2 * p->drive.voltage_v / p->motor.ke_v_s_rad, 4 * top, 64 * top);
}

static bool choose_speed_unit(const Params *p, FixedFormat *format, GError **error) {
    double range = speed_range_rad_s(p) * fmax(1, p->filter.gain);
    double slowest = fmin(p->goal.speed_min_rad_s, p->operating.speed_rad_s);
    format->speed_shift = shift_for(range, ldexp(1, FIXED_SPEED_BITS), 30);
    if (format->speed_shift < 0 ||
        ldexp(slowest * fmin(1, p->filter.gain), format->speed_shift) < LEAST_MANTISSA)
        return refuse(error, _("32-bit integers cannot span this project's speeds. Bring "
                               "goal.speed-min, goal.speed-max and operating.speed closer "
                               "together, or filter.gain closer to 1."));
    format->filter_gain = fixed_factor_of(p->filter.gain);
    format->rpm = fixed_factor_of(ldexp(RAD_S_PER_RPM, format->speed_shift));
    return true;
}

/* The limits are rounded inwards, so that the output never passes the project's. */
static bool choose_output_unit(const Params *p, FixedFormat *format, GError **error) {
    double least = params_output_min(p), most = params_output_max(p);
    format->output_shift = shift_for(most, ldexp(1, FIXED_OUTPUT_BITS), 30);
    format->output_min = ceil(ldexp(least, format->output_shift));
    format->output_max = floor(ldexp(most, format->output_shift));
    if (format->output_max - format->output_min < LEAST_MANTISSA)
        return refuse(error, _("drive.duty-min and drive.duty-max are too close together for "
                               "32-bit integers. Move them apart."));
    return true;
}

static bool check_gain(const char *key, double gain, double mantissa, GError **error) {
    if (gain == 0 || mantissa >= LEAST_MANTISSA)
        return true;
    return refuse(error,
                  _("%s is too small for 32-bit integers at this sample time and speed range. "
                    "Raise it to %s, or export to c-float."),
                  key, number_short(1.06 * gain * LEAST_MANTISSA / mantissa, 2).text);
}

bool fixed_format_round_gains(const Params *params, FixedFormat *format, GError **error) {
    int shift = format->output_shift - format->speed_shift + format->gain_shift;
    double kp = ldexp(params->controller.kp, shift);
    double ki = ldexp(params->controller.ki * params->drive.sample_time_s / 2, shift);
    format->kp = round(kp);
    format->ki = round(ki);
    return check_gain("controller.kp", params->controller.kp, kp, error) &&
           check_gain("controller.ki", params->controller.ki, ki, error);
}

static bool choose_gains(const Params *p, FixedFormat *format, GError **error) {
    int units = format->output_shift - format->speed_shift;
    double kp = ldexp(p->controller.kp, units);
    double ki = ldexp(p->controller.ki * p->drive.sample_time_s / 2, units);
    int shift = format->gain_shift = shift_for(fmax(kp, ki), G_MAXINT32, 31);
    if (shift < 1)
        return refuse(error,
                      _("%s is too large for 32-bit integers: the least speed error would "
                        "saturate the output. Lower it, or lower goal.speed-max."),
                      kp > ki ? "controller.kp" : "controller.ki");
    return fixed_format_round_gains(p, format, error);
}

static bool choose_weights(const Params *p, FixedFormat *format, GError **error) {
    double sample_s = p->drive.sample_time_s, profile_s = p->controller.profile_time_s;
    double h = p->filter.cutoff_rad_s * sample_s / 2;
    double profile_share = profile_s > 0 ? -expm1(-sample_s / profile_s) : 1;
    format->filter_weight = round(ldexp(h / (1 + h), FIXED_WEIGHT_SHIFT));
    format->profile_weight = round(ldexp(profile_share / 2, FIXED_WEIGHT_SHIFT));
    if (h > MOST_FILTER_H)
        return refuse(error,
                      _("The filter is so much faster than the sampling that it would ring in "
                        "integers. Lower filter.cutoff to %s rad/s."),
                      number_short(1.9 * MOST_FILTER_H / sample_s, 2).text);
    if (format->filter_weight < LEAST_MANTISSA)
        return refuse(error, _("The filter is too slow for 32-bit integers at this sample time. "
                               "Raise filter.cutoff or drive.sample-time."));
    if (format->profile_weight < LEAST_MANTISSA)
        return refuse(error, _("The profiler is too slow for 32-bit integers at this sample time. "
                               "Lower controller.profile-time, or raise drive.sample-time."));
    return true;
}

bool fixed_format_choose(const Params *params, FixedFormat *format, GError **error) {
    return choose_speed_unit(params, format, error) && choose_output_unit(params, format, error) &&
           choose_gains(params, format, error) && choose_weights(params, format, error);
}

void fixed_format_apply(const FixedFormat *format, Params *params) {
    int units = format->speed_shift - format->output_shift - format->gain_shift;
    double sample_s = params->drive.sample_time_s;
    double weight = ldexp(format->filter_weight, -FIXED_WEIGHT_SHIFT);
    double share = 2 * ldexp(format->profile_weight, -FIXED_WEIGHT_SHIFT);
    params->controller.kp = ldexp(format->kp, units);
    params->controller.ki = ldexp(format->ki, units) * 2 / sample_s;
    params->controller.profile_time_s = share < 1 ? -sample_s / log1p(-share) : 0;
    params->filter.cutoff_rad_s = weight / (1 - weight) * 2 / sample_s;
    params->filter.gain = ldexp(format->filter_gain.mantissa, -format->filter_gain.shift);
}
