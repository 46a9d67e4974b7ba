/* The best gains against speed: a table, interpolated linearly and held at its ends. The gains for
 * a speed meet the goal from there up to the highest, so reading the table too low is safe. */
#pragma once

#include "design/goal.h"

enum { DEFAULT_SCHEDULE_POINTS = 8, MOST_SCHEDULE_POINTS = 32 };

typedef struct {
    double speed_rad_s, kp, ki;
} SchedulePoint;

typedef struct {
    int count;
    SchedulePoint points[MOST_SCHEDULE_POINTS]; /* by rising speed */
    SchedulePoint fixed;                        /* the best gains that need no table */
} Schedule;

/* The worst over the goal's range, between the points too, and within the tolerances. */
typedef struct {
    bool met, stable;
    double peak_sensitivity, delay_ratio;
} ScheduleCheck;

/* It has export.schedule-points points, or the default where that is 0; a range of one speed has
 * one. It fails as tune() does. The last result is kept, so a change of gains costs nothing. */
bool schedule_design(const Params *params, GCancellable *cancellable, Schedule *schedule,
                     GError **error);

ScheduleCheck schedule_check(const Params *params, const Schedule *schedule);

/* The check of one point's gains, from its speed up. */
GoalCheck schedule_check_point(const Params *params, SchedulePoint point);

SchedulePoint schedule_at(const Schedule *schedule, double speed_rad_s);

/* The same drive with this point's gains. */
Params schedule_params(const Params *params, SchedulePoint point);

/* A translated sentence on why the gains are the same at every speed; NULL if they are not. */
const char *schedule_why_flat(const Params *params, const Schedule *schedule);
