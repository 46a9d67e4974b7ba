/* A loop's crossings are where |num| = |den| on the axis, once it has no common factor there. */
#include "delay/axis.h"

#include "delay/crossing.h"

static const double COMMON_ROOT = 1e-12;   /* |num| there, against the size of its terms */
static const double SAME_FREQUENCY = 1e-6; /* relative */

static bool is_zero(const Poly *p) {
    return p->degree == 0 && p->c[0] == 0;
}

/* Puts the roots' geometric mean near 1 and the leading coefficient too, so squares stay finite. */
static double rescale(DelaySystem *loop) {
    Poly *num = &loop->num, *den = &loop->den;
    int lowest = 0, n = den->degree;
    while (den->c[lowest] == 0 && (lowest > num->degree || num->c[lowest] == 0))
        lowest++;
    double low = fabs(den->c[lowest]) + (lowest <= num->degree ? fabs(num->c[lowest]) : 0);
    int lead = ilogb(den->c[n]), exponent = lowest == n ? 0 : (ilogb(low) - lead) / (n - lowest);
    for (int i = 0; i <= n; i++)
        den->c[i] = ldexp(den->c[i], (i - n) * exponent - lead);
    for (int i = 0; i <= num->degree; i++)
        num->c[i] = ldexp(num->c[i], (i - n) * exponent - lead);
    return ldexp(1, exponent);
}

/* p/(s² + ω²). Each coefficient comes from the end of p at which it has the smaller error. */
static Poly without_pair(const Poly *p, double omega) {
    if (p->degree < 2)
        return *p;
    Poly down = {.degree = p->degree - 2}, up = down, down_size = down, up_size = down;
    double square = omega * omega;
    for (int i = down.degree; i >= 0; i--) {
        down.c[i] = p->c[i + 2] - square * down.c[i + 2];
        down_size.c[i] = fabs(p->c[i + 2]) + square * down_size.c[i + 2];
    }
    for (int i = 0; i <= up.degree; i++) {
        up.c[i] = (p->c[i] - (i < 2 ? 0 : up.c[i - 2])) / square;
        up_size.c[i] = (fabs(p->c[i]) + (i < 2 ? 0 : up_size.c[i - 2])) / square;
        if (up_size.c[i] < down_size.c[i])
            down.c[i] = up.c[i];
    }
    return down;
}

static void cancel_axis_factors(Axis *axis, DelaySystem *loop) {
    Family open = family_of(&(DelaySystem){.is_loop = true, .den = loop->den});
    FrozenRoots poles = family_at(&open, 0);
    for (int i = 0; i < poles.count; i++) {
        FrozenRoot pole = poles.roots[i];
        double size = poly_size_at(&loop->num, cabs(pole.s));
        if (cabs(poly_at_complex(&loop->num, pole.s)) > COMMON_ROOT * size)
            continue;
        if (!pole.on_axis) {
            axis->unstable_common_factor |= creal(pole.s) > 0 && !is_zero(&loop->num);
        } else if (cimag(pole.s) > 0) {
            axis->fixed_omega_rad_s = cimag(pole.s);
            loop->num = without_pair(&loop->num, cimag(pole.s));
            loop->den = without_pair(&loop->den, cimag(pole.s));
        }
    }
}

/* Adds the roots on the axis with no delay, and strikes them from `crossings`. */
static void add_starting_roots(Axis *axis, Family *family, const FrozenRoots *undelayed,
                               Crossing *crossings, int *count) {
    for (int i = 0; i < undelayed->count; i++) {
        double complex s = undelayed->roots[i].s;
        if (!undelayed->roots[i].on_axis || cimag(s) <= 0 || (i && undelayed->roots[i - 1].s == s))
            continue;
        Passage passage = family_passage(family, 0, undelayed, i);
        axis_add_crossing(axis, cimag(s), 0, passage);
        int nearest = 0;
        for (int k = 1; k < *count; k++)
            if (fabs(crossings[k].omega_rad_s - cimag(s)) <
                fabs(crossings[nearest].omega_rad_s - cimag(s)))
                nearest = k;
        if (*count && fabs(crossings[nearest].omega_rad_s / cimag(s) - 1) < SAME_FREQUENCY)
            crossings[nearest] = crossings[--*count];
    }
}

static void restore_scale(Axis *axis, const Axis *before, double unit_rad_s) {
    for (int i = before->crossing_count; i < axis->crossing_count; i++) {
        axis->crossings[i].omega_rad_s *= unit_rad_s;
        axis->crossings[i].delay_s /= unit_rad_s;
    }
    for (int i = before->passage_count; i < axis->passage_count; i++)
        axis->passages[i].delay_s /= unit_rad_s;
    if (axis->fixed_omega_rad_s != before->fixed_omega_rad_s)
        axis->fixed_omega_rad_s *= unit_rad_s;
}

void axis_add_loop(Axis *axis, const DelaySystem *loop) {
    Axis before = *axis;
    DelaySystem reduced = *loop;
    double unit_rad_s = rescale(&reduced);
    cancel_axis_factors(axis, &reduced);

    Family family = family_of(&reduced);
    FrozenRoots undelayed = family_at(&family, 0);
    bool at_origin = axis_add_undelayed(axis, &undelayed);

    Crossing crossings[POLY_MAX_DEGREE];
    int count =
        is_zero(&reduced.num) ? 0 : crossings_of_loop(&reduced.num, &reduced.den, crossings);
    add_starting_roots(axis, &family, &undelayed, crossings, &count);
    for (int i = 0; i < count; i++) {
        const Crossing *c = &crossings[i];
        Passage passage = {1, c->tendency<0, c->tendency> 0, 0};
        axis_add_crossing(axis, c->omega_rad_s, c->delay_s * c->omega_rad_s, passage);
    }
    if (at_origin)
        axis_add_origin(axis, &before, &reduced);
    axis->doubtful |= family.failed;
    restore_scale(axis, &before, unit_rad_s);
}
