#include "loop/continuous.h"

#include "loop/plant.h"
#include "loop/stepper.h"

/* A step's fourth difference may be this part of the distance from the final value, down to a
 * distance of NEAR_FRACTION of the response's size. That gives some 15 steps a swing. */
static const double TOLERANCE = 5e-4, NEAR_FRACTION = 0.02;
static const double SHORTEST_S = 1e-30, LONGEST_S = 1e40;
static const double RETRY_STEPS = 16;
enum { DAMPED_LEVELS = 4 /* above both the delay and a radian of the fastest swing */ };
enum { TIME_BITS = 48 /* a step must register in the time that it is added to */ };

/* What is known of a signal beforehand, to judge its error by. */
typedef struct {
    double final, size;
} Scale;

typedef struct {
    Trajectory trajectory;
    Stepper *stepper;
    Scale speed, filtered;
    bool stable;
    double delay; /* 1 unit, or 0 */
    int coarsest_level;
    Vector state;
    double now, unsettled_until;
    size_t oldest; /* the segment that is leaving the delay */
} Run;

double continuous_final_rad_s(const Params *params, StepInput input) {
    if (params->controller.ki > 0)
        return input == STEP_SETPOINT ? 1 / params->filter.gain : 0;
    Plant plant = plant_of(params);
    PlantGains gains = plant_gains(&plant, 0);
    double forward = params->controller.kp * gains.input;
    return (input == STEP_SETPOINT ? forward : gains.load * params->operating.load_torque_nm) /
           (gains.denominator + forward * params->filter.gain);
}

/* For a real s, s Y(s) is a mean of y(t) over about 1/s. The largest is near the peak of y. */
static void estimate_scales(Run *run, const Params *params, StepInput input, double duration_s) {
    Plant plant = plant_of(params);
    double delay_s = run->delay * run->trajectory.unit_s, final = run->trajectory.final_rad_s;
    run->speed = (Scale){final, 0};
    run->filtered = (Scale){final * params->filter.gain, 0};
    double s = 1 / duration_s;
    do {
        PlantGains gains = plant_gains(&plant, s);
        double forward = (params->controller.kp + params->controller.ki / s) * gains.input;
        double filter = params->filter.gain / (s / params->filter.cutoff_rad_s + 1);
        double drive = input == STEP_SETPOINT
                           ? forward / (params->controller.profile_time_s * s + 1)
                           : -gains.load * params->operating.load_torque_nm;
        double mean = drive / (gains.denominator + forward * filter * exp(-s * delay_s));
        run->speed.size = MAX(run->speed.size, mean);
        run->filtered.size = MAX(run->filtered.size, mean * filter);
        s *= 8;
    } while (s < 1e12);
    if (input == STEP_SETPOINT) { /* it settles against its final value, however high it peaks */
        run->speed.size = MIN(run->speed.size, run->speed.final);
        run->filtered.size = MIN(run->filtered.size, run->filtered.final);
    }
}

/* The steps of an unstable loop must follow its swing even while that is too small to see. */
static void limit_step(Run *run, const Loop *loop) {
    Crossovers crossovers = loop_crossovers(loop);
    run->stable = crossovers_stable_at(&crossovers, run->delay * loop->delay_s);
    run->coarsest_level = ilogb(LONGEST_S / loop->delay_s);
    if (crossovers.count == 0)
        return;
    int radian_level = ilogb(1 / (crossovers.at[crossovers.count - 1].omega_rad_s * loop->delay_s));
    if (run->stable)
        stepper_damp_from(run->stepper, MAX(radian_level, 0) + DAMPED_LEVELS);
    else
        run->coarsest_level = radian_level;
}

static double farthest(const double nodes[NODES], double from) {
    double distance = 0;
    for (int i = 0; i < NODES; i++)
        distance = MAX(distance, fabs(nodes[i] - from));
    return distance;
}

/* 1 is just tolerable. */
static double signal_error(const double nodes[NODES], const Scale *scale) {
    double difference = nodes[0] + nodes[4] - 4 * (nodes[1] + nodes[3]) + 6 * nodes[2];
    double magnitude = farthest(nodes, 0), distance = farthest(nodes, scale->final);
    double size = CLAMP(distance, NEAR_FRACTION * scale->size, MAX(magnitude, scale->size));
    return isfinite(difference) ? fabs(difference) / (TOLERANCE * size + DBL_MIN) : INFINITY;
}

static double stride_error(const Run *run, const Stride *stride) {
    double speed = signal_error(stride->speed, &run->speed);
    double filtered = signal_error(stride->filtered, &run->filtered);
    double delayed = signal_error(stride->delayed, &run->filtered);
    return MAX(speed, MAX(filtered, delayed));
}

/* Reads the delayed values that lie in the past, and returns how many those are. */
static int recall(const Run *run, double length, double delayed[NODES]) {
    size_t index = run->oldest, count = run->trajectory.segments->len;
    for (int node = 0; node < NODES; node++) {
        double ahead = length * node / LAST_NODE - run->delay;
        if (ahead > 0)
            return node;
        delayed[node] = 0;
        if (run->now + ahead <= 0)
            continue;
        while (index + 1 < count &&
               trajectory_segment(&run->trajectory, index + 1)->start <= run->now + ahead)
            index++;
        const Segment *past = trajectory_segment(&run->trajectory, index);
        delayed[node] =
            quartic_at(&past->filtered, (run->now - past->start + ahead) / past->length);
    }
    return NODES;
}

