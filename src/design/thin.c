#include "design/thin.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

enum { ROWS_PER_STEP = 4, DENSE_ROWS = 16, SCALING_PASSES = 5 };
#define SMALLEST_STEP 0.004 /* of the span of the input */
#define OUTSIDE_WEIGHT 0.05f

static bool is_step(const double *drive, size_t i, double least) {
    return drive && i > 0 && fabs(drive[i] - drive[i - 1]) > least;
}

/* The size above which a change counts as a step, so that there are no more than `most`. */
static double least_step(const double *drive, size_t count, size_t most, size_t *steps) {
    double low = 0, high = 0;
    if (drive)
        gsl_stats_minmax(&low, &high, drive, 1, count);
    for (int doublings = 0;; doublings++) {
        double least = ldexp(fmax(SMALLEST_STEP * (high - low), G_MINDOUBLE), doublings);
        *steps = 0;
        for (size_t i = 1; i < count; i++)
            *steps += is_step(drive, i, least);
        if (*steps <= most)
            return least;
    }
}

/* A weight that falls as 1/age after each step serves every time constant alike. */
static float *weigh_rows(const Recording *all, const double *drive, double least, size_t steps,
                         double from_s, double to_s) {
    float *weights = g_new(float, all->count);
    float even = 2 * (float)(steps + 1) / (float)all->count;
    size_t age = all->count;
    for (size_t i = 0; i < all->count; i++, age++) {
        age = is_step(drive, i, least) ? 0 : age;
        bool inside = all->time_s[i] >= from_s && all->time_s[i] <= to_s;
        weights[i] = (even + 1 / (float)(age + DENSE_ROWS)) * (inside ? 1 : OUTSIDE_WEIGHT);
    }
    return weights;
}

/* Turns weights into chances whose sum approaches `budget` from below. */
static double scale_to_budget(const float *weights, size_t count, double budget) {
    double scale = 0;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        double full = 0, rest = 0;
        for (size_t i = 0; i < count; i++) {
            if (scale * weights[i] >= 1)
                full++;
            else
                rest += weights[i];
        }
        scale = rest > 0 ? (budget - full) / rest : scale;
    }
    return scale;
}

static size_t choose_rows(const Recording *all, size_t most, double from_s, double to_s,
                          size_t *rows) {
    const double *drive = all->setpoint ? all->setpoint : all->input;
    size_t steps = 0, last = all->count - 1, count = 0;
    double least = least_step(drive, all->count, most / ROWS_PER_STEP, &steps), credit = 0;
    g_autofree float *weights = weigh_rows(all, drive, least, steps, from_s, to_s);
    double scale = scale_to_budget(weights, all->count, (double)(most - 2 * steps - 3));
    for (size_t i = 0; i < last && count < most - 1; i++) {
        credit += MIN(scale * weights[i], 1);
        if (i == 0 || credit >= 1 || is_step(drive, i, least) || is_step(drive, i + 1, least))
            rows[count++] = i;
        if (credit >= 1)
            credit--;
    }
    rows[count++] = last;
    return count;
}

/* Holding the first value instead would add a delay. A constant comes back exactly. */
static double held_mean(const double *time_s, const double *values, size_t first, size_t end) {
    double change = 0;
    for (size_t i = first + 1; i < end; i++)
        change += (values[i] - values[first]) *
                  ((time_s[i + 1] - time_s[i]) / (time_s[end] - time_s[first]));
    return isfinite(change) ? values[first] + change : values[first];
}

Recording *recording_thin(Recording *recording, size_t most, double from_s, double to_s) {
    const Recording *all = recording;
    if (all->count <= most)
        return recording_ref(recording);
    g_autofree size_t *rows = g_new(size_t, most);
    size_t count = choose_rows(all, most, from_s, to_s, rows);
    Recording *thin = recording_new(count, all->input != NULL, all->setpoint != NULL);
    for (size_t i = 0; i < count; i++) {
        size_t row = rows[i], next = rows[MIN(i + 1, count - 1)];
        thin->time_s[i] = all->time_s[row];
        thin->speed[i] = all->speed[row];
        if (all->input)
            thin->input[i] = held_mean(all->time_s, all->input, row, next);
        if (all->setpoint)
            thin->setpoint[i] = held_mean(all->time_s, all->setpoint, row, next);
    }
    thin->driven_by = all->driven_by;
    thin->input_scale = all->input_scale;
    thin->speed_scale_rad_s = all->speed_scale_rad_s;
    memcpy(thin->input_unit, all->input_unit, sizeof thin->input_unit);
    memcpy(thin->speed_unit, all->speed_unit, sizeof thin->speed_unit);
    return thin;
}
