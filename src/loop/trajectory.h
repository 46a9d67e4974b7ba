/* A continuous response as a chain of quartics, each given by its values at evenly spaced nodes. */
#pragma once

#include "base/base.h"

enum { NODES = 5, LAST_NODE = NODES - 1 };

/* The coefficients, lowest power first, in a position that runs from 0 to 1. */
typedef struct {
    double c[NODES];
} Quartic;

static inline Quartic quartic_through(const double y[NODES]) {
    /* Newton's forward differences, multiplied out. */
    double a1 = y[1] - y[0], a2 = y[2] - y[1], a3 = y[3] - y[2], a4 = y[4] - y[3];
    double b2 = a2 - a1, b3 = a3 - a2, b4 = a4 - a3;
    double c3 = b3 - b2, d4 = (b4 - b3) - c3;
    return (Quartic){{y[0], 4 * (a1 - b2 / 2 + c3 * (1.0 / 3) - d4 / 4),
                      8 * (b2 - c3 + d4 * (11.0 / 12)), c3 * (32.0 / 3) - 16 * d4,
                      d4 * (32.0 / 3)}};
}

static inline double quartic_at(const Quartic *q, double x) {
    return q->c[0] + x * (q->c[1] + x * (q->c[2] + x * (q->c[3] + x * q->c[4])));
}

/* Its times are in the trajectory's units. They are sums of powers of two, and so exact. */
typedef struct {
    double start, length;
    Quartic speed, filtered;
} Segment;

typedef enum {
    TRAJECTORY_COMPLETE,
    TRAJECTORY_SETTLED, /* early: it stays at its final value */
    TRAJECTORY_OVERFLOWED,
    TRAJECTORY_TOO_LONG,
    TRAJECTORY_CANCELLED,
} TrajectoryEnd;

typedef struct {
    GArray *segments;
    double unit_s;
    double start_s; /* the speed is 0 until then */
    double final_rad_s;
    TrajectoryEnd end;
} Trajectory;

void trajectory_clear(Trajectory *trajectory);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trajectory, trajectory_clear)

static inline const Segment *trajectory_segment(const Trajectory *trajectory, size_t index) {
    return (const Segment *)(const void *)trajectory->segments->data + index;
}

/* The time at a position from 0 to 1 in a segment. */
double trajectory_time_s(const Trajectory *trajectory, size_t index, double position);

/* How far the response was followed; 0 for an empty trajectory. */
double trajectory_end_s(const Trajectory *trajectory);

/* Fills evenly spaced speeds from 0 to `duration_s`, and returns how many it reaches. */
size_t trajectory_sample(const Trajectory *trajectory, double duration_s, size_t count,
                         double *speeds_rad_s);
