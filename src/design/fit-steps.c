/* Measures each step of a log by itself, to find what one model for all of them hides. */
#include "base/number.h"
#include "design/fit-model.h"

static const double SAME_INPUT = 0.02, LEAST_STEP = 0.08; /* of the input's span */
static const double GAINS_DIFFER = 1.2, LAGS_DIFFER = 1.4, DEVIATIONS = 3, GAP_PERIODS = 3.5;
static const double SETTLED = 0.03; /* of a step's change in speed */
enum { LEAST_HOLD_ROWS = 8, MOST_EDGE_ROWS = 3 };

/* Rows over which the input holds, and the speed in their last quarter. */
typedef struct {
    size_t first, end;
    double speed, speed_error;
    double drift; /* since the quarter before, beyond what noise explains */
} Hold;

/* The values that are surely the least and the most, given their errors. */
typedef struct {
    Estimate least, most;
    int count;
} Extremes;

typedef struct {
    const Fit *fit;
    const FitRows *rows;
    double noise;
    Extremes gains, rising_lags_s, falling_lags_s;
    Extremes slowing_lags_s; /* with the falls that had no time to settle, and so lag even more */
    int steps, with_gaps;
} Survey;

static void note(Extremes *extremes, Estimate estimate) {
    double margin = DEVIATIONS * estimate.error;
    Estimate *least = &extremes->least, *most = &extremes->most;
    if (extremes->count == 0 || estimate.value + margin < least->value + DEVIATIONS * least->error)
        *least = estimate;
    if (extremes->count++ == 0 || estimate.value - margin > most->value - DEVIATIONS * most->error)
        *most = estimate;
}

static bool exceeds(Estimate large, Estimate small, double factor) {
    return large.value - DEVIATIONS * large.error >
           factor * (small.value + DEVIATIONS * small.error);
}

static bool differ(const Extremes *extremes, double factor) {
    return extremes->count > 1 && exceeds(extremes->most, extremes->least, factor);
}

static Estimate mean_speed(const Survey *survey, size_t first, size_t end) {
    double mean = 0, kept = 0;
    for (size_t i = first; i < end; i++)
        if (!survey->rows->skipped[i])
            mean += (survey->rows->speed[i] - mean) / ++kept;
    return (Estimate){mean, kept > 0 ? survey->noise / sqrt(kept) : INFINITY};
}

static Hold hold_at(const Survey *survey, size_t first) {
    const FitRows *rows = survey->rows;
    size_t end = first + 1;
    while (end < rows->count &&
           fabs(rows->input[end] - rows->input[first]) <= SAME_INPUT * rows->input_span)
        end++;
    size_t quarter = (end - first) / 4;
    Estimate last = mean_speed(survey, end - quarter, end);
    double drift = fabs(last.value - mean_speed(survey, end - 2 * quarter, end - quarter).value);
    return (Hold){first, end, last.value, last.error, drift - last.error};
}

static double settling_s(const Fit *fit, double time_constants) {
    return fit->delay_s.value + time_constants * fit->time_constant_s.value;
}

/* The mean lag of a step is the area between the speed and its final value, over the change. */
static Estimate lag_s(const Survey *survey, const Hold *before, const Hold *after) {
    const FitRows *rows = survey->rows;
    double change = after->speed - before->speed, start_s = rows->time_s[after->first];
    double area_s = 0, left = 1, last_s = start_s;
    for (size_t i = after->first; i < after->end && left > 0.02; i++) {
        if (rows->skipped[i])
            continue;
        double now_left = (after->speed - rows->speed[i]) / change;
        area_s += (left + now_left) / 2 * (rows->time_s[i] - last_s);
        left = now_left;
        last_s = rows->time_s[i];
    }
    double span_s = last_s - start_s;
    double error_s = survey->noise * sqrt(span_s * rows->period_s) + after->speed_error * span_s;
    return (Estimate){area_s, error_s / fabs(change) + rows->period_s / 20};
}

static bool has_gap(const Survey *survey, const Hold *after) {
    const double *time_s = survey->rows->time_s;
    double end_s = time_s[after->first] + settling_s(survey->fit, 2);
    for (size_t i = after->first; i < after->end && time_s[i - 1] < end_s; i++)
        if (time_s[i] - time_s[i - 1] > GAP_PERIODS * survey->rows->period_s)
            return true;
    return false;
}

