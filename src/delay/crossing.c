#include "delay/crossing.h"

#include "delay/real-roots.h"

#include <float.h>

typedef struct {
    const Poly *num, *den;
} Fraction;

static double size_on_axis(const Poly *p, double omega) {
    return sqrt(squared_size(poly_on_axis(p, omega)));
}

/* |den| − |num| from the original equation: the expanded squares lose twice the digits at a sharp
 * resonance, enough to hide its crossings. */
static double magnitude_gap(double omega_squared, const void *data) {
    const Fraction *loop = data;
    double omega = sqrt(omega_squared);
    double gap = size_on_axis(loop->den, omega) - size_on_axis(loop->num, omega);
    double size = poly_size_at(loop->den, omega) + poly_size_at(loop->num, omega);
    return fabs(gap) < (loop->den->degree + 1) * DBL_EPSILON * size ? 0 : gap;
}

int loop_unit_gain_points(const Poly *num, const Poly *den, Crossing crossings[POLY_MAX_DEGREE]) {
    Poly den_squared = poly_axis_product(den, den), num_squared = poly_axis_product(num, num);
    Poly gap = poly_sum(&den_squared, -1, &num_squared);
    RealRoot roots[POLY_MAX_DEGREE];
    int count = poly_positive_roots_by(&gap, magnitude_gap, &(Fraction){num, den}, roots);
    for (int i = 0; i < count; i++)
        crossings[i] = (Crossing){sqrt(roots[i].x), NAN, roots[i].slope};
    return count;
}

int crossings_of_loop(const Poly *num, const Poly *den, Crossing crossings[POLY_MAX_DEGREE]) {
    int count = loop_unit_gain_points(num, den, crossings);
    for (int i = 0; i < count; i++) {
        double omega = crossings[i].omega_rad_s;
        double angle = carg(-poly_on_axis(num, omega) * conj(poly_on_axis(den, omega)));
        crossings[i].delay_s = (angle < 0 ? angle + TWO_PI : angle) / omega;
    }
    return count;
}
