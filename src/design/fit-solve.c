/* Robust least squares by Levenberg and Marquardt's method, and the uncertainty of its result. */
#include "design/fit-model.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>

/* The unknowns are scaled to about 1, and stay so where the motor is a pure integrator. */
enum { GAIN, LEVEL, INITIAL, LOG_TIME, DELAY, UNKNOWNS };
enum { MAX_ITERATIONS = 40, RESCALINGS = 2, MAX_LAG = 200 };
static const double NUDGE = 1e-6;

/* Beyond this share of the speed's span a residual counts by its size, not its square, however
 * quiet the log. Less would ignore the transients, where a model errs first. */
static const double LEAST_KNEE = 0.02;

typedef struct {
    const FitRows *rows;
    double winding_s, drag, knee;
    bool no_delay;
} Problem;

static double slowness(const FitRows *rows, double time_constant_s) {
    return 1 + time_constant_s / fit_rows_duration_s(rows);
}

static FitModel model_of(const Problem *problem, const double *x) {
    const FitRows *rows = problem->rows;
    double time_s = CLAMP(rows->period_s * exp(x[LOG_TIME]), rows->period_s / 20,
                          1000 * fit_rows_duration_s(rows));
    double scale = rows->speed_span * slowness(rows, time_s);
    double gain = x[GAIN] * scale / rows->input_span;
    double offset = rows->speed_middle + x[LEVEL] * scale - gain * rows->input_middle;
    return (FitModel){.gain = gain,
                      .offset = rows->one_level ? 0 : offset,
                      .initial_speed = rows->speed_middle + x[INITIAL] * rows->speed_span,
                      .time_constant_s = time_s,
                      .delay_s = problem->no_delay ? 0 : x[DELAY] * rows->period_s,
                      .winding_s = problem->winding_s,
                      .drag = problem->drag};
}

static void unknowns_of(const FitRows *rows, const FitModel *model, double *x) {
    double scale = rows->speed_span * slowness(rows, model->time_constant_s);
    x[GAIN] = model->gain * rows->input_span / scale;
    x[LEVEL] = (model->offset + model->gain * rows->input_middle - rows->speed_middle) / scale;
    x[INITIAL] = (model->initial_speed - rows->speed_middle) / rows->speed_span;
    x[LOG_TIME] = log(model->time_constant_s / rows->period_s);
    x[DELAY] = model->delay_s / rows->period_s;
}

/* As shares of the speed's span, and bent so that their squares sum to the pseudo-Huber loss. */
static void fill_residuals(const Problem *problem, const double *x, double *residuals) {
    const FitRows *rows = problem->rows;
    FitModel model = model_of(problem, x);
    fit_model_run(&model, rows, residuals);
    for (size_t i = 0; i < rows->count; i++) {
        double miss = rows->skipped[i] ? 0 : (rows->speed[i] - residuals[i]) / rows->speed_span;
        double knees = miss / problem->knee;
        residuals[i] = miss * sqrt(2 / (1 + sqrt(1 + knees * knees)));
    }
}

static void fill_jacobian(const Problem *problem, const double *x, gsl_matrix *jacobian) {
    size_t count = problem->rows->count;
    g_autofree double *here = g_new(double, 2 * count);
    double *there = here + count, nudged[UNKNOWNS];
    fill_residuals(problem, x, here);
    for (size_t j = 0; j < UNKNOWNS; j++) {
        memcpy(nudged, x, sizeof nudged);
        nudged[j] += NUDGE;
        fill_residuals(problem, nudged, there);
        for (size_t i = 0; i < count; i++)
            gsl_matrix_set(jacobian, i, j, (there[i] - here[i]) / NUDGE);
    }
}

static int on_residuals(const gsl_vector *x, void *problem, gsl_vector *residuals) {
    fill_residuals(problem, x->data, residuals->data);
    return GSL_SUCCESS;
}

static int on_jacobian(const gsl_vector *x, void *problem, gsl_matrix *jacobian) {
    fill_jacobian(problem, x->data, jacobian);
    return GSL_SUCCESS;
}

/* The knee follows the noise that is left at `x`. */
static void set_knee(Problem *problem, const double *x) {
    const FitRows *rows = problem->rows;
    g_autofree double *residuals = g_new(double, rows->count);
    problem->knee = INFINITY;
    fill_residuals(problem, x, residuals);
    problem->knee = fmax(2 * fit_spread(residuals, rows->skipped, rows->count), LEAST_KNEE);
}

static void descend(Problem *problem, double *x, GCancellable *cancellable) {
    size_t count = problem->rows->count;
    gsl_multifit_nlinear_fdf functions = {
        .f = on_residuals, .df = on_jacobian, .n = count, .p = UNKNOWNS, .params = problem};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, count, UNKNOWNS);
    gsl_vector_view start = gsl_vector_view_array(x, UNKNOWNS);
    gsl_multifit_nlinear_init(&start.vector, &functions, solver);
    double norm = gsl_blas_dnrm2(solver->f);
    for (int i = 0; i < MAX_ITERATIONS && !g_cancellable_is_cancelled(cancellable); i++) {
        double before = norm;
        if (gsl_multifit_nlinear_iterate(solver) != GSL_SUCCESS)
            break;
        norm = gsl_blas_dnrm2(solver->f);
        if (!(norm < before))
            break;
        gsl_vector_memcpy(&start.vector, solver->x);
        if (norm > (1 - 1e-3 / (double)count) * before || norm < 1e-10)
            break;
    }
    gsl_multifit_nlinear_free(solver);
}

static double mean_loss(Problem problem, const double *x) {
    const FitRows *rows = problem.rows;
    g_autofree double *residuals = g_new(double, rows->count);
    problem.knee = LEAST_KNEE; /* the same for every model, so that two can be compared */
    fill_residuals(&problem, x, residuals);
    double sum = 0, kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        sum += residuals[i] * residuals[i];
        kept += !rows->skipped[i];
    }
    return sum / kept;
}

