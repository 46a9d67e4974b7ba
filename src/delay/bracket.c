/* Geometric bisection, then false position as modified by Anderson and Björck (BIT 13, 1973). */
#include "delay/bracket.h"

#include <float.h>

enum { MAX_STEPS = 200, STEPS_BETWEEN_BISECTIONS = 8 };

double bracketed_root(RealFunction f, const void *data, double low, double high) {
    double a = low, b = high, f_a = f(a, data), f_b = f(b, data); /* b is the newer end */
    for (int step = 1; step <= MAX_STEPS && f_a != 0 && f_b != 0; step++) {
        double least = MIN(a, b), most = MAX(a, b);
        if (most - least <= 2 * DBL_EPSILON * most)
            break;

        double x = b - f_b * (b - a) / (f_b - f_a);
        bool bisect =
            most > 2 * least || step % STEPS_BETWEEN_BISECTIONS == 0 || !(x >= least && x <= most);
        if (bisect)
            x = sqrt(a) * sqrt(b);
        else if (x == b)
            break;

        double f_x = f(x, data);
        if ((f_x < 0) != (f_b < 0)) {
            a = b;
            f_a = f_b;
        } else if (!bisect) {
            double shrink = 1 - f_x / f_b;
            f_a *= shrink > 0 ? shrink : 0.5;
        }
        b = x;
        f_b = f_x;
    }
    return f_a == 0 ? a : b;
}
