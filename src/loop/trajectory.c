#include "loop/trajectory.h"

void trajectory_clear(Trajectory *trajectory) {
    g_clear_pointer(&trajectory->segments, g_array_unref);
}

double trajectory_time_s(const Trajectory *trajectory, size_t index, double position) {
    const Segment *segment = trajectory_segment(trajectory, index);
    return trajectory->start_s + (segment->start + position * segment->length) * trajectory->unit_s;
}

double trajectory_end_s(const Trajectory *trajectory) {
    size_t count = trajectory->segments ? trajectory->segments->len : 0;
    return count > 0 ? trajectory_time_s(trajectory, count - 1, 1) : 0;
}

size_t trajectory_sample(const Trajectory *trajectory, double duration_s, size_t count,
                         double *speeds_rad_s) {
    double spacing_s = duration_s / (double)(count - 1);
    size_t i = 0;
    /* A point that only rounding puts before a jump takes the value after it. */
    while (i < count && (double)i * spacing_s < trajectory->start_s * (1 - 1e-12))
        speeds_rad_s[i++] = 0;
    for (size_t index = 0; index < trajectory->segments->len && i < count; index++) {
        const Segment *segment = trajectory_segment(trajectory, index);
        double from_s = trajectory_time_s(trajectory, index, 0);
        double to_s = trajectory_time_s(trajectory, index, 1);
        double per_second = 1 / (segment->length * trajectory->unit_s);
        for (; i < count && MIN((double)i * spacing_s, duration_s) <= to_s; i++) {
            double position = ((double)i * spacing_s - from_s) * per_second;
            speeds_rad_s[i] = quartic_at(&segment->speed, CLAMP(position, 0, 1));
        }
    }
    while (i < count && trajectory->end == TRAJECTORY_SETTLED)
        speeds_rad_s[i++] = trajectory->final_rad_s;
    return i;
}
