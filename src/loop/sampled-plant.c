#include "loop/sampled-plant.h"

#include "loop/loop.h"
#include "loop/plant.h"

/* The input and the load are states that stay constant through a hold. */
enum { HELD_INPUT = PLANT_STATES, HELD_LOAD, HELD_STATES };
enum { MAX_IN_FLIGHT = 10000000 };

struct SampledPlant {
    Propagator *propagator;
    Vector speed;
    double start_s;
    double idle_fraction; /* of the latest hold: the part before time 0 */
    double latest[HELD_STATES];
    double coming[PLANT_STATES];
    /* As weights on a hold's first state: its last one, and the measurement taken within it. */
    double ends[PLANT_STATES][HELD_STATES], measured[HELD_STATES];
    double spacing, spaced[PLANT_STATES][HELD_STATES]; /* the state that part of a hold later */
    double *in_flight;                                 /* a ring of measurements */
    size_t in_flight_count, next;
};

static void tabulate_hold(SampledPlant *self, double measured_fraction) {
    for (int k = 0; k < HELD_STATES; k++) {
        Vector end = vector_unit(k), within = end;
        propagator_step(self->propagator, 0, &end);
        for (int i = 0; i < PLANT_STATES; i++)
            self->ends[i][k] = end.at[i];
        propagator_advance(self->propagator, measured_fraction, &within);
        self->measured[k] = vector_dot(&self->speed, &within);
    }
}

/* The load acts alone from time 0 to the first hold, and one measurement may fall in between. */
static void run_to_first_hold(SampledPlant *self, double load_nm, double measured_fraction) {
    Vector state = {0};
    state.at[HELD_LOAD] = self->latest[HELD_LOAD] = load_nm;
    propagator_advance(self->propagator, 1 - self->idle_fraction, &state);
    memcpy(self->coming, state.at, sizeof self->coming);
    self->in_flight[self->in_flight_count - 1] = sampled_plant_speed(self, measured_fraction);
}

SampledPlant *sampled_plant_new(const Params *params, double load_nm, size_t samples,
                                GError **error) {
    double sample_s = params->drive.sample_time_s;
    Delays delays = delays_at(params, params->operating.speed_rad_s);
    /* A measurement is this many samples old when its hold starts. */
    double age = delays.total_s / sample_s - 0.5;
    double holds_back = fmax(1, whole_samples_above(age));
    double in_flight = fmin(holds_back, (double)samples + 2);
    if (in_flight > MAX_IN_FLIGHT) {
        fail(error, TAUMAX_ERROR_REFUSED,
             _("The delay is %.3g samples long, too many for the sampled model. Use the delay "
               "model."),
             holds_back);
        return NULL;
    }

    SampledPlant *self = g_new0(SampledPlant, 1);
    Plant plant = plant_of(params);
    Matrix rates = {.size = HELD_STATES};
    self->speed = plant_connect(&plant, vector_unit(HELD_INPUT), vector_unit(HELD_LOAD), &rates);
    self->propagator = propagator_new(&rates, sample_s, sample_s);
    self->start_s = delays.forward_s - sample_s / 2;
    self->idle_fraction = 1 - self->start_s / sample_s;
    self->in_flight_count = (size_t)in_flight;
    self->in_flight = g_new0(double, self->in_flight_count);
    double measured_fraction = CLAMP(holds_back - age, 0, 1);
    tabulate_hold(self, measured_fraction);
    run_to_first_hold(self, load_nm, measured_fraction);
    return self;
}

void sampled_plant_free(SampledPlant *plant) {
    propagator_free(plant->propagator);
    g_free(plant->in_flight);
    g_free(plant);
}

double sampled_plant_start_s(const SampledPlant *plant) {
    return plant->start_s;
}

double sampled_plant_measure(const SampledPlant *plant) {
    return plant->in_flight[plant->next];
}

static double weigh(const double weights[HELD_STATES], const double state[HELD_STATES]) {
    double sum = 0;
#pragma GCC unroll 5
    for (int k = 0; k < HELD_STATES; k++)
        sum += weights[k] * state[k];
    return sum;
}

void sampled_plant_hold(SampledPlant *plant, double input, double load_nm) {
    const double state[HELD_STATES] = {plant->coming[PLANT_VOLTAGE], plant->coming[PLANT_CURRENT],
                                       plant->coming[PLANT_SPEED], input, load_nm};
    for (int i = 0; i < PLANT_STATES; i++)
        plant->coming[i] = weigh(plant->ends[i], state);
    plant->in_flight[plant->next] = weigh(plant->measured, state);
    if (++plant->next == plant->in_flight_count)
        plant->next = 0;
    memcpy(plant->latest, state, sizeof state);
    plant->idle_fraction = 0;
}

static Vector state_at(const SampledPlant *plant, double fraction) {
    Vector state = {0};
    fraction -= plant->idle_fraction;
    if (fraction < -SAMPLE_TOLERANCE)
        return state;
    memcpy(state.at, plant->latest, sizeof plant->latest);
    propagator_advance(plant->propagator, CLAMP(fraction, 0, 1), &state);
    return state;
}

double sampled_plant_speed(const SampledPlant *plant, double fraction) {
    Vector state = state_at(plant, fraction);
    return weigh(plant->speed.at, state.at);
}

static void tabulate_spacing(SampledPlant *self, double spacing) {
    self->spacing = spacing;
    for (int k = 0; k < HELD_STATES; k++) {
        Vector later = vector_unit(k);
        propagator_advance(self->propagator, spacing, &later);
        for (int i = 0; i < PLANT_STATES; i++)
            self->spaced[i][k] = later.at[i];
    }
}

void sampled_plant_speeds(SampledPlant *plant, double fraction, double spacing, size_t count,
                          double *speeds_rad_s) {
    if (count > 1 && spacing != plant->spacing)
        tabulate_spacing(plant, spacing);
    Vector first = state_at(plant, fraction);
    double state[HELD_STATES];
    memcpy(state, first.at, sizeof state);
    for (size_t point = 0; point < count; point++) {
        speeds_rad_s[point] = weigh(plant->speed.at, state);
        double voltage = weigh(plant->spaced[PLANT_VOLTAGE], state);
        double current = weigh(plant->spaced[PLANT_CURRENT], state);
        state[PLANT_SPEED] = weigh(plant->spaced[PLANT_SPEED], state);
        state[PLANT_VOLTAGE] = voltage;
        state[PLANT_CURRENT] = current;
    }
}
