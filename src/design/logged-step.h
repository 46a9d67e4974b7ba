/* One step of the set-point in a closed-loop log, to lay over the simulated one. */
#pragma once

#include "design/recording.h"

typedef struct {
    size_t first, end;        /* its rows, up to the next step or the end of the range */
    double start_speed, size; /* in the log's own unit */
} LoggedStep;

/* The largest step between `from_s` and `to_s`, and the first of equals. A log that starts far from
 * its set-point starts with a step. False if there is none; `recording` may be NULL. */
bool logged_step_find(const Recording *recording, double from_s, double to_s, LoggedStep *step);

/* The first row at or after a time; `count` if there is none. */
size_t recording_row_at(const Recording *recording, double time_s);
