#include "loop/motor.h"

#include "loop/supply.h"

static const double START_POSITION = 0.5;
static const double EDGE_TOLERANCE = 1e-5; /* of a sector: how late the bridge may switch */
static const double INSTANT = 1e-6;        /* of a sample or a sector: too brief to resolve */
static const double LAGS_TO_FADE = 16;
enum { EDGE_TRIES = 40, SETTLING_SECTORS = 32, SETTLING_TRIES = 12, SETTLING_STEPS = 1000 };

/* Alexander's three-stage diagonally implicit Runge–Kutta method, of order 3. It is L-stable, so
 * any time constant may be 0. Each stage is a backward Euler step of GAMMA times the length. */
enum { STAGES = 3 };
#define GAMMA 0.43586652150845899942
static const double STAGE_TIME[STAGES] = {GAMMA, (1 + GAMMA) / 2, 1};
static const double STAGE_WEIGHT[STAGES][STAGES - 1] = {
    {0},
    {(1 - GAMMA) / 2 / GAMMA},
    {(-1.5 * GAMMA + 4 - 0.25 / GAMMA), (1.5 * GAMMA - 5 + 1.25 / GAMMA)},
};

static const struct Bridge {
    int high, low, open;
} bridges[] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}};

static const struct Bridge *bridge_of(const Motor *motor) {
    return &bridges[(motor->sector % 6 + 6) % 6];
}

/* The open phase is on the slope of its trapezoid, between +1 and −1. */
static double open_shape(const Motor *motor, double position) {
    double falling = 1 - 2 * CLAMP(position, 0, 1);
    return motor->sector % 2 == 0 ? falling : -falling;
}

/* A backward Euler step of the winding gives i = kept × i₀ + a_per_v × voltage. */
typedef struct {
    double length_s, kept, a_per_v, open_shape;
} Stage;

/* Solves for the speed and both currents, where the pair carries free_a − a_per_rad_s × ω. The
 * open phase conducts only while a diode holds it to a rail, V/2 from the middle of the pair. */
static void turn_shaft(const Motor *motor, const Stage *stage, const MotorState *from,
                       double free_a, double a_per_rad_s, MotorState *to) {
    const Params *p = motor->params;
    double impulse_per_a = stage->length_s * p->motor.kt_nm_a;
    double momentum = motor->inertia_kg_m2 * from->speed_rad_s + impulse_per_a * free_a -
                      stage->length_s * motor->load_nm;
    double inertia = motor->inertia_kg_m2 + stage->length_s * p->motor.friction_nm_s_rad +
                     impulse_per_a * a_per_rad_s;
    to->speed_rad_s = momentum / inertia;
    to->open_a = 0;

    double rail_a = 2.0 / 3 * stage->a_per_v * p->drive.voltage_v;
    double open_per_rad_s = 2.0 / 3 * stage->a_per_v * p->motor.ke_v_s_rad * stage->open_shape;
    double unopposed_a = stage->kept * from->open_a - open_per_rad_s * to->speed_rad_s;
    if (fabs(unopposed_a) > rail_a) {
        double open_free_a = stage->kept * from->open_a - copysign(rail_a, unopposed_a);
        double share = impulse_per_a * stage->open_shape / 2;
        to->speed_rad_s = (momentum + share * open_free_a) / (inertia + share * open_per_rad_s);
        to->open_a = open_free_a - open_per_rad_s * to->speed_rad_s;
    }
    to->pair_a = free_a - a_per_rad_s * to->speed_rad_s;
}

static void apply_duty(const Motor *motor, const Stage *stage, const MotorState *from, double duty,
                       MotorState *to) {
    const Params *p = motor->params;
    double free_a = stage->kept * from->pair_a + stage->a_per_v * duty * p->drive.voltage_v;
    turn_shaft(motor, stage, from, free_a, stage->a_per_v * p->motor.ke_v_s_rad, to);
}

