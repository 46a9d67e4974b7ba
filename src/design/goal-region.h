/* The gains that meet the goal, one value of k_p at a time. It is close, but not exact:
 * goal_check() has the last word. */
#pragma once

#include "design/goal.h"

typedef struct GoalRegion GoalRegion;

/* The gains in `params` play no part. Many threads may read it at once. */
GoalRegion *goal_region_new(const Params *params);
void goal_region_free(GoalRegion *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GoalRegion, goal_region_free)

/* For rising `ki`, clears the flags of the gains that miss the goal. They must start as whether the
 * nominal motor reaches the goal's delay ratio. */
void goal_region_column(const GoalRegion *self, double kp, const double *ki, size_t count,
                        bool *meets);

/* Where to look for the best gains, besides k_p = 0. */
void goal_region_kp_range(const GoalRegion *self, double *least, double *most);

/* The largest k_i, to four digits; 0 if none is found above `floor_ki`. */
double goal_region_top(const GoalRegion *self, double kp, double floor_ki);

/* Takes in why gains that it allowed failed their check. */
void goal_region_learn(GoalRegion *self, const GoalCheck *failed);
