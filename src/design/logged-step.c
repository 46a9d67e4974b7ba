#include "design/logged-step.h"

#include <gsl/gsl_statistics_double.h>

enum { ROWS_BEFORE = 8 };
#define SAME_SETPOINT 0.02 /* of the step */
#define FAR_FROM_SETPOINT 0.5

size_t recording_row_at(const Recording *recording, double time_s) {
    size_t low = 0, high = recording->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (recording->time_s[middle] < time_s)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double step_at(const Recording *log, size_t row) {
    if (row > 0)
        return log->setpoint[row] - log->setpoint[row - 1];
    double gap = log->setpoint[0] - log->speed[0];
    return log->setpoint[0] != 0 && fabs(gap) > FAR_FROM_SETPOINT * fabs(log->setpoint[0]) ? gap
                                                                                           : 0;
}

/* A mean, so that the noise of one row does not shift the whole curve. */
static double speed_before(const Recording *log, size_t row) {
    size_t count = MIN(row / 2, ROWS_BEFORE);
    return count ? gsl_stats_mean(log->speed + row - count, 1, count) : log->speed[0];
}

bool logged_step_find(const Recording *recording, double from_s, double to_s, LoggedStep *step) {
    if (!recording || !recording->setpoint)
        return false;
    size_t end = recording_row_at(recording, nextafter(to_s, INFINITY));
    *step = (LoggedStep){0};
    for (size_t row = recording_row_at(recording, from_s); row + 1 < end; row++)
        if (fabs(step_at(recording, row)) > (1 + SAME_SETPOINT) * fabs(step->size))
            *step = (LoggedStep){.first = row, .size = step_at(recording, row)};
    if (step->size == 0 || !isfinite(step->size))
        return false;
    const double *setpoint = recording->setpoint;
    step->start_speed = speed_before(recording, step->first);
    step->end = step->first + 1;
    while (step->end < end &&
           fabs(setpoint[step->end] - setpoint[step->first]) <= SAME_SETPOINT * fabs(step->size))
        step->end++;
    return step->end > step->first + 1;
}
