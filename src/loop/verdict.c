#include "loop/verdict.h"

#include "base/number.h"
#include "loop/sensor.h"
#include "loop/supply.h"

static const double FRAGILE_SENSITIVITY = 3;
static const double NOTABLE_SPEED_RATIO = 1.01;
static const double CONSTANT_MISMATCH = 1.15;

static bool is_beyond_tau_max(const Analysis *analysis) {
    return analysis->delays.total_s >= analysis->tau_max_s;
}

const char *verdict_headline(const Analysis *analysis) {
    if (!analysis->stable)
        return _("Unstable");
    return analysis->stable_as_sampled ? _("Stable") : _("Unstable as sampled");
}

char *verdict_detail(const Analysis *analysis) {
    if (analysis->stable && !analysis->stable_as_sampled)
        return g_strdup(_("the sampling is too slow for these gains"));
    if (analysis->stable && is_beyond_tau_max(analysis))
        return g_strdup(_("stable only in a window of delay"));
    if (!analysis->stable_without_delay)
        return g_strdup(_("unstable even with no delay"));
    double safe_rad_s = lowest_safe_speed_rad_s(analysis);
    if (isinf(analysis->tau_max_s) && safe_rad_s == 0)
        return g_strdup(_("no delay can upset this loop"));
    if (analysis->min_stable_speed_rad_s >= 0)
        return isinf(safe_rad_s)
                   ? g_strdup(analysis->stable ? _("stable only in a window of delay")
                                               : _("the sampling is too slow for these gains"))
                   : g_strdup_printf(_("stable above %s"), number_rpm(safe_rad_s).text);
    return g_strdup(analysis->stable ? _("the delay is the same at every speed")
                                     : _("too much delay at any speed"));
}

static bool only_simplified_motor_is_safe(const Params *params) {
    if (params->drive.mode != MODE_VOLTAGE || params->motor.model == MOTOR_FULL)
        return false;
    Params full = *params;
    full.motor.model = MOTOR_FULL;
    Analysis analysis = analyze(&full);
    return !analysis_is_safe(&analysis);
}

static void warn_about_stability(GStrvBuilder *warnings, const Analysis *analysis) {
    const Params *params = &analysis->params;
    if (analysis->stable && !analysis->stable_as_sampled)
        sentence_add(
            warnings,
            _("The continuous loop is stable, but sampled every %s it is not. Sample faster, or "
              "lower the gains."),
            number_time(params->drive.sample_time_s, 3).text);
    if (analysis->stable && is_beyond_tau_max(analysis))
        sentence_add(
            warnings, "%s",
            _("The loop is stable again beyond its largest tolerable delay, but only in a window: "
              "a shorter delay, as at a higher speed, makes it unstable."));
    double safe_rad_s = lowest_safe_speed_rad_s(analysis);
    if (isfinite(safe_rad_s) && safe_rad_s > NOTABLE_SPEED_RATIO * analysis->min_stable_speed_rad_s)
        sentence_add(warnings, _("Sampling raises the lowest stable speed from %s to %s."),
                     number_rpm(analysis->min_stable_speed_rad_s).text,
                     number_rpm(safe_rad_s).text);
    if (!analysis_is_safe_over_goal(analysis))
        sentence_add(warnings,
                     _("The loop is unstable at some or all speeds in the range from %s to %s."),
                     number_rpm(params->goal.speed_min_rad_s).text,
                     number_rpm(params->goal.speed_max_rad_s).text);
    if (!analysis_is_safe(analysis))
        return;
    if (only_simplified_motor_is_safe(params))
        sentence_add(
            warnings, "%s",
            _("Only the simplified motor is stable. With the full motor model the loop is not."));
    if (analysis->peak_sensitivity > FRAGILE_SENSITIVITY)
        sentence_add(warnings, _("The loop is close to instability: its peak sensitivity is %s."),
                     number_with_unit(analysis->peak_sensitivity, 3, NULL).text);
}

