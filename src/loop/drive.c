#include "loop/drive.h"

#include "base/number.h"
#include "loop/pi-law.h"
#include "loop/sensor.h"

/* These keep the work to some seconds, and the readings on their way to some megabytes. */
static const double MAX_STEPS = 4e7, MAX_READINGS = 4e6;
static const double STEPS_A_SAMPLE = 2, STEPS_AN_EDGE = 5; /* at the least */
enum { STEPS_BETWEEN_CHECKS = 4096 };

/* Sample k reads the sensor at k T_s − feedback_s, and its output applies at k T_s + forward_s. */
typedef struct {
    const Params *params;
    const DriveExperiment *experiment;
    GCancellable *cancellable;
    Motor motor;
    Sensor *sensor;
    PiLaw law;
    double feedback_s, forward_s, unload_s;
    double *readings_rad_s; /* a ring, by sample */
    size_t ring_size, samples, read, applied;
    size_t steps, max_steps;
    DrivePoint now;
} Drive;

static void drive_clear(Drive *drive) {
    sensor_free(drive->sensor);
    g_free(drive->readings_rad_s);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drive, drive_clear)

static double reading_time_s(const Drive *drive) {
    if (drive->read == drive->samples)
        return INFINITY;
    return (double)drive->read * drive->params->drive.sample_time_s - drive->feedback_s;
}

static double output_time_s(const Drive *drive) {
    return (double)drive->applied * drive->params->drive.sample_time_s + drive->forward_s;
}

static void take_reading(Drive *drive) {
    double time_s = reading_time_s(drive);
    double angle_rad =
        time_s < 0 ? drive->params->operating.speed_rad_s * time_s : motor_angle_rad(&drive->motor);
    drive->readings_rad_s[drive->read++ % drive->ring_size] =
        sensor_read_rad_s(drive->sensor, time_s, angle_rad);
}

static void apply_output(Drive *drive) {
    const DriveController *other = drive->experiment->controller;
    double setpoint_rad_s = drive->now.setpoint_rad_s;
    double measured_rad_s = drive->readings_rad_s[drive->applied++ % drive->ring_size];
    double output = other ? other->step(other->data, setpoint_rad_s, measured_rad_s)
                          : pi_law_step(&drive->law, setpoint_rad_s, measured_rad_s);
    drive->now.measured_rad_s = measured_rad_s;
    motor_set_inputs(&drive->motor, fmin(fmax(output, drive->law.least), drive->law.most),
                     drive->motor.load_nm);
}

/* Times that differ by rounding alone are one instant. */
static bool is_due(const Drive *drive, double time_s) {
    return time_s <= drive->now.time_s * (1 + 1e-14) + 1e-12 * drive->params->drive.sample_time_s;
}

/* Handles all that is due, and returns the time of the next event. */
static double handle_events(Drive *drive) {
    if (is_due(drive, drive->unload_s)) {
        motor_set_inputs(&drive->motor, drive->motor.output, 0);
        drive->unload_s = INFINITY;
    }
    while (is_due(drive, reading_time_s(drive)))
        take_reading(drive);
    if (is_due(drive, output_time_s(drive)))
        apply_output(drive);
    return fmin(drive->unload_s, fmin(reading_time_s(drive), output_time_s(drive)));
}

static void watch_currents(Drive *drive) {
    DrivePoint *now = &drive->now;
    motor_currents(&drive->motor, now->current_a);
    for (int i = 0; i < PHASES; i++) {
        now->least_current_a[i] = MIN(now->least_current_a[i], now->current_a[i]);
        now->most_current_a[i] = MAX(now->most_current_a[i], now->current_a[i]);
    }
}

static void forget_currents(Drive *drive) {
    motor_currents(&drive->motor, drive->now.current_a);
    for (int i = 0; i < PHASES; i++)
        drive->now.least_current_a[i] = drive->now.most_current_a[i] = drive->now.current_a[i];
}

static bool refuse_duration(GError **error, double longest_s) {
    return refuse(error,
                  _("The drive model would take too long to follow this loop beyond %s. Choose a "
                    "shorter duration, or a linear model."),
                  number_time(longest_s, 3).text);
}

static bool run_motor(Drive *drive, double until_s, GError **error) {
    Motor *motor = &drive->motor;
    double *time_s = &drive->now.time_s;
    while (*time_s < until_s) {
        if (drive->steps++ % STEPS_BETWEEN_CHECKS == 0) {
            if (g_cancellable_set_error_if_cancelled(drive->cancellable, error))
                return false;
            if (drive->steps > drive->max_steps)
                return refuse_duration(error, *time_s);
        }
        double left_s = until_s - *time_s;
        MotorStep step = motor_step(motor, left_s);
        *time_s = step.length_s < left_s ? *time_s + step.length_s : until_s;
        if (!(fabs(motor->state.speed_rad_s) + fabs(motor->state.pair_a) < 1e100))
            return refuse(error, _("The drive model overflows after %s. Check the motor's values."),
                          number_time(*time_s, 3).text);
        if (step.edge != 0)
            sensor_note_edge(drive->sensor, motor, step.edge, *time_s - step.edge_age_s);
        watch_currents(drive);
    }
    return true;
}

static bool take_point(Drive *drive, double time_s, DrivePoint *point, GError **error) {
    for (;;) {
        double event_s = handle_events(drive);
        if (is_due(drive, time_s))
            break;
        if (!run_motor(drive, fmin(event_s, time_s), error))
            return false;
    }
    *point = drive->now;
    point->time_s = time_s;
    point->speed_rad_s = drive->motor.state.speed_rad_s;
    point->duty = drive->motor.duty;
    point->output = drive->motor.output;
    forget_currents(drive);
    return true;
}

