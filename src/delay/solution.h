/* The stability of a delay system at every delay. */
#pragma once

#include "delay/system.h"

enum {
    SOLUTION_MAX_CROSSINGS = SYSTEM_MAX_SIZE * SYSTEM_MAX_SIZE,
    SOLUTION_MAX_STAIRS = 1000,
    SOLUTION_MAX_INTERVALS = 1000,
    SOLUTION_MAX_NOTES = 12,
};

typedef struct {
    double omega_rad_s;
    double delay_s;   /* the first, which is 0 for a root on the axis with no delay */
    int tendency;     /* +1 towards instability, −1 back, 0 for a touch */
    int multiplicity; /* how many pairs of roots cross together */
} SystemCrossing;

/* From `delay_s` to the next stair, this many roots lie in the open right half-plane. */
typedef struct {
    double delay_s;
    int unstable_roots;
} Stair;

typedef struct {
    double from_s, to_s; /* `to_s` may be infinite */
} DelayInterval;

typedef struct {
    char text[400]; /* translated sentences */
} SolutionNote;

/* A value of about 40 kB. */
typedef struct {
    double tau_max_s;    /* 0 if it is not stable with no delay, infinite if it always is */
    int unstable_roots;  /* in the open right half-plane, with no delay */
    bool always_on_axis; /* a root stays on the axis, so that no delay gives stability */
    bool uncertain;      /* an independent count of the roots disagreed; a note says so */
    double horizon_s;

    int crossing_count; /* by rising delay; each recurs every 2π/ω */
    SystemCrossing crossings[SOLUTION_MAX_CROSSINGS];

    int stair_count; /* the first starts at 0; they hold up to `stairs_end_s` */
    Stair stairs[SOLUTION_MAX_STAIRS];
    double stairs_end_s; /* the horizon, unless there were too many */

    int interval_count; /* the stable intervals that start before the horizon, each whole */
    DelayInterval intervals[SOLUTION_MAX_INTERVALS];

    int note_count; /* the special cases, in words */
    SolutionNote notes[SOLUTION_MAX_NOTES];
} Solution;

/* A `horizon_s` of 0 chooses one that shows every stable interval. `cancellable` may be NULL.
 * Any thread may call it. */
bool system_solve(const DelaySystem *system, double horizon_s, GCancellable *cancellable,
                  Solution *solution, GError **error);
