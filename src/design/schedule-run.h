/* The scheduled law of the exported headers in double precision, and a run of the nonlinear drive
 * up and down the goal's range. */
#pragma once

#include "design/schedule.h"
#include "loop/drive.h"
#include "loop/pi-law.h"

typedef struct {
    Schedule schedule;
    PiLaw law;
    double sample_time_s;
} ScheduledLaw;

ScheduledLaw scheduled_law_of(const Params *params, const Schedule *schedule);

/* It points to `law`. */
DriveController scheduled_law_controller(ScheduledLaw *law);

/* Long enough for each step of the run to settle under the best fixed gains. */
double schedule_run_duration_s(const Params *params, const Schedule *schedule);

/* From the lowest speed to the middle and the highest, and back the same way. The rest is as for
 * drive_simulate(). */
size_t schedule_run(const Params *params, const DriveController *controller, double duration_s,
                    size_t count, DrivePoint *points, GCancellable *cancellable, GError **error);
