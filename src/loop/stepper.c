#include "loop/stepper.h"

#include "loop/plant.h"

#include <gsl/gsl_linalg.h>

/* The delayed measurement and its derivatives are states too, and so is the constant 1. */
enum { FILTERED = PLANT_STATES, INTEGRAL, PROFILED, ONE, DELAYED, STATES = DELAYED + NODES };
G_STATIC_ASSERT((int)STATES <= (int)MAX_STATES);

enum { UNKNOWNS = NODES - 1, NODE_LEVELS = 2 /* nodes lie a quarter of a step apart */ };

/* In a step longer than the delay the loop closes within the step. This is how the delayed values
 * then follow from the rises of the filtered speed that an unchanged measurement would give. */
typedef struct {
    bool ready;
    double delayed_per_rise[NODES][UNKNOWNS];
} Closure;

struct Stepper {
    Propagator *propagator;
    Vector speed;
    double unit_s, delay;
    GArray *closures; /* by level, from the finest */
    int damped_level;
};

static Vector connect_controller(const Params *params, double setpoint_rad_s, int measured,
                                 Matrix *rates) {
    Vector reference = {.at[ONE] = setpoint_rad_s};
    double profile_s = params->controller.profile_time_s;
    if (profile_s > 0 && setpoint_rad_s != 0) {
        Vector profiled = vector_unit(PROFILED);
        matrix_set_row(rates, PROFILED,
                       vector_mix(1 / profile_s, reference, -1 / profile_s, profiled));
        reference = profiled;
    }
    Vector error = vector_mix(1, reference, -1, vector_unit(measured));
    matrix_set_row(rates, INTEGRAL, vector_mix(params->controller.ki, error, 0, error));
    return vector_mix(params->controller.kp, error, 1, vector_unit(INTEGRAL));
}

Stepper *stepper_new(const Params *params, double setpoint_rad_s, double load_nm, double unit_s,
                     double delay, double finest_s) {
    Matrix rates = {.size = delay > 0 ? STATES : DELAYED};
    Plant plant = plant_of(params);
    Vector output =
        connect_controller(params, setpoint_rad_s, delay > 0 ? DELAYED : FILTERED, &rates);
    Vector speed = plant_connect(&plant, output, (Vector){.at[ONE] = load_nm}, &rates);
    double cutoff = params->filter.cutoff_rad_s;
    matrix_set_row(&rates, FILTERED,
                   vector_mix(cutoff * params->filter.gain, speed, -cutoff, vector_unit(FILTERED)));
    for (int i = DELAYED; i + 1 < rates.size; i++)
        matrix_set_row(&rates, i, vector_unit(i + 1));

    Stepper *self = g_new(Stepper, 1);
    *self = (Stepper){propagator_new(&rates, unit_s, ldexp(finest_s, -NODE_LEVELS)),
                      speed,
                      unit_s,
                      delay,
                      g_array_new(false, true, sizeof(Closure)),
                      INT_MAX};
    return self;
}

void stepper_free(Stepper *stepper) {
    propagator_free(stepper->propagator);
    g_array_unref(stepper->closures);
    g_free(stepper);
}

void stepper_damp_from(Stepper *stepper, int level) {
    stepper->damped_level = level;
}

int stepper_finest_level(const Stepper *stepper) {
    return propagator_finest_level(stepper->propagator) + NODE_LEVELS;
}

Vector stepper_initial_state(void) {
    return vector_unit(ONE);
}

static void run_nodes(Stepper *self, int level, Stride *stride) {
    Vector *state = &stride->state;
    for (int node = 0; node < NODES; node++) {
        if (node > 0)
            propagator_step(self->propagator, level - NODE_LEVELS, state);
        stride->filtered[node] = state->at[FILTERED];
        stride->speed[node] = vector_dot(&self->speed, state);
    }
}

