#include "plot/locus.h"

enum { MAX_LOCUS_POINTS = 2000, MAX_DECADES_DOWN = 40, OUTSIDE_RADII = 8 };

static const double speck = 1e-3;       /* of the radius */
static const double fine_change = 0.06; /* relative, between neighbours in view */
static const double coarse_change = 0.4;
static const double turn_step_rad = 0.09;

static double resonance_rad_s(const Loop *loop) {
    const Poly *den = &loop->plant_den;
    return den->degree >= 2 && den->c[2] > 0 ? sqrt(den->c[0] / den->c[2]) : 0;
}

/* Below every corner of the loop, and low enough for an integrator to have left the view. */
static double lowest_rad_s(const Loop *loop, double radius) {
    const Poly *den = &loop->plant_den;
    const double corners_rad_s[] = {
        1 / loop->filter_time_s, 1 / loop->delay_s,
        loop->ki / loop->kp,     den->degree >= 1 ? den->c[0] / den->c[1] : 0,
        resonance_rad_s(loop),
    };
    double omega_rad_s = 1e9;
    for (size_t i = 0; i < G_N_ELEMENTS(corners_rad_s); i++)
        if (corners_rad_s[i] > 0)
            omega_rad_s = fmin(omega_rad_s, corners_rad_s[i] / 300);
    bool integrates = loop->ki > 0 || den->c[0] == 0;
    for (int i = 0; integrates && i < MAX_DECADES_DOWN; i++) {
        if (cabs(loop_at(loop, omega_rad_s)) > OUTSIDE_RADII * radius)
            break;
        omega_rad_s /= 10;
    }
    return omega_rad_s;
}

static LocusPoint point_at(const Loop *loop, double omega_rad_s) {
    return (LocusPoint){omega_rad_s, loop_at(loop, omega_rad_s)};
}

/* No step can jump a resonance unseen: the loop has no complex zeros to turn the phase back. */
GArray *locus_sample(const Loop *loop, double radius) {
    GArray *locus = g_array_sized_new(false, false, sizeof(LocusPoint), 256);
    double omega_rad_s = lowest_rad_s(loop, radius), growth = fine_change;
    double last_peak_rad_s = resonance_rad_s(loop);
    LocusPoint point = point_at(loop, omega_rad_s);
    g_array_append_val(locus, point);
    for (int tries = 0; tries < MAX_LOCUS_POINTS; tries++) {
        double size = sqrt(squared_size(point.gain));
        if (size < speck * radius && point.omega_rad_s > last_peak_rad_s && locus->len > 1)
            break;
        bool in_view = size < OUTSIDE_RADII * radius && size > 10 * speck * radius;
        double allowed = (in_view ? fine_change : coarse_change) * size;
        LocusPoint next = point_at(loop, point.omega_rad_s * (1 + growth));
        double change = sqrt(squared_size(next.gain - point.gain));
        if (change <= 1.5 * allowed) {
            point = next;
            g_array_append_val(locus, point);
        }
        growth = fmin(growth * fmax(fmin(allowed / change, 2), 0.2), 0.5);
    }
    return locus;
}

static void add_turned(Series *series, LocusPoint point, double delay_s) {
    double lag_rad = point.omega_rad_s * delay_s;
    double complex gain =
        lag_rad == 0 ? point.gain : point.gain * complex_of(cos(lag_rad), -sin(lag_rad));
    series_add_at(series, point.omega_rad_s, creal(gain), cimag(gain));
}

void locus_add_stretch(Series *series, const GArray *locus, const Loop *loop, double delay_s,
                       Range omega_rad_s) {
    double from_rad_s = fmax(omega_rad_s.min, g_array_index(locus, LocusPoint, 0).omega_rad_s);
    add_turned(series, point_at(loop, from_rad_s), delay_s);
    for (size_t i = 1; i < locus->len && from_rad_s < omega_rad_s.max; i++) {
        LocusPoint to = g_array_index(locus, LocusPoint, i);
        if (to.omega_rad_s <= from_rad_s)
            continue;
        if (to.omega_rad_s > omega_rad_s.max)
            to = point_at(loop, omega_rad_s.max);
        double span_rad_s = to.omega_rad_s - from_rad_s;
        int steps = 1 + (int)fmin(span_rad_s * delay_s / turn_step_rad, 1000);
        for (int step = 1; step < steps; step++)
            add_turned(series, point_at(loop, from_rad_s + span_rad_s * step / steps), delay_s);
        add_turned(series, to, delay_s);
        from_rad_s = to.omega_rad_s;
    }
}
