#include "delay/winding.h"

#include "delay/schur.h"

enum { MAX_STEPS = 10000, MAX_DECADES = 40 };

static const double MOST_CHANGE = 0.35; /* of the function in one step, relative */
static const double GROWTH = 1.3;       /* of a step, slow enough not to leap over a root */

static Wide determinant(WideMatrix *m) {
    Wide product = 1;
    for (int k = 0; k < m->size && product != 0; k++) {
        int best = k;
        for (int i = k + 1; i < m->size; i++)
            best = wide_size(m->at[i][k]) > wide_size(m->at[best][k]) ? i : best;
        for (int j = k; j < m->size; j++) {
            Wide held = m->at[k][j];
            m->at[k][j] = m->at[best][j];
            m->at[best][j] = held;
        }
        product *= best == k ? m->at[k][k] : -m->at[k][k];
        Wide inverse = 1 / m->at[k][k];
        for (int i = k + 1; i < m->size; i++) {
            Wide factor = m->at[i][k] * inverse;
            for (int j = k + 1; j < m->size; j++)
                m->at[i][j] -= factor * m->at[k][j];
        }
    }
    return product;
}

static Wide wide_poly_at(const Poly *p, Wide s) {
    Wide value = 0;
    for (int i = p->degree; i >= 0; i--)
        value = value * s + p->c[i];
    return value;
}

static Wide value_at(const DelaySystem *system, double delay_s, double omega_rad_s) {
    Wide s = omega_rad_s * I, z = cexpl(-s * delay_s);
    if (system->is_loop)
        return wide_poly_at(&system->den, s) + z * wide_poly_at(&system->num, s);
    WideMatrix m;
    m.size = system->a0.size;
    for (int i = 0; i < m.size; i++)
        for (int j = 0; j < m.size; j++)
            m.at[i][j] = (i == j ? s : 0) - (system->a0.at[i][j] + z * system->a1.at[i][j]);
    return determinant(&m);
}

/* A frequency below which the function is just a multiple of s^origin_roots, or NaN. */
static double lowest_rad_s(const DelaySystem *system, double delay_s, int origin_roots) {
    double omega_rad_s = fmin(system_root_bound(system), 1 / delay_s);
    for (int decade = 0; decade < MAX_DECADES; decade++) {
        omega_rad_s /= 10;
        Wide low = value_at(system, delay_s, origin_roots ? omega_rad_s / 2 : 0);
        Wide ratio = value_at(system, delay_s, omega_rad_s) / low;
        if (wide_size(ratio * ldexpl(1, -origin_roots) - 1) < 0.01L)
            return omega_rad_s;
    }
    return NAN;
}

int winding_unstable_roots(const DelaySystem *system, double delay_s, int origin_roots) {
    int order = system->is_loop ? system->den.degree : system->a0.size;
    double end_rad_s = 10 * order * system_root_bound(system);
    double omega_rad_s = lowest_rad_s(system, delay_s, origin_roots), step_rad_s = omega_rad_s / 8;
    if (isnan(omega_rad_s))
        return WINDING_UNKNOWN;

    double turned_rad = origin_roots * G_PI / 2;
    Wide value = value_at(system, delay_s, omega_rad_s);
    for (int step = 0; omega_rad_s < end_rad_s; step++) {
        if (step == MAX_STEPS || step_rad_s < 1e-14 * omega_rad_s)
            return WINDING_UNKNOWN;
        Wide next = value_at(system, delay_s, omega_rad_s + step_rad_s), ratio = next / value;
        if (wide_size(ratio - 1) < MOST_CHANGE) {
            turned_rad += (double)cargl(ratio);
            omega_rad_s += step_rad_s;
            value = next;
            step_rad_s *= GROWTH;
        } else {
            step_rad_s /= 2;
        }
    }
    double count = order / 2.0 - turned_rad / G_PI;
    return fabs(count - round(count)) < 0.2 && count > -0.5 ? (int)round(count) : WINDING_UNKNOWN;
}
