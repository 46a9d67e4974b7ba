#include "design/fit-model.h"

#include <gsl/gsl_statistics_double.h>

enum { MAX_FOR_MEDIAN = 100000 };

double fit_rows_duration_s(const FitRows *rows) {
    return rows->input_time_s[rows->count - 1] - rows->input_time_s[0];
}

/* The middle of the stretch of `reach` rows either way over which the mean input changes most. */
static size_t largest_step(const FitRows *rows, size_t reach) {
    size_t best = 0;
    double change = 0, largest = 0;
    for (size_t i = 0; i < rows->count; i++) {
        change += rows->input[MIN(i + reach, rows->count - 1)] - 2 * rows->input[i] +
                  rows->input[i - MIN(i, reach)];
        if (fabs(change) > 1.01 * largest) {
            largest = fabs(change);
            best = i;
        }
    }
    return best;
}

static void average_block(const FitRows *rows, size_t from, size_t to, FitRows *thin, size_t at) {
    double start_s = rows->input_time_s[from], time_s = 0, speed = 0, kept = 0, area = 0, end_s = 0;
    for (size_t i = from; i < to; i++) {
        end_s = i + 1 < rows->count ? rows->input_time_s[i + 1]
                                    : rows->input_time_s[i] + rows->period_s;
        area += (rows->input[i] - rows->input[from]) * (end_s - rows->input_time_s[i]);
        if (rows->skipped[i])
            continue;
        time_s += rows->time_s[i] - start_s;
        speed += rows->speed[i];
        kept++;
    }
    thin->input_time_s[at] = start_s;
    thin->input[at] = rows->input[from] + (area == 0 ? 0 : area / (end_s - start_s));
    thin->time_s[at] = start_s + time_s / fmax(kept, 1);
    thin->speed[at] = speed / fmax(kept, 1);
    thin->skipped[at] = kept == 0;
}

FitRows *fit_rows_thinned(const FitRows *rows, size_t stride, size_t most) {
    size_t count = MIN(rows->count / stride, most), length = count * stride, first = 0;
    if (count == most) {
        size_t step = largest_step(rows, 16 * stride);
        first = MIN(step - MIN(step, length / 4), rows->count - length);
    }
    FitRows *thin = g_memdup2(rows, sizeof *rows);
    thin->count = count;
    thin->period_s *= (double)stride;
    thin->time_s = g_new(double, 4 * count);
    thin->speed = thin->time_s + count;
    thin->input_time_s = thin->speed + count;
    thin->input = thin->input_time_s + count;
    thin->skipped = g_new(bool, count);
    for (size_t i = 0; i < count; i++)
        average_block(rows, first + i * stride, first + (i + 1) * stride, thin, i);
    return thin;
}

void fit_rows_free(FitRows *rows) {
    if (!rows)
        return;
    g_free(rows->time_s);
    g_free(rows->skipped);
    g_free(rows);
}

typedef struct {
    double time_s, speed, acceleration;
} State;

/* The exact motion of the second-order model towards `target`. */
static void swing(State *state, const FitModel *model, double target, double step_s) {
    double damping = 0.5 * (1 + model->drag * fabs(state->speed)) / model->winding_s;
    double stiffness = 1 / (model->time_constant_s * model->winding_s);
    double squared = damping * damping - stiffness,
           rate = fmax(sqrt(fabs(squared)), 1e-9 * damping);
    double even, odd;
    if (squared > 0) {
        double slow = exp(-step_s * stiffness / (damping + rate)), gap = expm1(-2 * rate * step_s);
        even = slow * (1 + gap / 2);
        odd = -slow * gap / (2 * rate);
    } else {
        even = exp(-damping * step_s) * cos(rate * step_s);
        odd = exp(-damping * step_s) * sin(rate * step_s) / rate;
    }
    double away = state->speed - target, acceleration = state->acceleration;
    state->speed = target + even * away + odd * (acceleration + damping * away);
    state->acceleration = even * acceleration - odd * (stiffness * away + damping * acceleration);
}

static void advance(State *state, const FitModel *model, double input, double until_s) {
    double step_s = until_s - state->time_s, target = model->gain * input + model->offset;
    if (step_s <= 0)
        return;
    state->time_s = until_s;
    if (model->winding_s > 0)
        swing(state, model, target, step_s);
    else
        state->speed -= (target - state->speed) * expm1(-step_s / model->time_constant_s);
}

void fit_model_run(const FitModel *model, const FitRows *rows, double *speed) {
    State state = {.speed = model->initial_speed};
    double origin_s = rows->input_time_s[0], input = rows->input[0];
    size_t next = 1;
    for (size_t i = 0; i < rows->count; i++) {
        double until_s = rows->time_s[i] - origin_s - model->delay_s;
        for (; next < rows->count && rows->input_time_s[next] - origin_s <= until_s; next++) {
            if (rows->input[next] == input)
                continue;
            advance(&state, model, input, rows->input_time_s[next] - origin_s);
            input = rows->input[next];
        }
        advance(&state, model, input, until_s);
        speed[i] = state.speed;
    }
}

double fit_median_size(const double *values, const bool *skipped, size_t count) {
    size_t stride = count / MAX_FOR_MEDIAN + 1, kept = 0;
    g_autofree double *sizes = g_new(double, count / stride + 1);
    for (size_t i = 0; i < count; i += stride)
        if (!skipped || !skipped[i])
            sizes[kept++] = fabs(values[i]);
    return kept ? gsl_stats_median(sizes, 1, kept) : 0;
}

double fit_spread(const double *values, const bool *skipped, size_t count) {
    return 1.4826 * fit_median_size(values, skipped, count);
}