/* Beyond this the work is surely too much. It may be so sooner, which shows only on the way. */
static double longest_duration_s(const Params *params, double speed_rad_s) {
    return MAX_STEPS / (STEPS_A_SAMPLE / params->drive.sample_time_s +
                        STEPS_AN_EDGE / sensor_edge_interval_s(params, speed_rad_s));
}

static bool plan_samples(Drive *drive, GError **error) {
    const Params *params = drive->params;
    double duration_s = drive->experiment->duration_s, sample_s = params->drive.sample_time_s;
    double longest_s = longest_duration_s(params, params->operating.speed_rad_s);
    if (duration_s > longest_s)
        return refuse_duration(error, longest_s);

    Delays delays = delays_at(params, params->operating.speed_rad_s);
    drive->feedback_s = delays.sampling_s - delays.forward_s + delays.extra_s;
    drive->forward_s = delays.forward_s - sample_s / 2;
    double on_their_way = fmin(drive->feedback_s, duration_s) / sample_s + 4;
    if (on_their_way > MAX_READINGS)
        return refuse(error, _("The delay holds too many samples for the drive model. Choose a "
                               "shorter duration, or the delay model."));
    drive->samples = (size_t)(duration_s / sample_s) + 2;
    drive->ring_size = (size_t)on_their_way;
    drive->readings_rad_s = g_new0(double, drive->ring_size);
    return true;
}

static void start_settled(Drive *drive) {
    const Params *params = drive->params;
    const DriveExperiment *experiment = drive->experiment;
    double speed_rad_s = params->operating.speed_rad_s;
    drive->motor = motor_settled(params);
    drive->sensor = sensor_new(params, reading_time_s(drive));
    drive->law = pi_law_of(params);
    drive->now.setpoint_rad_s = pi_law_settle(&drive->law, speed_rad_s, drive->motor.output);
    drive->now.measured_rad_s = speed_rad_s;
    if (experiment->controller)
        experiment->controller->start(experiment->controller->data, speed_rad_s,
                                      drive->motor.output);
    forget_currents(drive);

    if (experiment->input == STEP_LOAD) {
        motor_set_inputs(&drive->motor, drive->motor.output, params->operating.load_torque_nm);
        drive->unload_s = experiment->duration_s / 2;
    } else {
        drive->now.setpoint_rad_s = drive->now.setpoint_rad_s - speed_rad_s + experiment->to_rad_s;
        drive->unload_s = INFINITY;
    }
}

static bool check_experiment(const DriveExperiment *experiment, size_t count, GError **error) {
    if (!(experiment->duration_s > 0 && isfinite(experiment->duration_s)) || count < 2)
        return refuse(error, _("A response needs a duration above 0 and at least two points."));
    if (experiment->input == STEP_SETPOINT && !isfinite(experiment->to_rad_s))
        return refuse(error, _("The speed to step to must be a number."));
    return true;
}

size_t drive_simulate(const Params *params, const DriveExperiment *experiment, size_t count,
                      DrivePoint *points, GCancellable *cancellable, GError **error) {
    g_auto(Drive) drive = {.params = params,
                           .experiment = experiment,
                           .cancellable = cancellable,
                           .max_steps = (size_t)MAX_STEPS + count};
    if (!check_experiment(experiment, count, error) || !plan_samples(&drive, error))
        return 0;
    start_settled(&drive);
    for (size_t i = 0; i < count; i++) {
        double time_s = experiment->duration_s * ((double)i / (double)(count - 1));
        if (!take_point(&drive, time_s, &points[i], error))
            return i;
    }
    return count;
}

/* How long the linear loop takes at a speed. An unstable one gets time to show its limit cycle. */
static double linear_duration_s(const Params *params, StepInput input, double speed_rad_s) {
    Params there = *params;
    there.motor.model = MOTOR_FULL;
    there.operating.speed_rad_s = speed_rad_s;
    Analysis analysis = analyze(&there);
    StepFigures figures = response_figures(&analysis, input);
    return response_duration_s(&analysis, &figures) * (analysis_is_safe(&analysis) ? 1 : 2);
}

/* How long the step takes with the output at its limit. */
static double slew_time_s(const Params *params, double change_rad_s) {
    double voltage_s = params_mechanical_time_s(params) *
                       fmin(2 * fabs(change_rad_s) / params->operating.speed_rad_s, 4);
    if (params->drive.mode == MODE_VOLTAGE)
        return voltage_s;
    double top_rad_s = params->drive.voltage_v / params->motor.ke_v_s_rad;
    double momentum = params_inertia_kg_m2(params) * fmin(fabs(change_rad_s), 2 * top_rad_s);
    return fmax(voltage_s,
                1.25 * momentum / (params->motor.kt_nm_a * params->drive.current_limit_a));
}

double drive_duration_s(const Params *params, const DriveExperiment *experiment) {
    double from_rad_s = params->operating.speed_rad_s, fastest_rad_s = from_rad_s, duration_s;
    if (experiment->input == STEP_LOAD) {
        duration_s = 2 * linear_duration_s(params, STEP_LOAD, from_rad_s);
    } else {
        double to_rad_s = fmax(fabs(experiment->to_rad_s), from_rad_s / 20);
        double top_rad_s = params->drive.voltage_v / params->motor.ke_v_s_rad;
        fastest_rad_s = fmax(from_rad_s, fmin(to_rad_s, top_rad_s));
        duration_s = linear_duration_s(params, STEP_SETPOINT, to_rad_s) +
                     slew_time_s(params, experiment->to_rad_s - from_rad_s) +
                     delays_at(params, from_rad_s).sensor_s;
    }
    return response_round_up_s(fmin(duration_s, longest_duration_s(params, fastest_rad_s) / 10));
}
