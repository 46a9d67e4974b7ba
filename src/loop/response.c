#include "loop/response.h"

#include "loop/continuous.h"
#include "loop/pi-law.h"
#include "loop/sampled-plant.h"

/* Each keeps the work to a few seconds and the memory to some megabytes. */
static const double MAX_SAMPLES = 3e8;
enum { MAX_STEPS = 100000, SAMPLES_BETWEEN_CHECKS = 4096 };

typedef struct {
    double duration_s;
    size_t count;
    double *speeds_rad_s;
} Curve;

static double curve_time_s(const Curve *curve, size_t index) {
    return curve->duration_s * ((double)index / (double)(curve->count - 1));
}

static void report_overflow(GError **error, double time_s) {
    fail(error, TAUMAX_ERROR_REFUSED,
         _("The response grows beyond all bounds before %.3g s. Choose a shorter duration."),
         time_s);
}

static size_t continuous_speeds(const Params *params, StepInput input, bool delayed,
                                const Curve *curve, GCancellable *cancellable, GError **error) {
    Simulation simulation = {.input = input,
                             .delayed = delayed,
                             .duration_s = curve->duration_s,
                             .settled_fraction = 1e-5,
                             .max_steps = MAX_STEPS,
                             .cancellable = cancellable};
    g_auto(Trajectory) trajectory = continuous_simulate(params, &simulation);
    size_t reached =
        trajectory_sample(&trajectory, curve->duration_s, curve->count, curve->speeds_rad_s);
    if (reached == curve->count || g_cancellable_set_error_if_cancelled(cancellable, error))
        return reached;
    if (trajectory.end == TRAJECTORY_OVERFLOWED)
        report_overflow(error, curve_time_s(curve, reached));
    else
        fail(error, TAUMAX_ERROR_REFUSED,
             _("The response swings too often to follow beyond %.3g s. Choose a shorter duration."),
             trajectory_end_s(&trajectory));
    return reached;
}

static size_t sampled_speeds(const Params *params, StepInput input, const Curve *curve,
                             GCancellable *cancellable, GError **error) {
    double sample_s = params->drive.sample_time_s;
    double samples = curve->duration_s / sample_s + 2;
    if (samples > MAX_SAMPLES) {
        fail(error, TAUMAX_ERROR_REFUSED,
             _("The sampled model follows this loop for %.3g s at most. Choose a shorter duration, "
               "or the delay model."),
             MAX_SAMPLES * sample_s);
        return 0;
    }
    double load_nm = input == STEP_LOAD ? params->operating.load_torque_nm : 0;
    g_autoptr(SampledPlant) plant = sampled_plant_new(params, load_nm, (size_t)samples, error);
    if (!plant)
        return 0;

    PiLaw law = pi_law_of(params);
    law.least = -INFINITY;
    law.most = INFINITY;
    double first = 1 - sampled_plant_start_s(plant) / sample_s;
    double spacing = curve_time_s(curve, 1) / sample_s;
    size_t holds = 0;
    for (size_t i = 0; i < curve->count;) {
        double place = first + (double)i * spacing; /* in holds */
        for (size_t due = (size_t)(place + SAMPLE_TOLERANCE); holds < due; holds++) {
            if (holds % SAMPLES_BETWEEN_CHECKS == 0 &&
                g_cancellable_set_error_if_cancelled(cancellable, error))
                return i;
            double output = pi_law_step(&law, input == STEP_SETPOINT, sampled_plant_measure(plant));
            sampled_plant_hold(plant, output, load_nm);
            if (!isfinite(output))
                break;
        }
        size_t end = i + 1; /* of the points in this hold */
        while (end < curve->count && place >= (double)MAX(holds, 1) &&
               first + (double)end * spacing + SAMPLE_TOLERANCE < (double)holds + 1)
            end++;
        sampled_plant_speeds(plant, MAX(0, place - (double)holds), spacing, end - i,
                             curve->speeds_rad_s + i);
        for (; i < end; i++)
            if (!(fabs(curve->speeds_rad_s[i]) < MAX_RESPONSE_RAD_S)) {
                report_overflow(error, curve_time_s(curve, i));
                return i;
            }
    }
    return curve->count;
}

size_t response_speeds(const Params *params, StepInput input, ResponseModel model,
                       double duration_s, size_t count, double *speeds_rad_s,
                       GCancellable *cancellable, GError **error) {
    if (!(duration_s > 0 && isfinite(duration_s)) || count < 2) {
        fail(error, TAUMAX_ERROR_REFUSED,
             _("A response needs a duration above 0 and at least two points."));
        return 0;
    }
    if (input == STEP_LOAD && params->operating.load_torque_nm == 0) {
        memset(speeds_rad_s, 0, count * sizeof *speeds_rad_s);
        return count;
    }
    Curve curve = {duration_s, count, speeds_rad_s};
    if (model == RESPONSE_SAMPLED)
        return sampled_speeds(params, input, &curve, cancellable, error);
    return continuous_speeds(params, input, model == RESPONSE_DELAY, &curve, cancellable, error);
}
