/* Inside the fit: the rows it works on, the model, and the search for its values. */
#pragma once

#include "design/fit.h"

/* Speeds at their times, and an input that holds from each of its own times to the next. */
typedef struct FitRows {
    size_t count;
    double *time_s, *speed, *input_time_s, *input;
    bool *skipped;
    double period_s;
    double input_middle, input_span, speed_middle, speed_span; /* of the whole log */
    bool one_level; /* the input never changes, so the offset is taken as 0 */
} FitRows;

/* The means of blocks of `stride` rows: at most `most` of them, around the largest step. */
FitRows *fit_rows_thinned(const FitRows *rows, size_t stride, size_t most);
void fit_rows_free(FitRows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FitRows, fit_rows_free)

double fit_rows_duration_s(const FitRows *rows);

/* T τ_e ω″ + T ω′ + ω = gain × input(t − delay) + offset. The winding's τ_e is never fitted. The
 * speed holds its initial value until the first row's input arrives. */
typedef struct {
    double gain, offset, initial_speed, time_constant_s, delay_s, winding_s;
    double drag; /* never fitted: T grows and τ_e shrinks by the factor 1 + drag |ω| */
} FitModel;

void fit_model_run(const FitModel *model, const FitRows *rows, double *speed);

/* The median of |values|, and the standard deviation it stands for. `skipped` may be NULL. */
double fit_median_size(const double *values, const bool *skipped, size_t count);
double fit_spread(const double *values, const bool *skipped, size_t count);

/* A start for fit_refine(), from a search of all time constants and delays. */
FitModel fit_search(const FitRows *rows, GCancellable *cancellable);

/* Robust least squares from `model`. A delay that would be negative is held at 0, unless
 * `any_delay`. Returns the mean loss of a row. */
double fit_refine(FitModel *model, const FitRows *rows, bool any_delay, GCancellable *cancellable);

/* Sets the estimates of `fit`. */
void fit_estimate(const FitModel *model, const FitRows *rows, Fit *fit);

/* Sets the quality, the warnings and the limits of a fit that is otherwise complete. */
void fit_review(Fit *fit, const FitRows *rows);

/* Adds sentences on steps that differ, coast or lack samples. Returns whether it added any. */
bool fit_review_steps(const Fit *fit, const FitRows *rows, GPtrArray *warnings);
