#include "design/fit.h"

#include "base/number.h"
#include "design/fit-model.h"

#include <gsl/gsl_statistics_double.h>

enum { LEAST_ROWS = 10, MOST_ROWS = 20000, SPIKE_REACH = 3, ROWS_A_TIME_CONSTANT = 20 };
static const double SPIKE_DEVIATIONS = 5, SPIKE_SHARE = 0.1;
static const double LARGEST_VALUE = 1e30; /* so that no sum of squares overflows */

static void fit_clear(void *data) {
    Fit *fit = data;
    recording_unref(fit->recording);
    fit_rows_free(fit->rows);
    g_free(fit->model);
    g_free(fit->residual);
    g_free(fit->outlier);
    g_strfreev(fit->warnings);
    g_strfreev(fit->limits);
}

Fit *fit_ref(Fit *fit) {
    return g_atomic_rc_box_acquire(fit);
}

void fit_unref(Fit *fit) {
    if (fit)
        g_atomic_rc_box_release_full(fit, fit_clear);
}

static bool choose_rows(Fit *fit, double from_s, double to_s, GError **error) {
    const Recording *recording = fit->recording;
    if (!recording->input && recording->setpoint)
        return refuse(error, _("This log is of a closed loop: it has a set-point and a speed, but "
                               "no drive input, so the motor cannot be told apart from its "
                               "controller. Log the duty, voltage or current too. As it is, the "
                               "log can be laid over the step response."));
    if (!recording->input)
        return refuse(error, _("A fit needs the drive input: the duty, voltage or current."));
    while (fit->first < recording->count && recording->time_s[fit->first] < from_s)
        fit->first++;
    for (size_t i = fit->first; i < recording->count && recording->time_s[i] <= to_s; i++) {
        fit->count++;
        if (fmax(fabs(recording->speed[i]), fabs(recording->input[i])) > LARGEST_VALUE ||
            fabs(recording->time_s[i]) > LARGEST_VALUE)
            return refuse(error, _("The row at %s s holds a number too large to be a measurement."),
                          number_short(recording->time_s[i], 6).text);
    }
    if (fit->count < LEAST_ROWS)
        return refuse(error, _("Too few samples: a fit needs at least %d, and this range has %zu."),
                      LEAST_ROWS, fit->count);
    return true;
}

/* A running median keeps steps and ramps, and drops bursts of up to SPIKE_REACH rows. */
static double local_median(const FitRows *rows, size_t row) {
    double window[2 * SPIKE_REACH + 1];
    size_t first = MIN(row - MIN(row, SPIKE_REACH), rows->count - G_N_ELEMENTS(window));
    for (size_t i = 0, j; i < G_N_ELEMENTS(window); i++) {
        double speed = rows->speed[first + i];
        for (j = i; j > 0 && window[j - 1] > speed; j--)
            window[j] = window[j - 1];
        window[j] = speed;
    }
    return window[SPIKE_REACH];
}

static void measure_range(const double *values, size_t count, double *middle, double *span) {
    double least, most;
    gsl_stats_minmax(&least, &most, values, 1, count);
    *middle = (least + most) / 2;
    *span = most - least;
}

/* Skips the rows that stand out from their neighbours. Only the model can confirm a spike. */
static void suspect_spikes(FitRows *rows, double *scratch) {
    for (size_t i = 0; i < rows->count; i++)
        scratch[i] = local_median(rows, i);
    measure_range(scratch, rows->count, &rows->speed_middle, &rows->speed_span);
    for (size_t i = 0; i < rows->count; i++)
        scratch[i] -= rows->speed[i];
    double limit = fmax(SPIKE_DEVIATIONS * fit_spread(scratch, NULL, rows->count),
                        SPIKE_SHARE * rows->speed_span);
    for (size_t i = 0; i < rows->count; i++)
        rows->skipped[i] = fabs(scratch[i]) > limit;
}

