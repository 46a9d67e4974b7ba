#include "delay/root-path.h"

enum { MAX_ATTEMPTS = 300 };

static const double STRIDE = 0.06;         /* of the root's distance from the origin */
static const double MOST_CORRECTION = 0.1; /* of a stride: more is a bend, or another root */
static const double SHORTEST_STRIDE = 2e-3;

GArray *root_path(const QuasiPolynomial *f, double complex root, double to_s, double reach) {
    GArray *path = g_array_new(false, false, sizeof(PathPoint));
    PathPoint at = {f->delay_s, root};
    g_array_append_val(path, at);
    QuasiPolynomial moved = *f;
    double complex drift = spectrum_drift(f, root);
    double stride = STRIDE;
    for (int i = 0; i < MAX_ATTEMPTS && at.delay_s != to_s && stride > SHORTEST_STRIDE; i++) {
        double size = cabs(at.root), rest_s = to_s - at.delay_s;
        /* Neighbours in a chain are 2π/τ apart, so the delay's phase must turn little too. */
        double step_s = stride * fmin(size / cabs(drift), 8 / size);
        if (!(size <= reach && step_s > 0))
            break;
        moved.delay_s = step_s < fabs(rest_s) ? at.delay_s + copysign(step_s, rest_s) : to_s;
        double complex guess = at.root + drift * (moved.delay_s - at.delay_s);
        double complex next = spectrum_refine(&moved, guess);
        if (!(cabs(next - guess) <= MOST_CORRECTION * stride * size)) {
            stride /= 2;
            continue;
        }
        at = (PathPoint){moved.delay_s, next};
        g_array_append_val(path, at);
        drift = spectrum_drift(&moved, next);
        stride = fmin(1.5 * stride, STRIDE);
    }
    return path;
}
