#include "delay/steps.h"

/* All are relative. */
static const double PIVOT_ZERO = 1e-10, RESIDUAL = 1e-7, TOUCH = 1e-6;
static const double SAME_CROSSING = 1e-3, ACCURATE = 1e-6;

/* The characteristic function at s = jω, and the two sums of the root tendency. */
typedef struct {
    double complex value, by_s, by_k;
    double size;
} Sums;

static Sums sums_at(const QuasiPoly *f, double omega_rad_s, double delay_s) {
    Sums sums = {0};
    for (int k = 0; k <= f->highest; k++) {
        double complex turn = cexp(-k * omega_rad_s * delay_s * I);
        double complex term = poly_on_axis(&f->p[k], omega_rad_s) * turn;
        Poly slope = poly_derivative(&f->p[k]);
        sums.value += term;
        sums.by_k += k * term;
        sums.by_s += poly_on_axis(&slope, omega_rad_s) * turn;
        sums.size += poly_size_at(&f->p[k], omega_rad_s);
    }
    return sums;
}

static int tendency_of(const Sums *sums) {
    double complex ratio = sums->by_s / sums->by_k;
    return fabs(cimag(ratio)) > TOUCH * cabs(ratio) ? (int)copysign(1, cimag(ratio)) : 0;
}

/* Steps 4 and 5, where they lead to a root of the original equation. */
static bool confirm(Candidate *candidate, const QuasiPoly *f) {
    double omega = sqrt(candidate->omega_squared), angle = 2 * atan(omega * candidate->t_s);
    double delay_s = (angle < 0 ? angle + TWO_PI : angle) / omega;
    Sums sums = sums_at(f, omega, delay_s);
    if (!(cabs(sums.value) < RESIDUAL * sums.size))
        return false;
    candidate->omega_rad_s = omega;
    candidate->delay_s = delay_s;
    candidate->tendency = tendency_of(&sums);
    return true;
}

static Candidate spurious(double t_s, Fate fate, int pivot_row) {
    return (Candidate){t_s, fate, pivot_row, NAN, NAN, NAN, 0};
}

static Candidate examine(const Steps *steps, double t_s) {
    const Routh *routh = &steps->routh;
    if (t_s == 0)
        return spurious(0, FATE_ZERO_T, 0);
    Candidate candidate = spurious(t_s, FATE_KEPT, 0);
    Wide exact_t_s =
        wide_poly_polish(routh->numerators[1][0], t_s); /* ω can hang on its last digits */
    candidate.omega_squared = (double)(routh->q[0]->c[0] / routh_entry_at(routh, 2, 0, exact_t_s));
    if (candidate.omega_squared > 0 && confirm(&candidate, &steps->characteristic))
        return candidate;
    if (wide_poly_vanishes_near(routh->numerators[2][0], t_s, PIVOT_ZERO))
        return spurious(t_s, FATE_PIVOT, 2);
    candidate.fate = candidate.omega_squared > 0 ? FATE_UNCONFIRMED : FATE_NOT_REAL;
    return candidate;
}

static bool has_candidate(const Steps *steps, double t_s) {
    for (unsigned i = 0; i < steps->candidates->len; i++)
        if (fabs(steps_candidate(steps, i)->t_s - t_s) <= ACCURATE * fabs(t_s))
            return true;
    return false;
}

static int by_rising_t(const void *a, const void *b) {
    double left = ((const Candidate *)a)->t_s, right = ((const Candidate *)b)->t_s;
    return (left > right) - (left < right);
}

/* Worked by hand, row s¹ has the first entry of row s³ as a factor above and below the line. Its
 * zeros are listed too, since anyone who does not cancel it will meet them. */
static void find_candidates(Steps *steps) {
    for (int row = 1; row <= 3 && row < steps->routh.order; row += 2) {
        g_autoptr(GArray) roots = wide_poly_real_roots(steps->routh.numerators[row][0]);
        for (unsigned i = 0; i < roots->len; i++) {
            double t_s = g_array_index(roots, double, i);
            if (row > 1 && has_candidate(steps, t_s))
                continue;
            Candidate candidate = row == 1 ? examine(steps, t_s) : spurious(t_s, FATE_PIVOT, row);
            g_array_append_val(steps->candidates, candidate);
        }
    }
    g_array_sort(steps->candidates, by_rising_t);
}

static double least_destabilising_delay_s(const Steps *steps) {
    double least = INFINITY;
    for (unsigned i = 0; i < steps->candidates->len; i++)
        if (steps_candidate(steps, i)->tendency > 0)
            least = fmin(least, steps_candidate(steps, i)->delay_s);
    return least;
}

static double distance(const Candidate *candidate, const SystemCrossing *crossing) {
    if (candidate->fate != FATE_KEPT)
        return INFINITY;
    double period_s = TWO_PI / crossing->omega_rad_s;
    double gap_s = fabs(remainder(candidate->delay_s - crossing->delay_s, period_s));
    return fmax(fabs(candidate->omega_rad_s / crossing->omega_rad_s - 1),
                gap_s / (crossing->delay_s > 0 ? crossing->delay_s : period_s));
}

static Miss reason_for_miss(const SystemCrossing *crossing) {
    double angle = fabs(remainder(crossing->omega_rad_s * crossing->delay_s, TWO_PI));
    if (angle > G_PI - ACCURATE)
        return MISS_INFINITE_T;
    if (crossing->delay_s == 0)
        return MISS_ZERO_T;
    return crossing->multiplicity > 1 ? MISS_REPEATED : MISS_ROUNDING;
}

static void compare(Steps *steps, const Solution *solution) {
    for (int i = 0; i < solution->crossing_count; i++) {
        const SystemCrossing *crossing = &solution->crossings[i];
        double nearest = INFINITY;
        for (unsigned j = 0; j < steps->candidates->len; j++)
            if (steps_candidate(steps, j)->tendency == crossing->tendency)
                nearest = fmin(nearest, distance(steps_candidate(steps, j), crossing));
        if (nearest < SAME_CROSSING) {
            steps->error = fmax(steps->error, nearest);
        } else {
            steps->misses[i] = reason_for_miss(crossing);
            steps->miss_count++;
        }
    }
    for (unsigned j = 0; j < steps->candidates->len; j++) {
        double nearest = INFINITY;
        for (int i = 0; i < solution->crossing_count; i++)
            nearest = fmin(nearest, distance(steps_candidate(steps, j), &solution->crossings[i]));
        steps->extra_count +=
            steps_candidate(steps, j)->fate == FATE_KEPT && nearest >= SAME_CROSSING;
    }
    steps->accurate = steps->error < ACCURATE;
    steps->same_tau_max = steps->tau_max_s == solution->tau_max_s ||
                          fabs(steps->tau_max_s / solution->tau_max_s - 1) < ACCURATE;
}

Steps *steps_new(const DelaySystem *system, const Solution *solution) {
    Steps *steps = g_new0(Steps, 1);
    steps->characteristic = system_characteristic(system);
    steps->candidates = g_array_new(false, false, sizeof(Candidate));
    steps->tau_max_s = NAN;
    routh_init(&steps->routh, &steps->characteristic);
    if (steps->routh.status == ROUTH_COMPLETE) {
        find_candidates(steps);
        steps->tau_max_s = least_destabilising_delay_s(steps);
    }
    compare(steps, solution);
    return steps;
}

void steps_free(Steps *steps) {
    routh_clear(&steps->routh);
    g_array_unref(steps->candidates);
    g_free(steps);
}

bool steps_agree(const Steps *steps) {
    return !steps->miss_count && !steps->extra_count && steps->accurate && steps->same_tau_max;
}
