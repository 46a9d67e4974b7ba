/* At one frequency, |1 + C P| < 1/M holds inside a disc about −1/P in the plane of the controller
 * C = k_p − j k_i/ω (Åström, Panagopoulos and Hägglund, 1998). A range of delays sweeps the disc
 * along an arc about the origin. A line of constant k_p cuts that zone in a span of k_i, and the
 * spans of neighbouring frequencies join up. */
#include "design/keep-out.h"

#include "delay/bracket.h"

/* From one frequency to the next: the most that 1/P may turn or grow, and that ω may. */
static const double PLANT_STEP = 0.06, FREQUENCY_STEP = 0.12, FINEST_STEP = 1e-13;
enum { MOST_ZONES = 20000 };

/* In the plane of (k_p, k_i/ω). A radius of 0 parts two runs of frequencies. */
typedef struct {
    double omega_rad_s, radius;
    double complex ends[2];
    double low_tangent, high_cotangent; /* of the arc within the first quadrant; NaN if it is not */
} Zone;

static Zone zone_at(const KeepOut *self, double omega_rad_s) {
    Zone zone = {omega_rad_s, 1 / loop_gain(&self->plant, omega_rad_s), .low_tangent = NAN};
    double low_rad =
        G_PI + loop_phase_rad(&self->plant, omega_rad_s) - omega_rad_s * self->most_delay_s;
    low_rad -= TWO_PI * ceil((low_rad - G_PI_2) / TWO_PI);
    double high_rad = low_rad + omega_rad_s * (self->most_delay_s - self->least_delay_s);
    zone.ends[0] = zone.radius * cexp(low_rad * I);
    zone.ends[1] = zone.radius * cexp(high_rad * I);
    if (high_rad > 0) {
        zone.low_tangent = high_rad > TWO_PI ? 0 : tan(fmax(low_rad, 0));
        zone.high_cotangent = high_rad >= G_PI_2 ? 0 : 1 / tan(high_rad);
    }
    return zone;
}

static double lag_rad(const KeepOut *self, double omega_rad_s, double delay_s) {
    return omega_rad_s * delay_s - loop_phase_rad(&self->plant, omega_rad_s);
}

typedef struct {
    const KeepOut *self;
    double delay_s;
} Delayed;

static double lag_beyond_half_turn(double omega_rad_s, const void *data) {
    const Delayed *delayed = data;
    return lag_rad(delayed->self, omega_rad_s, delayed->delay_s) - G_PI;
}

static double half_turn_rad_s(const KeepOut *self, double delay_s) {
    return bracketed_root(lag_beyond_half_turn, &(Delayed){self, delay_s}, 1e-40, G_PI / delay_s);
}

static void add_run(KeepOut *self, double from_rad_s, double to_rad_s) {
    double plant_step = fmin(PLANT_STEP, 0.5 / self->params.goal.max_sensitivity);
    double step = FREQUENCY_STEP, last_lag_rad = lag_rad(self, from_rad_s, self->most_delay_s);
    Zone last = zone_at(self, from_rad_s);
    g_array_append_val(self->zones, ((Zone){.omega_rad_s = from_rad_s}));
    while (last.omega_rad_s < to_rad_s && self->zones->len < MOST_ZONES) {
        Zone zone = zone_at(self, last.omega_rad_s * (1 + step));
        double next_lag_rad = lag_rad(self, zone.omega_rad_s, self->most_delay_s);
        double change =
            fmax(fabs(next_lag_rad - last_lag_rad), fabs(log(zone.radius / last.radius)));
        if (change < 1.5 * plant_step || step <= FINEST_STEP) {
            g_array_append_val(self->zones, zone);
            last = zone;
            last_lag_rad = next_lag_rad;
        }
        step = fmax(fmin(step * fmin(plant_step / change, 2), FREQUENCY_STEP), FINEST_STEP);
    }
    g_array_append_val(self->zones, ((Zone){.omega_rad_s = last.omega_rad_s}));
}

static double resonance_rad_s(const Params *params) {
    if (params->drive.mode != MODE_VOLTAGE || params->motor.model != MOTOR_FULL ||
        2 * params_electrical_time_s(params) < params_mechanical_time_s(params))
        return 0;
    return sqrt(1 / (params_electrical_time_s(params) * params_mechanical_time_s(params)) +
                params->motor.friction_nm_s_rad /
                    (params_electrical_time_s(params) * params_inertia_kg_m2(params)));
}

