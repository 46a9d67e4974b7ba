#include "loop/analysis.h"

#include "loop/margins.h"
#include "loop/sampled-stability.h"

Analysis analyze(const Params *params) {
    Analysis a = {.params = *params, .loop = loop_of(params)};
    a.delays = delays_at(params, params->operating.speed_rad_s);
    a.crossovers = loop_crossovers(&a.loop);
    double delay_s = a.delays.total_s;

    a.tau_max_s = crossovers_tau_max_s(&a.crossovers);
    a.delay_margin_s = a.tau_max_s - delay_s;
    a.delay_ratio = a.tau_max_s / delay_s;
    a.min_stable_speed_rad_s = lowest_stable_speed_rad_s(params, a.tau_max_s);
    a.phase_margin_deg =
        DEG_PER_RAD * crossovers_phase_margin_rad(&a.crossovers, delay_s, &a.crossover_rad_s);

    a.stable = crossovers_stable_at(&a.crossovers, delay_s);
    a.stable_without_delay = crossovers_stable_at(&a.crossovers, 0);
    a.stable_as_sampled = stable_as_sampled(params, delay_s);

    Margins margins =
        a.stable ? loop_margins(&a.loop, &a.crossovers) : (Margins){NAN, NAN, NAN, NAN};
    a.gain_margin_db = margins.gain_margin_db;
    a.phase_crossover_rad_s = margins.phase_crossover_rad_s;
    a.peak_sensitivity = margins.peak_sensitivity;
    a.peak_sensitivity_rad_s = margins.peak_sensitivity_rad_s;
    return a;
}

bool analysis_is_safe(const Analysis *analysis) {
    return analysis->stable && analysis->stable_as_sampled;
}

bool analysis_is_safe_over_goal(const Analysis *analysis) {
    const Params *params = &analysis->params;
    double least_s = delays_at(params, params->goal.speed_max_rad_s).total_s;
    double most_s = delays_at(params, params->goal.speed_min_rad_s).total_s;
    return crossovers_stable_over(&analysis->crossovers, least_s, most_s) &&
           stable_as_sampled_over(params, params->goal.speed_min_rad_s,
                                  params->goal.speed_max_rad_s);
}

static double search_safe_speed_rad_s(const Analysis *analysis) {
    const Params *params = &analysis->params;
    if (params->sensor.type == SENSOR_ENCODER)
        return analysis_is_safe(analysis) ? 0 : INFINITY;
    double lowest_rad_s = analysis->min_stable_speed_rad_s;
    if (isnan(lowest_rad_s))
        return INFINITY;
    double top_rad_s = fmax(param_lookup("operating.speed")->max, lowest_rad_s);
    double from_rad_s = lowest_rad_s > 0 ? lowest_rad_s : params->goal.speed_min_rad_s;
    /* An unstable operating speed must not slip between two steps of the search. */
    if (!analysis->stable_as_sampled && params->operating.speed_rad_s > lowest_rad_s)
        from_rad_s = params->operating.speed_rad_s;
    return fmax(lowest_rad_s, sampled_limit_rad_s(params, from_rad_s, top_rad_s));
}

/* The verdict, the warnings and a header each ask about the same design in turn. */
double lowest_safe_speed_rad_s(const Analysis *analysis) {
    static _Thread_local Params searched;
    static _Thread_local double found_rad_s;
    if (!params_equal(&searched, &analysis->params)) {
        searched = analysis->params;
        found_rad_s = search_safe_speed_rad_s(analysis);
    }
    return found_rad_s;
}