/* Both kinds of drive complete a stage, and return its duty. */
static double drive_voltage(const Motor *motor, const Stage *stage, const MotorState *from,
                            MotorState *to) {
    double lag = motor->pwm_lag_s / (motor->pwm_lag_s + stage->length_s);
    to->drive = motor->output + lag * (from->drive - motor->output);
    to->drive = CLAMP(to->drive, motor->params->drive.duty_min, motor->params->drive.duty_max);
    apply_duty(motor, stage, from, to->drive, to);
    return to->drive;
}

/* A PI loop with the gains L ω_i and R ω_i and the back-EMF fed forward, which makes it the lag
 * 1/(s/ω_i + 1). At the supply's limit its integral follows the voltage that was really applied. */
static double drive_current(const Motor *motor, const Stage *stage, const MotorState *from,
                            MotorState *to) {
    const Params *p = motor->params;
    double resistance_ohm = p->motor.resistance_ohm, ke = p->motor.ke_v_s_rad;
    double reach = stage->length_s * p->drive.current_bandwidth_rad_s;
    double coasting_a = stage->kept * from->pair_a + stage->a_per_v * resistance_ohm * from->drive;
    double push_a = (motor->output - coasting_a) * reach / (1 + reach);
    turn_shaft(motor, stage, from, coasting_a + push_a, 0, to);
    double held_v = resistance_ohm * from->drive;
    double duty = (held_v + push_a / stage->a_per_v + ke * to->speed_rad_s) / p->drive.voltage_v;
    if (fabs(duty) > 1) {
        duty = copysign(1, duty);
        apply_duty(motor, stage, from, duty, to);
        push_a = to->pair_a - coasting_a;
    }
    to->drive = from->drive + push_a;
    return duty;
}

static MotorState state_mix(MotorState a, double factor, const MotorState *b) {
    return (MotorState){a.drive + factor * b->drive, a.pair_a + factor * b->pair_a,
                        a.open_a + factor * b->open_a, a.speed_rad_s + factor * b->speed_rad_s,
                        a.position + factor * b->position};
}

static MotorState integrate(const Motor *motor, double length_s, double *duty) {
    const Params *p = motor->params;
    const MotorState *start = &motor->state;
    Stage stage = {.length_s = GAMMA * length_s};
    double per_henry = 1 / (p->motor.inductance_h + stage.length_s * p->motor.resistance_ohm);
    stage.kept = p->motor.inductance_h * per_henry;
    stage.a_per_v = stage.length_s * per_henry;
    double travel = length_s * start->speed_rad_s * motor->sectors_per_rad;

    MotorState change[STAGES], to = {0};
    for (int i = 0; i < STAGES; i++) {
        MotorState from = *start;
        for (int j = 0; j < i; j++)
            from = state_mix(from, STAGE_WEIGHT[i][j], &change[j]);
        stage.open_shape = open_shape(motor, start->position + STAGE_TIME[i] * travel);
        *duty = p->drive.mode == MODE_CURRENT ? drive_current(motor, &stage, &from, &to)
                                              : drive_voltage(motor, &stage, &from, &to);
        to.position = from.position + stage.length_s * to.speed_rad_s * motor->sectors_per_rad;
        change[i] = state_mix(to, -1, &from);
    }
    return to;
}

/* Until just after the open phase's current has run out. */
static double diode_time_s(const Motor *motor) {
    const Params *p = motor->params;
    const MotorState *state = &motor->state;
    double emf_v = p->motor.ke_v_s_rad * state->speed_rad_s * open_shape(motor, state->position);
    double against_v = 2.0 / 3 * (p->drive.voltage_v + (state->open_a > 0 ? emf_v : -emf_v));
    if (against_v <= 0)
        return INFINITY;
    return 1.001 * params_electrical_time_s(p) *
           log1p(p->motor.resistance_ohm * fabs(state->open_a) / against_v);
}