static void run_open(Stepper *self, int level, Stride *stride) {
    Vector *state = &stride->state;
    double nodes[NODES];
    memcpy(nodes, stride->delayed, sizeof nodes);
    if (level >= self->damped_level)
        nodes[0] = 4 * (nodes[1] + nodes[3]) - 6 * nodes[2] - nodes[4];
    Quartic delayed = quartic_through(nodes);
    double per_second = 1 / ldexp(self->unit_s, level), factor = 1;
    for (int order = 0; order < NODES; order++) {
        state->at[DELAYED + order] = factor * delayed.c[order];
        factor *= (order + 1) * per_second;
    }
    run_nodes(self, level, stride);
}

/* Leaves NaN for a singular matrix, which makes the step fail its error test. */
static void invert(double matrix[UNKNOWNS][UNKNOWNS], double inverse[UNKNOWNS][UNKNOWNS]) {
    gsl_matrix_view from = gsl_matrix_view_array((double *)matrix, UNKNOWNS, UNKNOWNS);
    gsl_matrix_view to = gsl_matrix_view_array((double *)inverse, UNKNOWNS, UNKNOWNS);
    gsl_permutation order = {UNKNOWNS, (size_t[UNKNOWNS]){0}};
    int sign;
    gsl_linalg_LU_decomp(&from.matrix, &order, &sign);
    if (gsl_linalg_LU_det(&from.matrix, sign) == 0)
        gsl_matrix_set_all(&to.matrix, NAN);
    else
        gsl_linalg_LU_invert(&from.matrix, &order, &to.matrix);
}

static Closure solve_closure(Stepper *self, int level, int known) {
    double delayed[UNKNOWNS][NODES], feedback[UNKNOWNS][UNKNOWNS], inverse[UNKNOWNS][UNKNOWNS];
    for (int k = 0; k < UNKNOWNS; k++) {
        double rise[NODES] = {0};
        rise[k + 1] = 1;
        Quartic filtered = quartic_through(rise);
        Stride echo = {0};
        for (int node = known; node < NODES; node++)
            echo.delayed[node] =
                quartic_at(&filtered, (double)node / LAST_NODE - ldexp(self->delay, -level));
        run_open(self, level, &echo);
        memcpy(delayed[k], echo.delayed, sizeof echo.delayed);
        for (int i = 0; i < UNKNOWNS; i++)
            feedback[i][k] = rise[i + 1] - echo.filtered[i + 1];
    }
    invert(feedback, inverse);

    Closure closure = {.ready = true};
    for (int node = known; node < NODES; node++)
        for (int i = 0; i < UNKNOWNS; i++)
            for (int k = 0; k < UNKNOWNS; k++)
                closure.delayed_per_rise[node][i] += delayed[k][node] * inverse[k][i];
    return closure;
}

static const Closure *closure_at(Stepper *self, int level, int known) {
    unsigned index = level - stepper_finest_level(self);
    if (self->closures->len <= index)
        g_array_set_size(self->closures, index + 1);
    Closure *closure = &g_array_index(self->closures, Closure, index);
    if (!closure->ready)
        *closure = solve_closure(self, level, known);
    return closure;
}

void stepper_take(Stepper *stepper, int level, int known, Stride *stride) {
    if (stepper->delay == 0) { /* the rates close the loop themselves */
        run_nodes(stepper, level, stride);
        memcpy(stride->delayed, stride->filtered, sizeof stride->delayed);
        return;
    }
    if (known < NODES) {
        const Closure *closure = closure_at(stepper, level, known);
        double first = stride->state.at[FILTERED];
        for (int node = known; node < NODES; node++)
            stride->delayed[node] = first;
        Stride guess = *stride;
        run_open(stepper, level, &guess);
        for (int node = known; node < NODES; node++)
            for (int i = 0; i < UNKNOWNS; i++)
                stride->delayed[node] +=
                    closure->delayed_per_rise[node][i] * (guess.filtered[i + 1] - first);
    }
    run_open(stepper, level, stride);
}
