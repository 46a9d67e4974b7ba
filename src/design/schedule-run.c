#include "design/schedule-run.h"

/* Shares of the way from the lowest speed to the highest. */
static const double legs[] = {0.5, 1, 0.5, 0};
static const double LEAD_IN = 0.25; /* of a leg */
enum { LEGS = G_N_ELEMENTS(legs) };

ScheduledLaw scheduled_law_of(const Params *params, const Schedule *schedule) {
    Params lowest = schedule_params(params, schedule->points[0]);
    return (ScheduledLaw){*schedule, pi_law_of(&lowest), params->drive.sample_time_s};
}

/* The integral takes up the change of the proportional term, as far as it would show. */
static void change_gains(PiLaw *law, double kp, double integral_gain) {
    double sum = law->kp * law->error + law->integral, move = (law->kp - kp) * law->error;
    if (sum > law->most)
        move = fmax(move - (sum - law->most), 0);
    else if (sum < law->least)
        move = fmin(move + (law->least - sum), 0);
    law->integral += move;
    law->kp = kp;
    law->integral_gain = integral_gain;
}

static void law_start(void *data, double speed_rad_s, double output) {
    pi_law_settle(&((ScheduledLaw *)data)->law, speed_rad_s, output);
}

static double law_step(void *data, double setpoint_rad_s, double measured_rad_s) {
    ScheduledLaw *self = data;
    PiLaw *law = &self->law;
    double lower_rad_s = CLAMP(setpoint_rad_s, fmin(law->filtered, 0), fmax(law->filtered, 0));
    SchedulePoint gains = schedule_at(&self->schedule, fabs(lower_rad_s) / law->filter_gain);
    change_gains(law, gains.kp, gains.ki * self->sample_time_s / 2);
    return pi_law_step(law, setpoint_rad_s, measured_rad_s);
}

DriveController scheduled_law_controller(ScheduledLaw *law) {
    return (DriveController){law_start, law_step, law};
}

/* Stands between the drive and a controller, and gives it the run's set-points. */
typedef struct {
    const Params *params;
    const DriveController *controller;
    double leg_s, samples;
} Tour;

static double speed_at_share(const Params *params, double share) {
    return (1 - share) * params->goal.speed_min_rad_s + share * params->goal.speed_max_rad_s;
}

static double tour_setpoint_rad_s(const Tour *tour, double time_s) {
    double leg = fmin(time_s / tour->leg_s - LEAD_IN, LEGS - 1);
    return tour->params->filter.gain * speed_at_share(tour->params, leg < 0 ? 0 : legs[(int)leg]);
}

static void tour_start(void *data, double speed_rad_s, double output) {
    const DriveController *controller = ((Tour *)data)->controller;
    controller->start(controller->data, speed_rad_s, output);
}

static double tour_step(void *data, double unused, double measured_rad_s) {
    Tour *tour = data;
    double time_s = tour->samples++ * tour->params->drive.sample_time_s;
    return tour->controller->step(tour->controller->data, tour_setpoint_rad_s(tour, time_s),
                                  measured_rad_s);
}

double schedule_run_duration_s(const Params *params, const Schedule *schedule) {
    Params fixed = schedule_params(params, schedule->fixed);
    double leg_s = 0;
    for (int i = 0; i < LEGS; i++) {
        fixed.operating.speed_rad_s = speed_at_share(params, i ? legs[i - 1] : 0);
        DriveExperiment step = {STEP_SETPOINT, .to_rad_s = speed_at_share(params, legs[i])};
        leg_s = fmax(leg_s, drive_duration_s(&fixed, &step));
    }
    return (LEAD_IN + LEGS) * leg_s;
}

size_t schedule_run(const Params *params, const DriveController *controller, double duration_s,
                    size_t count, DrivePoint *points, GCancellable *cancellable, GError **error) {
    Params from_lowest = *params;
    from_lowest.operating.speed_rad_s = params->goal.speed_min_rad_s;
    Tour tour = {params, controller, .leg_s = duration_s / (LEAD_IN + LEGS)};
    DriveController guide = {tour_start, tour_step, &tour};
    DriveExperiment experiment = {STEP_SETPOINT, params->goal.speed_min_rad_s, duration_s, &guide};
    count = drive_simulate(&from_lowest, &experiment, count, points, cancellable, error);
    for (size_t i = 0; i < count; i++)
        points[i].setpoint_rad_s = tour_setpoint_rad_s(&tour, points[i].time_s);
    return count;
}
