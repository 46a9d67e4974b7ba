/* The outline of a region that is known on a square grid, and can be probed between its points. */
#pragma once

#include "plot/figure.h"

/* Places count in grid steps from the first point. */
typedef struct {
    int points; /* a side */
    bool (*holds_at_node)(const void *data, int column, int row);
    bool (*holds_at)(const void *data, Point place);
    const void *data;
    GCancellable *cancellable; /* may be NULL; cuts the probing short */
} Region;

/* Of Point: whole lines, each ended by a point that is not finite. */
GArray *region_outline(const Region *region);
