/* The substitution z = (1 + sT/2)/(1 − sT/2) maps the unit circle to the imaginary axis and turns
 * the Tustin controller and filter back into C(s) and F(s). Only the plant differs from the
 * continuous loop: it is the modified z-transform (Jury, 1964) of the motor behind a hold. The
 * whole samples of delay add phase alone, so the same count of turns about −1 decides stability. */
#include "loop/sampled-stability.h"

#include "loop/plant.h"

enum { N = PLANT_STATES, HELD_INPUT = N, FORCING = N + 1 };

typedef struct {
    Poly at[N];
} Column;

static Poly determinant(const Column columns[N]) {
    Poly sum = {0};
    for (int i = 0; i < N; i++) {
        int j = (i + 1) % N, k = (i + 2) % N;
        Poly plus = poly_product(&columns[1].at[j], &columns[2].at[k]);
        Poly minus = poly_product(&columns[1].at[k], &columns[2].at[j]);
        Poly minor = poly_sum(&plus, -1, &minus), term = poly_product(&columns[0].at[i], &minor);
        sum = poly_sum(&sum, 1, &term);
    }
    return sum;
}

static bool is_used(const Matrix *rates, int state) {
    for (int k = 0; k <= HELD_INPUT; k++)
        if (rates->column[k].at[state] != 0)
            return true;
    return false;
}

static Vector advanced(Propagator *propagator, int state, double samples) {
    Vector vector = vector_unit(state);
    propagator_advance(propagator, samples, &vector);
    return vector;
}

/* From the held input to the speed that is measured `lead` of a sample after the hold begins. */
static void sample_plant(Loop *loop, const Params *params, double lead) {
    double sample_s = params->drive.sample_time_s, half_s = sample_s / 2;
    Plant plant = plant_of(params);
    Matrix rates = {.size = FORCING + N};
    Vector speed = plant_connect(&plant, vector_unit(HELD_INPUT), (Vector){0}, &rates);
    for (int k = 0; k < N; k++)
        rates.column[FORCING + k] = rates.column[k];
    g_autoptr(Propagator) propagator = propagator_new(&rates, sample_s, sample_s);

    /* (1 − sT/2)(zI − Φ), from Φ − I, which keeps the digits of a slow mode. */
    Column matrix[N], input;
    Vector held = advanced(propagator, HELD_INPUT, 1);
    for (int k = 0; k < N; k++) {
        Vector change = advanced(propagator, FORCING + k, 1);
        for (int i = 0; i < N; i++)
            matrix[k].at[i] =
                is_used(&rates, i)
                    ? poly_quadratic(-change.at[i], half_s * (2 * (i == k) + change.at[i]), 0)
                    : poly_quadratic(i == k, 0, 0);
        input.at[k] = poly_quadratic(held.at[k], -half_s * held.at[k], 0);
    }

    loop->plant_den = determinant(matrix);
    loop->plant_num = (Poly){0};
    for (int k = 0; k <= HELD_INPUT; k++) {
        Column replaced[N] = {matrix[0], matrix[1], matrix[2]}; /* Cramer's rule */
        if (k < N)
            replaced[k] = input;
        Poly state = determinant(replaced);
        Vector later = advanced(propagator, k, lead);
        loop->plant_num = poly_sum(&loop->plant_num, vector_dot(&speed, &later, N + 1), &state);
    }
}

bool stable_as_sampled(const Params *params, double delay_s) {
    double sample_s = params->drive.sample_time_s;
    double lag_samples = delay_s / sample_s - 0.5; /* the hold makes up the other half */
    double whole_samples = fmax(whole_samples_above(lag_samples), 1);

    Loop loop = loop_of(params);
    sample_plant(&loop, params, fmin(fmax(whole_samples - lag_samples, 0), 1));
    Crossovers crossovers = loop_crossovers(&loop);
    for (int i = 0; i < crossovers.count; i++)
        crossovers.at[i].margin_rad -=
            whole_samples * 2 * atan(crossovers.at[i].omega_rad_s * sample_s / 2);
    return crossovers_stable_at(&crossovers, 0);
}
