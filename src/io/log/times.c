/* Clocks wrap, restart, repeat themselves and are garbled. */
#include "io/log/reader.h"

#include <gsl/gsl_statistics_double.h>

enum { LOOK_AHEAD = 3, MOST_STEPS_SAMPLED = 10001 };

static void move_row(Reader *reader, size_t to, size_t from) {
    for (int role = 0; role < LOG_ROLE_COUNT; role++)
        if (reader->values[role])
            reader->values[role][to] = reader->values[role][from];
    reader->lines[to] = reader->lines[from];
}

/* The median of the steps forward. */
static double usual_step(const Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    g_autofree double *steps = g_new(double, MOST_STEPS_SAMPLED);
    size_t count = 0;
    for (size_t i = 1; i < reader->count && count < MOST_STEPS_SAMPLED; i++)
        if (time[i] > time[i - 1])
            steps[count++] = time[i] - time[i - 1];
    return count ? gsl_stats_median(steps, 1, count) : 0;
}

static void put_oldest_first(Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    size_t rises = 0, falls = 0, spare = reader->count;
    for (size_t i = 1; i < reader->count; i++) {
        rises += time[i] > time[i - 1];
        falls += time[i] < time[i - 1];
    }
    if (falls <= 4 * rises)
        return;
    for (size_t i = 0, k = reader->count - 1; i < k; i++, k--) {
        move_row(reader, spare, i);
        move_row(reader, i, k);
        move_row(reader, k, spare);
    }
    sentence_add(reader->notes, _("The newest row came first, so the order was reversed."));
}

/* Counters of 16 and 32 bits overflow, and a time of day ends at the hour or at midnight. */
static void unwrap(Reader *reader) {
    static const double spans[] = {3600, 65536, 86400, 4294967296.0};
    double *time = reader->values[LOG_TIME], offset = 0;
    for (size_t i = 1; i < reader->count; i++) {
        double step = time[i] + offset - time[i - 1];
        for (size_t k = 0; step < 0 && k < G_N_ELEMENTS(spans); k++)
            if (step + spans[k] > 0 && step + spans[k] < fmin(3 * reader->step, spans[k] / 4) &&
                time[i - 1] - offset < spans[k])
                offset += spans[k];
        time[i] += offset;
    }
}

/* Whether the rows after this one go on from `last` as if it were not there. */
static bool is_stray(const Reader *reader, size_t row, double last) {
    const double *time = reader->values[LOG_TIME];
    size_t end = MIN(row + 1 + LOOK_AHEAD, reader->count), onward = 0, between = 0;
    for (size_t i = row + 1; i < end; i++) {
        onward += time[i] > last;
        between += time[i] >= last && time[i] < time[row];
    }
    if (time[row] < last)
        return onward > 0 || end == row + 1;
    return between > 0 && 2 * between >= end - row - 1;
}

/* A capture that begins within a number loses its first digits. */
static bool starts_stray(const Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    return reader->count > 2 && (time[1] - time[0] > 1000 * reader->step || time[0] > time[2]);
}

static void drop_strays(Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    size_t kept = 0;
    for (size_t i = 0; i < reader->count; i++) {
        if (kept ? is_stray(reader, i, time[kept - 1]) : i == 0 && starts_stray(reader))
            reader_drop(reader, LOG_DROP_MISTIMED, reader->lines[i]);
        else
            move_row(reader, kept++, i);
    }
    reader->count = kept;
}

static void keep_longest_run(Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    size_t first = 0, count = 0;
    for (size_t start = 0, end = 1; end <= reader->count; end++) {
        if (end < reader->count && time[end] >= time[end - 1])
            continue;
        if (end - start > count) {
            first = start;
            count = end - start;
        }
        start = end;
    }
    for (size_t i = 0; i < reader->count; i++) {
        if (i < first || i >= first + count)
            reader_drop(reader, LOG_DROP_RESTART, reader->lines[i]);
        else
            move_row(reader, i - first, i);
    }
    reader->count = count;
}

/* The least-squares line through the times, if none is far from it. */
static bool spread_evenly(Reader *reader) {
    double *time = reader->values[LOG_TIME], count = (double)reader->count;
    double mean = gsl_stats_mean(time, 1, reader->count), middle = (count - 1) / 2, slope = 0;
    for (size_t i = 0; i < reader->count; i++)
        slope += ((double)i - middle) * (time[i] - mean) * 12 / (count * (count * count - 1));
    for (size_t i = 0; i < reader->count; i++)
        if (fabs(time[i] - mean - slope * ((double)i - middle)) > 2 * reader->step)
            return false;
    for (size_t i = 0; i < reader->count; i++)
        time[i] = time[0] + slope * (double)i;
    return true;
}

/* A serial monitor stamps rows in bursts, and a clock may be coarser than the sampling. */
static void spread_shared_times(Reader *reader) {
    double *time = reader->values[LOG_TIME];
    size_t shared = 0;
    for (size_t i = 1; i < reader->count; i++)
        shared += time[i] == time[i - 1];
    if (5 * shared < reader->count || shared + 1 >= reader->count)
        return;
    sentence_add(reader->notes,
                 _("Many rows share a time, so they were spread evenly. The delay is no "
                   "surer than that clock."));
    if (spread_evenly(reader))
        return;
    for (size_t start = 0, end = 1; end <= reader->count; end++) {
        if (end < reader->count && time[end] == time[start])
            continue;
        double span = end < reader->count ? time[end] - time[start] : reader->step;
        for (size_t i = start + 1; i < end; i++)
            time[i] += fmin(span, 2 * reader->step) * (double)(i - start) / (double)(end - start);
        start = end;
    }
}

static void drop_repeats(Reader *reader) {
    const double *time = reader->values[LOG_TIME];
    size_t kept = 0;
    for (size_t i = 0; i < reader->count; i++) {
        /* Times a few bits apart could merge once they are scaled. */
        if (kept && time[i] - time[kept - 1] <= fmax(1e-15 * fabs(time[i]), 1e-100))
            reader_drop(reader, LOG_DROP_REPEATED, reader->lines[i]);
        else
            move_row(reader, kept++, i);
    }
    reader->count = kept;
}

void reader_order_times(Reader *reader) {
    put_oldest_first(reader);
    reader->step = usual_step(reader);
    unwrap(reader);
    drop_strays(reader);
    keep_longest_run(reader);
    spread_shared_times(reader);
    drop_repeats(reader);
    reader->step = usual_step(reader);
}