static void warn_about_motor(GStrvBuilder *warnings, const Params *params) {
    double ratio = params->motor.kt_nm_a / params->motor.ke_v_s_rad;
    if (ratio > CONSTANT_MISMATCH || ratio < 1 / CONSTANT_MISMATCH)
        sentence_add(
            warnings, "%s",
            _("The torque and back-EMF constants differ by more than 15 per cent, though in SI "
              "units they are equal. Check for a per-phase or an rms value."));
}

static bool warn_about_speed(GStrvBuilder *warnings, const Params *params) {
    Demand demand = supply_demand(params, params->operating.speed_rad_s, 0);
    if (supply_meets(params, demand))
        return false;
    Number speed = number_rpm(params->operating.speed_rad_s);
    double supply_v = params->drive.voltage_v;
    Number needed = number_with_unit(demand.duty * supply_v, 3, "V");
    if (demand.duty > supply_duty_max(params))
        sentence_add(warnings,
                     _("The supply cannot reach %s: that takes %s, and the drive gives %s."),
                     speed.text, needed.text,
                     number_with_unit(supply_duty_max(params) * supply_v, 3, "V").text);
    else if (demand.duty < supply_duty_min(params))
        sentence_add(
            warnings,
            _("The drive cannot run as slowly as %s: that takes %s, and the lowest duty gives %s."),
            speed.text, needed.text,
            number_with_unit(supply_duty_min(params) * supply_v, 3, "V").text);
    else
        sentence_add(warnings,
                     _("The drive cannot reach %s: friction takes %s, and the limit is %s."),
                     speed.text, number_with_unit(demand.current_a, 3, "A").text,
                     number_with_unit(params->drive.current_limit_a, 3, "A").text);
    return true;
}

static void warn_about_load(GStrvBuilder *warnings, const Params *params) {
    Demand demand =
        supply_demand(params, params->operating.speed_rad_s, params->operating.load_torque_nm);
    if (supply_meets(params, demand))
        return;
    Number speed = number_rpm(params->operating.speed_rad_s);
    double supply_v = params->drive.voltage_v;
    if (demand.duty > supply_duty_max(params))
        sentence_add(
            warnings,
            _("The supply cannot carry the load at %s: that takes %s, and the drive gives %s."),
            speed.text, number_with_unit(demand.duty * supply_v, 3, "V").text,
            number_with_unit(supply_duty_max(params) * supply_v, 3, "V").text);
    else
        sentence_add(
            warnings,
            _("The drive cannot carry the load at %s: that takes %s, and the limit is %s."),
            speed.text, number_with_unit(demand.current_a, 3, "A").text,
            number_with_unit(params->drive.current_limit_a, 3, "A").text);
}

GStrv verdict_drive_warnings(const Params *params) {
    g_autoptr(GStrvBuilder) warnings = g_strv_builder_new();
    if (!warn_about_speed(warnings, params))
        warn_about_load(warnings, params);
    double interval_s = sensor_edge_interval_s(params, params->operating.speed_rad_s);
    if (params->sensor.type != SENSOR_ENCODER && params->sensor.timeout_s < interval_s)
        sentence_add(
            warnings,
            _("At %s the sensor's edges come %s apart, but it times out after %s and then reads "
              "zero."),
            number_rpm(params->operating.speed_rad_s).text, number_time(interval_s, 3).text,
            number_time(params->sensor.timeout_s, 3).text);
    return g_strv_builder_end(warnings);
}

GStrv verdict_warnings(const Analysis *analysis) {
    g_autoptr(GStrvBuilder) warnings = g_strv_builder_new();
    warn_about_stability(warnings, analysis);
    warn_about_motor(warnings, &analysis->params);
    g_auto(GStrv) of_drive = verdict_drive_warnings(&analysis->params);
    g_strv_builder_addv(warnings, (const char **)of_drive);
    return g_strv_builder_end(warnings);
}
