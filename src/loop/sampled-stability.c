/* The substitution z = (1 + sT/2)/(1 − sT/2) maps the unit circle to the imaginary axis and turns
 * the Tustin controller and filter back into C(s) and F(s). Only the plant differs from the
 * continuous loop: it is the modified z-transform (Jury, 1964) of the motor behind a hold. The
 * whole samples of delay add phase alone, so the same count of turns about −1 decides stability. */
#include "loop/sampled-stability.h"

#include "loop/plant.h"

enum { N = PLANT_STATES, HELD_INPUT = N, SPEED_STEPS = 16, HALVINGS = 30 };

typedef struct {
    double at[N][2]; /* each entry is linear in s */
} Column;

/* Expanded along the first column. */
static Poly determinant(const Column *a, const Column *b, const Column *c) {
    Poly sum = {.degree = N};
    for (int i = 0; i < N; i++) {
        int j = (i + 1) % N, k = (i + 2) % N;
        double minor[3] = {0};
        for (int m = 0; m < 2; m++)
            for (int n = 0; n < 2; n++)
                minor[m + n] += b->at[j][m] * c->at[k][n] - b->at[k][m] * c->at[j][n];
        for (int m = 0; m < 2; m++)
            for (int n = 0; n < 3; n++)
                sum.c[m + n] += a->at[i][m] * minor[n];
    }
    poly_trim(&sum);
    return sum;
}

/* The motor behind a hold. The input and each state are a polynomial over `states[HELD_INPUT]`. */
typedef struct {
    Loop loop;
    double sample_s;
    Propagator *propagator; /* of weights, not of states */
    Vector speed;
    Poly states[N + 1];
} HeldLoop;

static HeldLoop held_loop_new(const Params *params) {
    HeldLoop held = {.loop = loop_of(params), .sample_s = params->drive.sample_time_s};
    Plant plant = plant_of(params);
    Matrix rates = {.size = N + 1};
    held.speed = plant_connect(&plant, vector_unit(HELD_INPUT), (Vector){0}, &rates);
    Matrix transposed = matrix_transposed(&rates);
    held.propagator = propagator_new(&transposed, held.sample_s, held.sample_s);

    /* (1 − sT/2)(zI − Φ), from Φ − I, which keeps the digits of a slow mode. */
    const Vector *rows = propagator_change(held.propagator, 0)->column;
    double half_s = held.sample_s / 2;
    Column matrix[N], input;
    for (int i = 0; i < N; i++) {
        bool used = !state_is_constant(&rates, i);
        for (int k = 0; k < N; k++) {
            double entry = rows[i].at[k];
            matrix[k].at[i][0] = used ? -entry : i == k;
            matrix[k].at[i][1] = used ? half_s * (2 * (i == k) + entry) : 0;
        }
        input.at[i][0] = rows[i].at[HELD_INPUT];
        input.at[i][1] = -half_s * rows[i].at[HELD_INPUT];
    }
    for (int k = 0; k <= HELD_INPUT; k++) /* Cramer's rule */
        held.states[k] = determinant(k == 0 ? &input : &matrix[0], k == 1 ? &input : &matrix[1],
                                     k == 2 ? &input : &matrix[2]);
    held.loop.plant_den = held.states[HELD_INPUT];
    return held;
}

static void held_loop_clear(HeldLoop *held) {
    propagator_free(held->propagator);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HeldLoop, held_loop_clear)

static bool is_stable(HeldLoop *held, double delay_s) {
    double lag_samples = delay_s / held->sample_s - 0.5; /* the hold makes up the other half */
    double whole_samples = fmax(whole_samples_above(lag_samples), 1);
    double lead = fmin(fmax(whole_samples - lag_samples, 0), 1); /* from a hold to the reading */

    Poly *num = &held->loop.plant_num;
    *num = (Poly){.degree = N};
    Vector reading = held->speed;
    propagator_advance(held->propagator, lead, &reading);
    for (int k = 0; k <= HELD_INPUT; k++)
        for (int i = 0; i <= N; i++)
            num->c[i] += reading.at[k] * held->states[k].c[i];
    poly_trim(num);
    Crossovers crossovers = loop_crossovers(&held->loop);
    for (int i = 0; i < crossovers.count; i++)
        crossovers.at[i].margin_rad -=
            whole_samples * 2 * atan(crossovers.at[i].omega_rad_s * held->sample_s / 2);
    return crossovers_stable_at(&crossovers, 0);
}

bool stable_as_sampled(const Params *params, double delay_s) {
    g_auto(HeldLoop) held = held_loop_new(params);
    return is_stable(&held, delay_s);
}

/* Walks down in even steps of delay, and returns the first speed that is unstable, or NaN. */
static double first_unstable_rad_s(HeldLoop *held, const Params *params, double least_rad_s,
                                   double most_rad_s) {
    double checked_s = NAN;
    for (int i = 0; i <= SPEED_STEPS; i++) {
        double share = (double)i / SPEED_STEPS;
        double speed_rad_s = 1 / (share / least_rad_s + (1 - share) / most_rad_s);
        double delay_s = delays_at(params, speed_rad_s).total_s;
        if (delay_s != checked_s && !is_stable(held, delay_s))
            return speed_rad_s;
        checked_s = delay_s;
    }
    return NAN;
}

bool stable_as_sampled_over(const Params *params, double least_rad_s, double most_rad_s) {
    g_auto(HeldLoop) held = held_loop_new(params);
    return isnan(first_unstable_rad_s(&held, params, least_rad_s, most_rad_s));
}

double sampled_limit_rad_s(const Params *params, double least_rad_s, double most_rad_s) {
    g_auto(HeldLoop) held = held_loop_new(params);
    if (!is_stable(&held, delays_at(params, most_rad_s).total_s))
        return INFINITY;
    double unstable_rad_s = first_unstable_rad_s(&held, params, least_rad_s, most_rad_s);
    if (isnan(unstable_rad_s))
        return 0;
    double step_s_rad = (1 / least_rad_s - 1 / most_rad_s) / SPEED_STEPS;
    double stable_s_rad = fmax(1 / unstable_rad_s - step_s_rad, 1 / most_rad_s);
    for (int i = 0; i < HALVINGS; i++) {
        step_s_rad /= 2;
        if (is_stable(&held, delays_at(params, 1 / (stable_s_rad + step_s_rad)).total_s))
            stable_s_rad += step_s_rad;
    }
    return 1 / stable_s_rad;
}
