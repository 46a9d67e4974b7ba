#include "design/worst-case.h"

#include "base/number.h"
#include "loop/sampled-stability.h"

static Crossovers crossovers_of(const Params *params) {
    Loop loop = loop_of(params);
    return loop_crossovers(&loop);
}

static double negated_tau_max(const Params *params, void *unused) {
    Crossovers crossovers = crossovers_of(params);
    return -crossovers_tau_max_s(&crossovers);
}

static double negated_phase_margin(const Params *params, void *delay_s) {
    Crossovers crossovers = crossovers_of(params);
    return -DEG_PER_RAD * crossovers_phase_margin_rad(&crossovers, *(double *)delay_s, NULL);
}

static Worst least_of(const Params *params, double (*negated)(const Params *, void *), void *data) {
    Worst worst = {0};
    worst.deviation = tolerance_search(params, negated, data, &worst.value);
    worst.value = -worst.value;
    return worst;
}

Worst worst_tau_max_s(const Params *params) {
    return least_of(params, negated_tau_max, NULL);
}

Worst worst_phase_margin_deg(const Params *params, double speed_rad_s) {
    double delay_s = delays_at(params, speed_rad_s).total_s;
    Worst worst = least_of(params, negated_phase_margin, &delay_s);
    if (isinf(worst.value))
        worst.value = NAN;
    return worst;
}

typedef struct {
    double least_rad_s, most_rad_s;
} Speeds;

/* Infinite for an unstable motor. For the others, the delay margin leads the search towards one. */
static double instability(const Params *params, void *data) {
    const Speeds *speeds = data;
    Crossovers crossovers = crossovers_of(params);
    double least_s = delays_at(params, speeds->most_rad_s).total_s;
    double most_s = delays_at(params, speeds->least_rad_s).total_s;
    if (!crossovers_stable_over(&crossovers, least_s, most_s))
        return INFINITY;
    bool as_sampled = least_s == most_s
                          ? stable_as_sampled(params, most_s)
                          : stable_as_sampled_over(params, speeds->least_rad_s, speeds->most_rad_s);
    return as_sampled ? -fabs(crossovers_tau_max_s(&crossovers) - most_s) : INFINITY;
}

bool find_unstable_case(const Params *params, double least_rad_s, double most_rad_s,
                        Deviation *found) {
    Speeds speeds = {least_rad_s, most_rad_s};
    /* The motor of the least τ_max comes first, so that the verdict agrees with that figure. */
    Deviation deviation = worst_tau_max_s(params).deviation;
    Params suspect = params_deviated(params, deviation);
    double worst = instability(&suspect, &speeds);
    if (worst < INFINITY)
        deviation = tolerance_search(params, instability, &speeds, &worst);
    if (found)
        *found = deviation;
    return worst == INFINITY;
}

static WorstAtSpeed worst_at(const Params *params, double speed_rad_s) {
    WorstAtSpeed worst = {speed_rad_s,
                          .phase_margin_deg = worst_phase_margin_deg(params, speed_rad_s)};
    worst.stable = !find_unstable_case(params, speed_rad_s, speed_rad_s, &worst.unstable);
    return worst;
}

WorstCase worst_case_of(const Params *params) {
    WorstCase worst = {.tau_max_s = worst_tau_max_s(params),
                       .operating = worst_at(params, params->operating.speed_rad_s),
                       .lowest = worst_at(params, params->goal.speed_min_rad_s)};
    worst.stable_over_goal =
        worst.lowest.stable && !find_unstable_case(params, params->goal.speed_min_rad_s,
                                                   params->goal.speed_max_rad_s, NULL);
    return worst;
}

char *deviation_describe(const Params *params, Deviation deviation) {
    static const char *const symbols[TOLERANCES] = {
        [OF_RESISTANCE] = "R", [OF_INERTIA] = "J", [OF_MAGNET] = "kₜ", [OF_VOLTAGE] = "V"};
    GString *text = g_string_new(NULL);
    for (int i = 0; i < TOLERANCES; i++) {
        double percent = deviation.at[i] * tolerance_percent(params, i);
        if (percent != 0)
            g_string_append_printf(text, "%s%s %s%s %%", text->len ? ", " : "", symbols[i],
                                   percent > 0 ? "+" : "−", number_short(fabs(percent), 3).text);
    }
    if (text->len == 0)
        g_string_append(text, _("nominal"));
    return g_string_free(text, false);
}

char *tolerance_warning(const Params *params) {
    if (!has_tolerances(params))
        return NULL;
    double speed_rad_s = params->operating.speed_rad_s;
    double least_rad_s = params->goal.speed_min_rad_s, most_rad_s = params->goal.speed_max_rad_s;
    Deviation deviation;
    bool at_speed = find_unstable_case(params, speed_rad_s, speed_rad_s, &deviation);
    if (!at_speed && !find_unstable_case(params, least_rad_s, most_rad_s, &deviation))
        return NULL;
    g_autofree char *motor = deviation_describe(params, deviation);
    if (at_speed)
        return g_strdup_printf(_("A motor within the tolerances (%s) is unstable at %s."), motor,
                               number_rpm(speed_rad_s).text);
    return g_strdup_printf(
        _("A motor within the tolerances (%s) is unstable in part of the range from %s to %s."),
        motor, number_rpm(least_rad_s).text, number_rpm(most_rad_s).text);
}
