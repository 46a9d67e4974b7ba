/* The open loop's path in the complex plane, sampled so that it looks smooth at a bounded cost. */
#pragma once

#include "loop/loop.h"
#include "plot/figure.h"

typedef struct {
    double omega_rad_s;
    double complex gain; /* without the delay */
} LocusPoint;

/* Of LocusPoint, by rising frequency: from well outside `radius`, or from the static gain, until
 * the gain has shrunk for good to a speck. */
GArray *locus_sample(const Loop *loop, double radius);

/* Adds the stretch between two frequencies, turned by `delay_s`. Each turn costs some 70 points. */
void locus_add_stretch(Series *series, const GArray *locus, const Loop *loop, double delay_s,
                       Range omega_rad_s);