double fit_refine(FitModel *model, const FitRows *rows, bool any_delay, GCancellable *cancellable) {
    Problem problem = {.rows = rows, .winding_s = model->winding_s, .drag = model->drag};
    double x[UNKNOWNS];
    unknowns_of(rows, model, x);
    for (int i = 0; i < RESCALINGS; i++) {
        set_knee(&problem, x);
        double start[UNKNOWNS];
        memcpy(start, x, sizeof x);
        descend(&problem, x, cancellable);
        if (x[DELAY] < 0 && !any_delay && !problem.no_delay) {
            problem.no_delay = true;
            memcpy(x, start, sizeof x);
            descend(&problem, x, cancellable);
        }
    }
    *model = model_of(&problem, x);
    return mean_loss(problem, x);
}

typedef struct {
    size_t count, lags;
    gsl_matrix *jacobian;
    double factor[UNKNOWNS * UNKNOWNS]; /* Cholesky's, of JᵀJ */
    bool singular;
    double covariance[MAX_LAG + 1]; /* of the residuals, under Bartlett's window */
} Noise;

static double lagged_product(const double *values, size_t count, size_t lag) {
    return cblas_ddot((int)(count - lag), values, 1, values + lag, 1);
}

static void measure_noise(const Problem *problem, const double *x, Noise *noise) {
    size_t count = noise->count = problem->rows->count;
    noise->lags = MIN(count / 8, MAX_LAG);
    g_autofree double *residuals = g_new(double, count);
    fill_residuals(problem, x, residuals);
    for (size_t lag = 0; lag <= noise->lags; lag++)
        noise->covariance[lag] = lagged_product(residuals, count, lag) /
                                 (double)(count - UNKNOWNS) *
                                 (1 - (double)lag / (double)(noise->lags + 1));

    noise->jacobian = gsl_matrix_alloc(count, UNKNOWNS);
    fill_jacobian(problem, x, noise->jacobian);
    gsl_matrix_view normal = gsl_matrix_view_array(noise->factor, UNKNOWNS, UNKNOWNS);
    gsl_blas_dsyrk(CblasLower, CblasTrans, 1, noise->jacobian, 0, &normal.matrix);
    for (int j = 0; j < UNKNOWNS; j++)
        noise->factor[(UNKNOWNS + 1) * j] += 1e-12 * (noise->factor[(UNKNOWNS + 1) * j] + 1e-6);
    noise->singular = gsl_linalg_cholesky_decomp1(&normal.matrix) != GSL_SUCCESS;
}

/* A value with this gradient moves by hᵀr for residuals r, where h = J (JᵀJ)⁻¹ gradient. */
static double standard_error(Noise *noise, double *gradient) {
    if (noise->singular)
        return INFINITY;
    gsl_matrix_view factor = gsl_matrix_view_array(noise->factor, UNKNOWNS, UNKNOWNS);
    gsl_vector_view direction = gsl_vector_view_array(gradient, UNKNOWNS);
    gsl_linalg_cholesky_svx(&factor.matrix, &direction.vector);
    g_autofree double *influence = g_new0(double, noise->count);
    gsl_vector_view h = gsl_vector_view_array(influence, noise->count);
    gsl_blas_dgemv(CblasNoTrans, 1, noise->jacobian, &direction.vector, 0, &h.vector);

    double white = noise->covariance[0] * lagged_product(influence, noise->count, 0), more = 0;
    for (size_t lag = 1; lag <= noise->lags; lag++)
        more += 2 * noise->covariance[lag] * lagged_product(influence, noise->count, lag);
    return sqrt(white + fmax(more, 0));
}

enum { VALUES = 6 };

static void values_of(FitModel model, double values[VALUES]) {
    const double all[VALUES] = {model.gain,          model.offset,
                                model.initial_speed, model.time_constant_s,
                                model.delay_s,       model.gain / model.time_constant_s};
    memcpy(values, all, sizeof all);
}

void fit_estimate(const FitModel *model, const FitRows *rows, Fit *fit) {
    Estimate *estimates[VALUES] = {&fit->gain,          &fit->offset,
                                   &fit->initial_speed, &fit->time_constant_s,
                                   &fit->delay_s,       &fit->acceleration};
    Problem problem = {.rows = rows};
    double x[UNKNOWNS], values[VALUES], here[VALUES], there[VALUES], gradients[VALUES][UNKNOWNS];
    unknowns_of(rows, model, x);
    set_knee(&problem, x);
    values_of(*model, values);
    values_of(model_of(&problem, x), here);
    for (int j = 0; j < UNKNOWNS; j++) {
        double nudged[UNKNOWNS];
        memcpy(nudged, x, sizeof x);
        nudged[j] += NUDGE;
        values_of(model_of(&problem, nudged), there);
        for (int i = 0; i < VALUES; i++)
            gradients[i][j] = (there[i] - here[i]) / NUDGE;
    }
    Noise noise = {0};
    measure_noise(&problem, x, &noise);
    for (int i = 0; i < VALUES; i++)
        *estimates[i] = (Estimate){values[i], standard_error(&noise, gradients[i])};
    gsl_matrix_free(noise.jacobian);

    if (rows->one_level)
        fit->offset.error = INFINITY;
    if (model->time_constant_s > 20 * fit_rows_duration_s(rows))
        fit->gain.error = fit->offset.error = fit->time_constant_s.error = INFINITY;
    if (model->time_constant_s < rows->period_s / 3) {
        fit->time_constant_s.error = fit->acceleration.error = INFINITY;
        fit->delay_s.error = rows->period_s / 2;
    }
}
