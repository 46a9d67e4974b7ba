/* From a curve's data to the few pixels that are worth stroking. */
#pragma once

#include "plot/render.h"

/* Points in pixels, clipped a little outside the frame and thinned to a fraction of a pixel.
 * As in `points`, one that is not finite breaks the line. */
GArray *trace_curve(const Frame *frame, const GArray *points);

/* An arc about the origin of the data, traced likewise. */
GArray *trace_arc(const Frame *frame, Point from, double sweep_rad);
GArray *trace_segment(const Frame *frame, Point from, Point to);
