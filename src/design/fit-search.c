/* For a given time constant and delay the model is linear in its other values, so a grid of those
 * two finds the right valley. A long log is searched at several magnifications. */
#include "design/fit-model.h"

#include <gsl/gsl_linalg.h>

enum { SEARCH_ROWS = 1200, MAGNIFICATION = 8, MAX_DELAYS = 64, MAX_VALLEYS = 4 };
static const double DELAY_GROWTH = 1.15, TIME_GROWTH = 2.5;

typedef struct {
    FitModel model;
    double cost;
} Candidate;

/* A later delay must be clearly better, because a periodic input fits it just as well. Where the
 * gain vanishes, the initial speed may be standing in for the step, so that takes more still. */
static bool beats(Candidate later, Candidate best) {
    bool vanishes = fabs(later.model.gain) < fabs(best.model.gain) / 4;
    return later.cost < (vanishes ? 0.4 : 0.9) * best.cost;
}

/* The best gain, offset and initial speed, by plain least squares. */
static Candidate project(const FitRows *rows, double time_constant_s, double delay_s) {
    double input_middle = rows->one_level ? 0 : rows->input_middle;
    double speed_middle = rows->one_level ? 0 : rows->speed_middle;
    FitModel unit = {.gain = 1 / rows->input_span,
                     .offset = -input_middle / rows->input_span,
                     .time_constant_s = time_constant_s,
                     .delay_s = delay_s};
    g_autofree double *driven = g_new(double, rows->count);
    fit_model_run(&unit, rows, driven);

    double normal[9] = {0}, right[3] = {0}, x[3] = {0}, cost = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (rows->skipped[i])
            continue;
        double age = (rows->time_s[i] - rows->input_time_s[0] - delay_s) / time_constant_s;
        double fading = age > 40 ? 0 : exp(-fmax(age, 0));
        double basis[3] = {driven[i], rows->one_level ? 0 : 1 - fading, fading};
        double speed = rows->speed[i] - speed_middle;
        for (int j = 0; j < 3; j++) {
            right[j] += basis[j] * speed;
            for (int k = 0; k <= j; k++)
                normal[3 * j + k] += basis[j] * basis[k];
        }
        cost += speed * speed;
    }
    for (int j = 0; j < 3; j++)
        normal[4 * j] += 1e-12 * (normal[4 * j] + 1);
    gsl_matrix_view matrix = gsl_matrix_view_array(normal, 3, 3);
    gsl_vector_view known = gsl_vector_view_array(right, 3), unknown = gsl_vector_view_array(x, 3);
    if (gsl_linalg_cholesky_decomp1(&matrix.matrix) == 0)
        gsl_linalg_cholesky_solve(&matrix.matrix, &known.vector, &unknown.vector);

    unit.gain *= x[0];
    unit.offset = x[0] * unit.offset + x[1] + speed_middle;
    unit.initial_speed = x[2] + speed_middle;
    return (Candidate){unit, fmax(cost - x[0] * right[0] - x[1] * right[1] - x[2] * right[2], 0)};
}

static Candidate best_at_delay(const FitRows *rows, double delay_s) {
    Candidate best = project(rows, rows->period_s / 2, delay_s);
    double longest_s = fmin(5 * fit_rows_duration_s(rows), 1e6 * rows->period_s);
    for (int i = 0; rows->period_s * pow(TIME_GROWTH, i) < longest_s; i++) {
        Candidate candidate = project(rows, rows->period_s * pow(TIME_GROWTH, i), delay_s);
        if (candidate.cost < best.cost)
            best = candidate;
    }
    return best;
}

/* Refines the deepest valleys along the delay. */
static FitModel search_grid(const FitRows *rows, GCancellable *cancellable) {
    Candidate along[MAX_DELAYS];
    int count = 0;
    double delay_s = 0, lowest = INFINITY;
    do {
        along[count] = best_at_delay(rows, delay_s);
        lowest = fmin(lowest, along[count++].cost);
        delay_s = fmax(delay_s + rows->period_s, delay_s * DELAY_GROWTH);
    } while (count < MAX_DELAYS && delay_s < fit_rows_duration_s(rows) / 2 &&
             !g_cancellable_is_cancelled(cancellable));

    Candidate best = {along[0].model, INFINITY};
    for (int i = 0, valleys = 0; i < count; i++) {
        double cost = along[i].cost;
        if (cost > along[MAX(i - 1, 0)].cost || cost > along[MIN(i + 1, count - 1)].cost)
            continue;
        if (cost > lowest && valleys > 0 && (valleys >= MAX_VALLEYS || cost > 3 * lowest))
            continue;
        valleys++;
        Candidate valley = along[i];
        valley.cost = fit_refine(&valley.model, rows, false, cancellable);
        if (beats(valley, best))
            best = valley;
    }
    return best.model;
}

FitModel fit_search(const FitRows *rows, GCancellable *cancellable) {
    Candidate best = {0};
    size_t whole_stride = (rows->count + SEARCH_ROWS - 1) / SEARCH_ROWS;
    for (size_t stride = 1;; stride = MIN(stride * MAGNIFICATION, whole_stride)) {
        g_autoptr(FitRows) thin = fit_rows_thinned(rows, stride, SEARCH_ROWS);
        FitModel found = search_grid(thin, cancellable);
        if (whole_stride == 1 || g_cancellable_is_cancelled(cancellable))
            return found;
        Candidate candidate = project(rows, found.time_constant_s, found.delay_s);
        if (stride == 1 || beats(candidate, best))
            best = candidate;
        if (stride == whole_stride)
            return best.model;
    }
}