/* A step starts at a multiple of its length, so it never straddles a kink that the delay repeats.
 * Nor may it be so long that its nodes could miss a detail of the past that it feeds on. */
static bool step_fits(const Run *run, double length) {
    if (run->now / length != floor(run->now / length))
        return false;
    for (size_t i = run->oldest; i < run->trajectory.segments->len; i++) {
        const Segment *past = trajectory_segment(&run->trajectory, i);
        if (past->start >= run->now - run->delay + length)
            break;
        if (2 * past->length < length)
            return false;
    }
    return true;
}

static void accept(Run *run, double length, const Stride *stride) {
    Segment segment = {run->now, length, quartic_through(stride->speed),
                       quartic_through(stride->filtered)};
    GArray *segments = run->trajectory.segments;
    g_array_append_val(segments, segment);
    run->state = stride->state;
    run->now += length;
    while (run->oldest + 1 < segments->len &&
           trajectory_segment(&run->trajectory, run->oldest + 1)->start <= run->now - run->delay)
        run->oldest++;
}

/* Takes the longest tolerable step up to `*level`, and leaves there the level to try next. */
static Stride next_stride(Run *run, int *level, double *length) {
    int finest = stepper_finest_level(run->stepper);
    if (run->now > 0)
        finest = MAX(finest, ilogb(run->now) - TIME_BITS);
    for (*level = MAX(finest, MIN(*level, run->coarsest_level));; --*level) {
        *length = ldexp(1, *level);
        if (*level > finest && !step_fits(run, *length))
            continue;
        Stride stride = {.state = run->state};
        stepper_take(run->stepper, *level, recall(run, *length, stride.delayed), &stride);
        double error = stride_error(run, &stride);
        if (error <= 1 || *level == finest) {
            /* Doubling a step makes its error 16 times as large. The trace of a mode much faster
             * than the step does not grow so, and so a longer step is tried now and then anyway. */
            *level += error < 1.0 / 20 || fmod(run->now / *length + 1, RETRY_STEPS) == 0;
            return stride;
        }
    }
}

/* Whether it has kept near its final value for as long as it took to get there. A load step
 * starts at that value, and must leave it first. */
static bool has_settled(Run *run, const Stride *stride, double fraction) {
    if (farthest(stride->speed, run->speed.final) > fraction * run->speed.size ||
        farthest(stride->filtered, run->filtered.final) > fraction * run->filtered.size)
        run->unsettled_until = run->now;
    return run->stable && run->unsettled_until > 0 &&
           run->now > 2 * (run->unsettled_until + run->delay);
}

static TrajectoryEnd integrate(Run *run, const Simulation *simulation, int level) {
    for (unsigned steps = 0; steps < simulation->max_steps; steps++) {
        if (steps % 256 == 0 && g_cancellable_is_cancelled(simulation->cancellable))
            return TRAJECTORY_CANCELLED;
        double length;
        Stride stride = next_stride(run, &level, &length);
        if (!(fabs(stride.speed[LAST_NODE]) < MAX_RESPONSE_RAD_S))
            return TRAJECTORY_OVERFLOWED;
        accept(run, length, &stride);
        if (trajectory_time_s(&run->trajectory, steps, 1) >= simulation->duration_s)
            return TRAJECTORY_COMPLETE;
        if (has_settled(run, &stride, simulation->settled_fraction))
            return TRAJECTORY_SETTLED;
    }
    return TRAJECTORY_TOO_LONG;
}

Trajectory continuous_simulate(const Params *params, const Simulation *simulation) {
    Loop loop = loop_of(params);
    bool setpoint = simulation->input == STEP_SETPOINT;
    Run run = {.trajectory = {.segments = g_array_sized_new(false, false, sizeof(Segment), 128),
                              .unit_s = loop.delay_s,
                              .final_rad_s = continuous_final_rad_s(params, simulation->input)},
               .delay = simulation->delayed,
               .state = stepper_initial_state()};
    /* With all of the delay in the feedback path, the set-point would only act that much sooner. */
    if (setpoint && simulation->delayed)
        run.trajectory.start_s = delays_at(params, params->operating.speed_rad_s).forward_s;

    double span_s = CLAMP(simulation->duration_s - run.trajectory.start_s, SHORTEST_S, LONGEST_S);
    double first_s = fmin(loop.delay_s, span_s) / 8;
    g_autoptr(Stepper) stepper =
        stepper_new(params, setpoint, setpoint ? 0 : params->operating.load_torque_nm, loop.delay_s,
                    run.delay, first_s / 4);
    run.stepper = stepper;
    estimate_scales(&run, params, simulation->input, span_s);
    limit_step(&run, &loop);
    run.trajectory.end = integrate(&run, simulation, ilogb(first_s / loop.delay_s));
    return run.trajectory;
}
