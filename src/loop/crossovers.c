/* Stability from the gain crossovers alone. The open loop has no unstable pole, so by Nyquist's
 * criterion the closed loop has a pair of unstable roots for each net turn about −1, and the curve
 * can pass to the left of −1 only between a crossover upwards and the next one downwards. */
#include "loop/loop.h"

Crossovers loop_crossovers(const Loop *loop) {
    Poly num, den;
    loop_polynomials(loop, &num, &den);
    Crossing crossings[POLY_MAX_DEGREE];
    Crossovers crossovers = {.count = loop_unit_gain_points(&num, &den, crossings)};
    g_assert(crossovers.count <= MAX_CROSSOVERS);
    for (int i = 0; i < crossovers.count; i++) {
        double omega = crossings[i].omega_rad_s;
        crossovers.at[i] =
            (struct Crossover){omega, G_PI + loop_phase_rad(loop, omega), crossings[i].tendency};
    }
    return crossovers;
}

/* How far the crossover has turned past −1; a whole number is a root on the axis. */
static double turns(const struct Crossover *crossover, double delay_s) {
    return (crossover->omega_rad_s * delay_s - crossover->margin_rad) / TWO_PI;
}

bool crossovers_stable_over(const Crossovers *crossovers, double from_s, double to_s) {
    double unstable_pairs = 0;
    for (int i = 0; i < crossovers->count; i++) {
        const struct Crossover *crossover = &crossovers->at[i];
        double passes = ceil(turns(crossover, from_s));
        if (turns(crossover, to_s) >= passes)
            return false;
        unstable_pairs += crossover->tendency * passes;
    }
    return unstable_pairs == 0;
}

bool crossovers_stable_at(const Crossovers *crossovers, double delay_s) {
    return crossovers_stable_over(crossovers, delay_s, delay_s);
}

double crossovers_unstable_roots(const Crossovers *crossovers, double delay_s) {
    double pairs = 0;
    for (int i = 0; i < crossovers->count; i++)
        pairs += crossovers->at[i].tendency * ceil(turns(&crossovers->at[i], delay_s));
    return 2 * pairs;
}

static double within_one_turn(double angle_rad) {
    return angle_rad - TWO_PI * floor(angle_rad / TWO_PI);
}

double crossovers_tau_max_s(const Crossovers *crossovers) {
    if (!crossovers_stable_at(crossovers, 0))
        return 0;
    double tau_max_s = INFINITY;
    for (int i = 0; i < crossovers->count; i++) {
        const struct Crossover *crossover = &crossovers->at[i];
        tau_max_s =
            fmin(tau_max_s, within_one_turn(crossover->margin_rad) / crossover->omega_rad_s);
    }
    return tau_max_s;
}

double crossovers_phase_margin_rad(const Crossovers *crossovers, double delay_s,
                                   double *omega_rad_s) {
    bool reduce = crossovers_stable_at(crossovers, 0);
    double least_rad = NAN, least_omega = NAN;
    for (int i = 0; i < crossovers->count; i++) {
        const struct Crossover *crossover = &crossovers->at[i];
        double free_rad = reduce ? within_one_turn(crossover->margin_rad) : crossover->margin_rad;
        double margin_rad = free_rad - crossover->omega_rad_s * delay_s;
        if (crossover->tendency > 0 && !(margin_rad >= least_rad)) {
            least_rad = margin_rad;
            least_omega = crossover->omega_rad_s;
        }
    }
    if (omega_rad_s)
        *omega_rad_s = least_omega;
    return least_rad;
}