static bool prepare_rows(Fit *fit, FitRows *rows, GError **error) {
    size_t count = fit->count;
    double *time_s = fit->recording->time_s + fit->first;
    fit->model = g_new(double, count);
    fit->residual = g_new(double, count);
    fit->outlier = g_new(bool, count);
    for (size_t i = 1; i < count; i++)
        fit->residual[i - 1] = time_s[i] - time_s[i - 1];
    fit->period_s = fit_median_size(fit->residual, NULL, count - 1);
    *rows = (FitRows){.count = count,
                      .time_s = time_s,
                      .speed = fit->recording->speed + fit->first,
                      .input_time_s = time_s,
                      .input = fit->recording->input + fit->first,
                      .skipped = fit->outlier,
                      .period_s = fit->period_s};
    measure_range(rows->input, count, &rows->input_middle, &rows->input_span);
    rows->one_level = rows->input_span == 0;
    if (rows->one_level)
        rows->input_span = fabs(rows->input_middle);
    if (rows->input_span < 1 / LARGEST_VALUE)
        return refuse(error, _("The input never changes from 0, so there is nothing to fit. "
                               "Choose another column, or a range with a step in it."));
    suspect_spikes(rows, fit->residual);
    if (rows->speed_span < 1 / LARGEST_VALUE)
        return refuse(error, _("The speed never changes, so there is nothing to fit. Choose "
                               "another column, or a range with a step in it."));
    return true;
}

/* On a long log it works on block means, as long as they do not blur the time constant. */
static void refine(Fit *fit, const FitRows *rows, FitModel *model, GCancellable *cancellable) {
    double finest = model->time_constant_s / (ROWS_A_TIME_CONSTANT * rows->period_s);
    double enough = ceil((double)rows->count / MOST_ROWS);
    fit_rows_free(fit->rows);
    fit->rows = fit_rows_thinned(rows, (size_t)fmax(fmin(finest, enough), 1), MOST_ROWS);
    fit_refine(model, fit->rows, false, cancellable);

    FitModel from_start = *model;
    if (fit->rows->input_time_s[0] > rows->time_s[0])
        from_start.initial_speed = local_median(rows, 0);
    fit_model_run(&from_start, rows, fit->model);
    for (size_t i = 0; i < rows->count; i++)
        fit->residual[i] = rows->speed[i] - fit->model[i];
}

/* A spike is a suspect that the model misses on the same side, or any row far outside the model's
 * range. Returns how many rows changed sides. */
static size_t confirm_spikes(Fit *fit, FitRows *rows) {
    double middle, span, noise = fit_spread(fit->residual, fit->outlier, fit->count);
    measure_range(fit->model, fit->count, &middle, &span);
    double near = fmax(SPIKE_DEVIATIONS * noise, SPIKE_SHARE * span);
    double far = fmax(10 * SPIKE_DEVIATIONS * noise, 3 * span);
    size_t changed = 0;
    fit->outliers = 0;
    for (size_t i = 0; i < fit->count; i++) {
        double miss = fit->residual[i];
        bool suspect = fit->outlier[i] && miss * (rows->speed[i] - local_median(rows, i)) > 0;
        bool spike = fabs(miss) > (suspect ? near : far);
        changed += spike != fit->outlier[i];
        fit->outliers += fit->outlier[i] = spike;
    }
    if (span > 0)
        rows->speed_span = fmin(rows->speed_span, 3 * span);
    return changed;
}

static double fit_percent(const Fit *fit, const FitRows *rows) {
    double mean = 0, missed = 0, varied = 0;
    for (size_t i = 0; i < fit->count; i++)
        if (!fit->outlier[i])
            mean += rows->speed[i] / (double)(fit->count - fit->outliers);
    for (size_t i = 0; i < fit->count; i++)
        if (!fit->outlier[i]) {
            missed += fit->residual[i] * fit->residual[i];
            varied += (rows->speed[i] - mean) * (rows->speed[i] - mean);
        }
    return missed < varied ? 100 * (1 - sqrt(missed / varied)) : 0;
}

Fit *fit_recording(Recording *recording, double from_s, double to_s, GCancellable *cancellable,
                   GError **error) {
    g_autoptr(Fit) fit = g_atomic_rc_box_new0(Fit);
    fit->recording = recording_ref(recording);
    FitRows rows;
    if (!choose_rows(fit, from_s, to_s, error) || !prepare_rows(fit, &rows, error))
        return NULL;
    FitModel model = fit_search(&rows, cancellable);
    refine(fit, &rows, &model, cancellable);
    if (confirm_spikes(fit, &rows) > 0 && !g_cancellable_is_cancelled(cancellable)) {
        model = fit_search(&rows, cancellable);
        refine(fit, &rows, &model, cancellable);
    }
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;

    fit->fit_percent = fit_percent(fit, &rows);
    if (rows.one_level && fit->fit_percent < 30) {
        fail(error, TAUMAX_ERROR_REFUSED,
             _("The input never changes, and the speed shows no response to fit. Choose another "
               "column, or a range with a step in it."));
        return NULL;
    }
    fit_estimate(&model, fit->rows, fit);
    fit_review(fit, &rows);
    return g_steal_pointer(&fit);
}