static void measure_step(Survey *survey, const Hold *before, const Hold *after) {
    const FitRows *rows = survey->rows;
    double step = rows->input[after->end - 1] - rows->input[before->end - 1];
    if (after->first > before->end + MOST_EDGE_ROWS || fabs(step) < LEAST_STEP * rows->input_span)
        return;
    bool gap = has_gap(survey, after);
    survey->steps++;
    survey->with_gaps += gap;

    double change = after->speed - before->speed;
    double error = hypot(before->speed_error, after->speed_error);
    double held_s = rows->time_s[after->end - 1] - rows->time_s[after->first];
    if (!isfinite(error) || held_s < 2 * survey->fit->delay_s.value ||
        before->drift > SETTLED * fabs(change))
        return;
    bool settled = after->drift <= SETTLED * fabs(change);
    if (settled && held_s > settling_s(survey->fit, 3))
        note(&survey->gains,
             (Estimate){change / step * copysign(1, survey->fit->gain.value), error / fabs(step)});
    if (gap || fabs(change) < fmax(10 * error, LEAST_STEP / 2 * rows->speed_span))
        return;
    Estimate lag = lag_s(survey, before, after);
    bool rises = fabs(after->speed) > fabs(before->speed);
    if (settled)
        note(rises ? &survey->rising_lags_s : &survey->falling_lags_s, lag);
    if (!rises)
        note(&survey->slowing_lags_s, lag);
}

/* From one row to the next, so that what the model misses does not count. */
static double noise_of(const Fit *fit) {
    double sum = 0;
    for (size_t i = 1; i < fit->count; i++)
        if (!fit->outlier[i] && !fit->outlier[i - 1])
            sum += fabs(fit->residual[i] - fit->residual[i - 1]);
    return sqrt(G_PI) / 2 * sum / (double)fit->count;
}

static Survey survey_steps(const Fit *fit, const FitRows *rows) {
    Survey survey = {.fit = fit, .rows = rows, .noise = noise_of(fit)};
    Hold before = hold_at(&survey, 0);
    for (size_t row = before.end; row < rows->count;) {
        Hold hold = hold_at(&survey, row);
        row = hold.end;
        if (hold.end - hold.first < LEAST_HOLD_ROWS)
            continue;
        measure_step(&survey, &before, &hold);
        before = hold;
    }
    return survey;
}

static void warn_of_lags(const Survey *survey, GPtrArray *warnings) {
    const Extremes *rising = &survey->rising_lags_s, *falling = &survey->slowing_lags_s;
    const Extremes *uneven = differ(rising, LAGS_DIFFER) ? rising : &survey->falling_lags_s;
    if (rising->count > 0 && falling->count > 0 &&
        exceeds(falling->most, rising->most, LAGS_DIFFER))
        g_ptr_array_add(
            warnings,
            g_strdup_printf(_("The motor seems to coast down rather than being driven down: it "
                              "lags by %s as it slows, and by %s as it speeds up. Choose a range "
                              "with rising steps only."),
                            number_time(falling->most.value, 2).text,
                            number_time(rising->most.value, 2).text));
    else if (differ(uneven, LAGS_DIFFER))
        g_ptr_array_add(
            warnings,
            g_strdup_printf(_("The steps differ: the speed lags by %s in one and by %s in another. "
                              "Choose a range near the speed at which the loop will run."),
                            number_time(uneven->least.value, 2).text,
                            number_time(uneven->most.value, 2).text));
}

bool fit_review_steps(const Fit *fit, const FitRows *rows, GPtrArray *warnings) {
    unsigned before = warnings->len;
    Survey survey = survey_steps(fit, rows);
    if (differ(&survey.gains, GAINS_DIFFER))
        g_ptr_array_add(
            warnings,
            g_strdup_printf(_("The steps differ: their gains run from %s to %s, and the fit is a "
                              "compromise. Choose a range near the speed at which the loop will "
                              "run."),
                            number_with_unit(survey.gains.least.value, 3, NULL).text,
                            number_with_unit(survey.gains.most.value, 3, NULL).text));
    warn_of_lags(&survey, warnings);
    if (survey.with_gaps > 0)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("Samples are missing during steps (%d of %d), just where "
                                          "the time constant and the delay show."),
                                        survey.with_gaps, survey.steps));
    return warnings->len > before;
}
