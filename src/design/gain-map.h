/* τ_max, stability and the goal over a logarithmic grid of gains. */
#pragma once

#include "design/goal-region.h"
#include "loop/loop.h"

typedef struct {
    double least, most;
} GainSpan;

typedef struct {
    GainSpan kp, ki;
} GainArea;

/* One of `count` gains in even ratios, both ends included. `index` need not be whole. */
double gain_span_at(GainSpan span, double index, size_t count);

/* From far too slow to too fast for this drive, in half decades. It holds the tuning rules and the
 * optimum, which may be NaN. The design's gains widen it only where they lie outside. */
GainArea gain_area(const Params *params, double best_kp, double best_ki);

typedef struct {
    double tau_max_s;
    double signed_tau_max_s;       /* goes on smoothly below 0 where τ_max stops there */
    bool stable, stable_at_lowest; /* by root count: at the present speed, and the goal's lowest */
    bool meets_goal;
} GainCell;

typedef struct {
    GainArea area;
    size_t points;   /* a side */
    GainCell *cells; /* by rising k_p, then rising k_i */
    Loop loop;
    double longest_delay_s, least_tau_max_s;
    GoalRegion *region; /* NULL if the goal was left out: then no cell meets it */
} GainMap;

/* The gains in `params` play no part. A large map uses every core. NULL if it was cancelled. */
GainMap *gain_map_new(const Params *params, GainArea area, size_t points, bool with_goal,
                      GCancellable *cancellable);
void gain_map_free(GainMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GainMap, gain_map_free)

/* Any gains, on the grid or not. The first leaves the goal out. */
GainCell gain_map_solve(const GainMap *map, double kp, double ki);
bool gain_map_meets_goal(const GainMap *map, double kp, double ki);
