#include "design/rating.h"

#include "loop/loop.h"
#include "loop/sampled-stability.h"

G_STATIC_ASSERT((int)SLOW_END == (int)AT_1000_RPM && (int)FAST_END == (int)AT_6000_RPM);

double goal_end_rad_s(const Params *params, int end) {
    return end == SLOW_END ? params->goal.speed_min_rad_s : params->goal.speed_max_rad_s;
}

static double end_delay_s(const Params *params, int end) {
    return delays_at(params, goal_end_rad_s(params, end)).total_s;
}

static Crossovers crossovers_with(Params params, MotorModel model) {
    params.motor.model = model;
    Loop loop = loop_of(&params);
    return loop_crossovers(&loop);
}

Rating rate_tuning(const Tuning *tuning, const Params *params) {
    Rating rating = {NAN, NAN, NAN, {{.phase_margin_deg = NAN}, {.phase_margin_deg = NAN}}};
    if (tuning->obstacle)
        return rating;
    Params tuned = tuning_applied(tuning, params);
    Crossovers crossovers = crossovers_with(tuned, tuned.motor.model);
    rating.tau_max_s = crossovers_tau_max_s(&crossovers);
    for (int end = 0; end < SPEED_ENDS; end++) {
        double delay_s = end_delay_s(params, end);
        rating.ends[end] = (struct RatedEnd){
            DEG_PER_RAD * crossovers_phase_margin_rad(&crossovers, delay_s, NULL),
            crossovers_stable_at(&crossovers, delay_s),
            stable_as_sampled(&tuned, delay_s),
        };
    }
    if (tuning->preset) {
        Crossovers full = crossovers_with(tuned, MOTOR_FULL);
        Crossovers lagless = crossovers_with(tuned, MOTOR_STATIC);
        rating.tau_max_full_s = crossovers_tau_max_s(&full);
        rating.tau_max_static_s = crossovers_tau_max_s(&lagless);
    }
    return rating;
}

const char *rated_verdict(const struct RatedEnd *end) {
    if (!end->stable)
        return _("Unstable");
    return end->stable_as_sampled ? _("Stable") : _("Unstable as sampled");
}

const char *printed_figures_reason(void) {
    return _("Eight of the ten printed delay limits match a static motor, so its lag seems to have "
             "been left out; ISE and ISTE load match neither motor. The printed phase margins "
             "disagree with the printed limits, but the verdicts hold.");
}

/* Loose enough for datasheet units: the paper gives k_e as 2.34 V/krpm too. */
static bool is_near(double value, double printed) {
    return fabs(value - printed) <= 3e-3 * fabs(printed);
}

static bool has_same_loop(Params a, Params b) {
    a.motor.model = b.motor.model = MOTOR_FULL;
    Loop ours = loop_of(&a), theirs = loop_of(&b);
    bool same = ours.plant_den.degree == theirs.plant_den.degree &&
                is_near(ours.plant_num.c[0], theirs.plant_num.c[0]) &&
                is_near(ours.filter_gain, theirs.filter_gain) &&
                is_near(ours.filter_time_s, theirs.filter_time_s);
    for (int i = 0; same && i <= ours.plant_den.degree; i++)
        same = is_near(ours.plant_den.c[i], theirs.plant_den.c[i]);
    return same;
}

const char *printed_figures_caveat(const Params *params) {
    Params paper = preset_params(&preset_table[0]);
    if (!has_same_loop(*params, paper))
        return _("This is not the paper’s motor, drive or filter: the printed figures do not hold "
                 "for it.");
    for (int end = 0; end < SPEED_ENDS; end++)
        if (!is_near(end_delay_s(params, end), end_delay_s(&paper, end)))
            return _("The printed phase margins are for other delays: the paper’s, at 1000 and "
                     "6000 rpm.");
    return NULL;
}