/* The first crossover must come before the lag, at the delay to be tolerated, is half a turn. */
static void find_bounds(KeepOut *self, double last_crossover_rad_s) {
    self->least_kp = INFINITY;
    for (size_t i = 0; i < self->zones->len; i++) {
        const Zone *zone = &g_array_index(self->zones, Zone, i);
        if (zone->radius > 0)
            self->least_kp = fmin(self->least_kp, zone->radius);
        if (zone->omega_rad_s > last_crossover_rad_s * (1 + FREQUENCY_STEP))
            continue;
        self->most_kp = fmax(self->most_kp, zone->radius);
        self->most_ki = fmax(self->most_ki, zone->radius * zone->omega_rad_s);
    }
}

/* Only two stretches matter: up to a turn past the first half turn, and about a resonance.
 * Elsewhere the loop's gain is lower than on some turn within them. */
void keep_out_init(KeepOut *self, const Params *params) {
    *self = (KeepOut){
        .params = *params,
        .plant = loop_of(params),
        .least_delay_s = delays_at(params, params->goal.speed_max_rad_s).total_s,
        .most_delay_s = delays_at(params, params->goal.speed_min_rad_s).total_s,
        .zones = g_array_sized_new(false, false, sizeof(Zone), 400),
    };
    self->plant.kp = 1;
    self->plant.ki = 0;

    double slight = CLAMP(params->goal.max_sensitivity - 1, 1e-4, 1) / 100;
    double crossover_rad_s =
        half_turn_rad_s(self, params->goal.min_delay_ratio * self->most_delay_s);
    double turn_rad_s = TWO_PI / self->most_delay_s, peak_rad_s = resonance_rad_s(params);
    double end_rad_s = half_turn_rad_s(self, self->most_delay_s) + turn_rad_s;
    bool apart = peak_rad_s - 2 * turn_rad_s > end_rad_s;
    add_run(self, slight * crossover_rad_s,
            apart ? end_rad_s : fmax(end_rad_s, peak_rad_s + turn_rad_s));
    if (apart)
        add_run(self, peak_rad_s - 2 * turn_rad_s, peak_rad_s + turn_rad_s);
    find_bounds(self, crossover_rad_s);
    self->least_kp *= slight;
}

void keep_out_clear(KeepOut *self) {
    g_array_unref(self->zones);
}

void keep_out_add_frequency(KeepOut *self, double omega_rad_s) {
    unsigned place = 0;
    while (place < self->zones->len &&
           g_array_index(self->zones, Zone, place).omega_rad_s < omega_rad_s)
        place++;
    Zone zone = zone_at(self, omega_rad_s);
    g_array_insert_val(self->zones, place, zone);
}

static void widen(Span *span, double low, double high) {
    if (high > 0 && high > low)
        *span = (Span){MIN(span->low, low), MAX(span->high, high)};
}

static const Span EMPTY = {INFINITY, -INFINITY};

/* In k_i/ω. `reach` is the disc's radius over the zone's. */
static Span cut_zone(const Zone *zone, double kp, double reach) {
    Span span = EMPTY;
    double disc = reach * zone->radius, inner = zone->radius - disc, outer = zone->radius + disc;
    if (outer <= kp)
        return span;
    for (int end = 0; end < 2; end++) {
        double aside = kp - creal(zone->ends[end]), room = disc * disc - aside * aside;
        if (room > 0)
            widen(&span, cimag(zone->ends[end]) - sqrt(room), cimag(zone->ends[end]) + sqrt(room));
    }
    if (!isnan(zone->low_tangent)) {
        double low = inner > kp ? sqrt(inner * inner - kp * kp) : 0,
               high = sqrt(outer * outer - kp * kp);
        widen(&span, MAX(low, kp * zone->low_tangent),
              high * zone->high_cotangent > kp ? kp / zone->high_cotangent : high);
    }
    return span;
}

void keep_out_spans(const KeepOut *self, double kp, double sensitivity, GArray *spans) {
    Span run = EMPTY;
    for (size_t i = 0; i <= self->zones->len; i++) {
        const Zone *zone = i < self->zones->len ? &g_array_index(self->zones, Zone, i) : NULL;
        Span cut = zone ? cut_zone(zone, kp, 1 / sensitivity) : EMPTY;
        if (zone && cut.high > 0) {
            widen(&run, cut.low * zone->omega_rad_s, cut.high * zone->omega_rad_s);
        } else if (run.high > 0) {
            g_array_append_val(spans, run);
            run = EMPTY;
        }
    }
}