/* Steps are short after a jump and grow as each transient fades, so stiffness costs little. */
static double step_length_s(const Motor *motor, double most_s) {
    const Params *p = motor->params;
    const MotorState *state = &motor->state;
    double sector_s = 1 / (fabs(state->speed_rad_s) * motor->sectors_per_rad);
    double span_s = MIN(sector_s, p->drive.sample_time_s), instant_s = INSTANT * span_s;
    double ahead = state->speed_rad_s > 0 ? 1 - state->position : state->position;
    double length_s = MIN(most_s, sector_s * MIN(ahead + EDGE_TOLERANCE / 2, 0.3));

    for (int i = 0; i < MOTOR_LAGS; i++) {
        double lag_s = motor->lags_s[i];
        if (lag_s > instant_s && motor->quiet_s < LAGS_TO_FADE * lag_s)
            length_s = MIN(length_s, 0.4 * MAX(lag_s, motor->quiet_s));
    }
    if (motor->ringing_s > span_s / 1000 && motor->quiet_s < 2 * LAGS_TO_FADE * motor->lags_s[0])
        length_s = MIN(length_s, 0.15 * motor->ringing_s);
    if (state->open_a != 0)
        length_s = fmin(length_s, fmax(diode_time_s(motor), instant_s));
    return length_s;
}

void motor_currents(const Motor *motor, double current_a[PHASES]) {
    const struct Bridge *bridge = bridge_of(motor);
    current_a[bridge->high] = motor->state.pair_a - motor->state.open_a / 2;
    current_a[bridge->low] = 0 - motor->state.pair_a - motor->state.open_a / 2;
    current_a[bridge->open] = motor->state.open_a;
}

static void commutate(Motor *motor, int direction) {
    double current_a[PHASES];
    motor_currents(motor, current_a);
    motor->sector += direction;
    const struct Bridge *bridge = bridge_of(motor);
    motor->state.pair_a = (current_a[bridge->high] - current_a[bridge->low]) / 2;
    motor->state.open_a = current_a[bridge->open];
    motor->state.position = CLAMP(motor->state.position - direction, 0, 1);
    motor->quiet_s = 0;
}

static double beyond_sector(double position) {
    return position - CLAMP(position, 0, 1);
}

MotorStep motor_step(Motor *motor, double most_s) {
    MotorStep step = {.length_s = step_length_s(motor, most_s)};
    MotorState next = integrate(motor, step.length_s, &motor->duty);
    double beyond = beyond_sector(next.position);
    for (int i = 0; i < EDGE_TRIES && fabs(beyond) > EDGE_TOLERANCE; i++) {
        double excess = fabs(beyond) - EDGE_TOLERANCE / 2;
        step.length_s *= fmax(1 - excess / fabs(next.position - motor->state.position), 0.01);
        next = integrate(motor, step.length_s, &motor->duty);
        beyond = beyond_sector(next.position);
    }
    motor->state = next;
    motor->quiet_s += step.length_s;
    if (fabs(beyond) > 0) {
        step.edge = beyond > 0 ? 1 : -1;
        step.edge_age_s =
            fmin(fabs(beyond / (next.speed_rad_s * motor->sectors_per_rad)), step.length_s);
        commutate(motor, step.edge);
    }
    return step;
}

void motor_set_inputs(Motor *motor, double output, double load_nm) {
    if (output != motor->output || load_nm != motor->load_nm)
        motor->quiet_s = 0;
    motor->output = output;
    motor->load_nm = load_nm;
    if (motor->params->drive.mode == MODE_VOLTAGE && motor->pwm_lag_s == 0)
        motor->duty = output;
}

double motor_angle_rad(const Motor *motor) {
    return ((double)motor->sector + (motor->state.position - START_POSITION)) /
           motor->sectors_per_rad;
}

static void set_inertia(Motor *motor, double inertia_kg_m2) {
    const Params *p = motor->params;
    double damping = p->motor.ke_v_s_rad * p->motor.kt_nm_a / p->motor.resistance_ohm +
                     p->motor.friction_nm_s_rad;
    double electrical_s = params_electrical_time_s(p), mechanical_s = inertia_kg_m2 / damping;
    motor->inertia_kg_m2 = inertia_kg_m2;
    motor->lags_s[0] = electrical_s;
    motor->lags_s[1] = mechanical_s;
    motor->lags_s[2] =
        p->drive.mode == MODE_CURRENT ? 1 / p->drive.current_bandwidth_rad_s : motor->pwm_lag_s;
    motor->ringing_s = mechanical_s < 4 * electrical_s ? sqrt(electrical_s * mechanical_s) : 0;
}

