#include "delay/axis.h"

#include "delay/real-roots.h"
#include "delay/winding.h"

/* A sum this much smaller than its terms is taken for rounding error. */
static const double CANCELLED = 1e-11;

bool axis_add_undelayed(Axis *axis, const FrozenRoots *undelayed) {
    bool at_origin = false;
    for (int i = 0; i < undelayed->count; i++) {
        const FrozenRoot *root = &undelayed->roots[i];
        bool unstable = !root->on_axis && creal(root->s) > 0;
        axis->unstable_at_zero += unstable;
        axis->unstable_past_zero += unstable;
        at_origin |= root->at_origin;
    }
    return at_origin;
}

void axis_add_crossing(Axis *axis, double omega_rad_s, double angle_rad, Passage passage) {
    if (axis->crossing_count == SOLUTION_MAX_CROSSINGS) {
        axis->doubtful = true;
        return;
    }
    int change = passage.right_after - passage.right_before;
    axis->crossings[axis->crossing_count++] =
        (SystemCrossing){omega_rad_s, angle_rad / omega_rad_s, (change > 0) - (change < 0),
                         change ? abs(change) : passage.roots};
    if (angle_rad == 0)
        axis->unstable_past_zero += 2 * passage.right_after;
}

/* The coefficient of s^order in the series of the characteristic function, as a polynomial in τ. */
static Poly series_term(const QuasiPoly *q, int order) {
    Poly term = {.degree = order};
    double factorial = 1;
    for (int j = 0; j <= order; j++) {
        double sum = 0, size = 0;
        for (int k = 0; k <= q->highest; k++) {
            double part = order - j <= q->p[k].degree ? q->p[k].c[order - j] * pow(-k, j) : 0;
            sum += part;
            size += fabs(part);
        }
        factorial *= MAX(j, 1);
        term.c[j] = fabs(sum) <= CANCELLED * size ? 0 : sum / factorial;
    }
    poly_trim(&term);
    return term;
}

/* A delay before anything has happened to the roots that were added since `before`. */
static double early_delay_s(const Axis *axis, const Axis *before, const DelaySystem *system) {
    double first_s = 1 / system_root_bound(system);
    for (int i = before->crossing_count; i < axis->crossing_count; i++)
        if (axis->crossings[i].delay_s > 0)
            first_s = fmin(first_s, axis->crossings[i].delay_s);
    for (int i = before->passage_count; i < axis->passage_count; i++)
        first_s = fmin(first_s, axis->passages[i].delay_s);
    return first_s / 2;
}

/* Near the origin the function is s^m (a(τ) + b(τ) s), so one more root is at −a/b. */
void axis_add_origin(Axis *axis, const Axis *before, const DelaySystem *system) {
    QuasiPoly q = system_characteristic(system);
    axis->doubtful |= series_term(&q, 0).c[0] != 0; /* then that root is only very slow */
    int order = 1;
    Poly a = series_term(&q, order);
    while (a.degree == 0 && a.c[0] == 0 && order < POLY_MAX_DEGREE - 1)
        a = series_term(&q, ++order);
    Poly b = series_term(&q, order + 1);
    axis->origin_roots += order;

    RealRoot delays[POLY_MAX_DEGREE];
    int count = poly_positive_roots(&a, delays);
    for (int i = 0; i < count && axis->passage_count < POLY_MAX_DEGREE; i++) {
        int change = poly_at(&b, delays[i].x) > 0 ? -delays[i].slope : delays[i].slope;
        axis->passages[axis->passage_count++] = (OriginPassage){delays[i].x, change};
    }
    if (a.c[0] != 0)
        return;

    /* More roots are at the origin with no delay than stay there. */
    int unstable = winding_unstable_roots(system, early_delay_s(axis, before, system), order);
    if (unstable == WINDING_UNKNOWN)
        axis->doubtful = true;
    else
        axis->unstable_past_zero = before->unstable_past_zero + unstable;
}
