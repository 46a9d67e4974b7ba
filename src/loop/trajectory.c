#include "loop/trajectory.h"

Quartic quartic_through(const double nodes[NODES]) {
    double d[NODES];
    memcpy(d, nodes, sizeof d);
    for (int order = 1; order < NODES; order++)
        for (int i = LAST_NODE; i >= order; i--)
            d[i] -= d[i - 1];
    /* Newton's forward differences, multiplied out. */
    return (Quartic){{d[0], 4 * (d[1] - d[2] / 2 + d[3] * (1.0 / 3) - d[4] / 4),
                      8 * (d[2] - d[3] + d[4] * (11.0 / 12)), d[3] * (32.0 / 3) - 16 * d[4],
                      d[4] * (32.0 / 3)}};
}

void trajectory_clear(Trajectory *trajectory) {
    g_clear_pointer(&trajectory->segments, g_array_unref);
}

double trajectory_time_s(const Trajectory *trajectory, size_t index, double position) {
    const Segment *segment = trajectory_segment(trajectory, index);
    return trajectory->start_s + (segment->start + position * segment->length) * trajectory->unit_s;
}

size_t trajectory_sample(const Trajectory *trajectory, double duration_s, size_t count,
                         double *speeds_rad_s) {
    size_t index = 0, length = trajectory->segments->len;
    for (size_t i = 0; i < count; i++) {
        double time_s = duration_s * ((double)i / (double)(count - 1));
        /* A point that only rounding puts before a jump takes the value after it. */
        if (time_s < trajectory->start_s * (1 - 1e-12)) {
            speeds_rad_s[i] = 0;
            continue;
        }
        while (index < length && trajectory_time_s(trajectory, index, 1) < time_s)
            index++;
        if (index < length) {
            const Segment *segment = trajectory_segment(trajectory, index);
            double time = (time_s - trajectory->start_s) / trajectory->unit_s;
            double position = (time - segment->start) / segment->length;
            speeds_rad_s[i] = quartic_at(&segment->speed, CLAMP(position, 0, 1));
        } else if (trajectory->end == TRAJECTORY_SETTLED) {
            speeds_rad_s[i] = trajectory->final_rad_s;
        } else {
            return i;
        }
    }
    return count;
}