/* Runs at a fixed output until the currents repeat, and returns the speed gained in a sector. */
static double speed_gain_rad_s(Motor *motor, double output) {
    double speed_rad_s = motor->params->operating.speed_rad_s;
    double sector_s = 1 / (speed_rad_s * motor->sectors_per_rad);
    motor_set_inputs(motor, output, 0);
    for (int i = 0; i < SETTLING_SECTORS; i++) {
        motor->sector = -1;
        motor->state.position = START_POSITION;
        motor->state.speed_rad_s = speed_rad_s;
        double left_s = sector_s;
        for (int steps = 0; left_s > 0 && steps < SETTLING_STEPS; steps++)
            left_s -= motor_step(motor, left_s).length_s;
        /* The next sector mirrors this one. */
        motor->state.open_a = -motor->state.open_a;
    }
    return motor->state.speed_rad_s - speed_rad_s;
}

static double limited(const Params *params, double output) {
    return fmin(fmax(output, params_output_min(params)), params_output_max(params));
}

/* Each commutation costs some torque, so friction takes more than the two-phase formula says. The
 * secant method finds how much, with a flywheel that holds the speed to a part in a million. */
static void settle_commutation(Motor *motor, double torqueless_output) {
    const Params *p = motor->params;
    double speed_rad_s = p->operating.speed_rad_s;
    Motor trial = *motor;
    set_inertia(&trial, 1e6 * p->motor.friction_nm_s_rad / (speed_rad_s * motor->sectors_per_rad));
    double before = torqueless_output, gain_before = -1e-6 * speed_rad_s, output = motor->output;
    for (int i = 0; i < SETTLING_TRIES; i++) {
        double gain = speed_gain_rad_s(&trial, output);
        double next = output - gain * (output - before) / (gain - gain_before);
        if (!isfinite(next) || fabs(gain) < 1e-12 * speed_rad_s)
            break;
        before = output;
        gain_before = gain;
        output = limited(p, next);
    }
    if (trial.sector != 0 || !isfinite(trial.state.pair_a + trial.state.open_a))
        return;
    trial.state.open_a = -trial.state.open_a;
    trial.state.speed_rad_s = speed_rad_s;
    trial.state.position = START_POSITION;
    set_inertia(&trial, motor->inertia_kg_m2);
    *motor = trial;
}

Motor motor_settled(const Params *params) {
    double speed_rad_s = params->operating.speed_rad_s;
    Demand demand = supply_demand(params, speed_rad_s, 0);
    bool holds = supply_meets(params, demand);
    Motor motor = {
        .params = params,
        .sectors_per_rad = 6 * params->motor.pole_pairs / TWO_PI,
        .output = limited(params, demand.output),
        .duty = fmin(fmax(demand.duty, supply_duty_min(params)), supply_duty_max(params)),
        .state = {.pair_a = holds ? demand.current_a : 0,
                  .speed_rad_s = speed_rad_s,
                  .position = START_POSITION},
    };
    motor.state.drive = params->drive.mode == MODE_CURRENT ? motor.state.pair_a : motor.output;
    if (params->drive.mode == MODE_VOLTAGE && params->drive.pwm_frequency_hz > 0)
        motor.pwm_lag_s = 0.5 / params->drive.pwm_frequency_hz;
    set_inertia(&motor, params_inertia_kg_m2(params));
    if (holds && demand.current_a > 0 && params->motor.inductance_h > 0) {
        double friction_nm = params->motor.friction_nm_s_rad * speed_rad_s;
        settle_commutation(&motor, supply_demand(params, speed_rad_s, -friction_nm).output);
    }
    return motor;
}
