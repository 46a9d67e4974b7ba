/* Closes the loop around the simulated motor with the compiled c-float and c-fixed headers. */
#include "firmware.h"
#include "loop/sampled-plant.h"
#include "support/support.h"

enum { POINTS = 200 };

typedef struct {
    const char *name;
    double tolerance; /* as a share of the response's size */
} Target;

static const Target targets[] = {{"c-float", 1e-3}, {"c-fixed", 1e-2}};

typedef struct {
    double speed_rad_s, output; /* where it has settled before the step */
    double step_rad_s, load_nm, duration_s;
} Trial;

/* The changes in speed at POINTS evenly spaced times. */
static void run_linear(const Params *p, const DriveController *pi, Trial trial, double *speeds) {
    double sample_s = p->drive.sample_time_s;
    g_autoptr(SampledPlant) plant =
        sampled_plant_new(p, trial.load_nm, (size_t)(trial.duration_s / sample_s) + 3, NULL);
    double setpoint_rad_s = p->filter.gain * trial.speed_rad_s + trial.step_rad_s;
    pi->start(pi->data, trial.speed_rad_s, trial.output);
    size_t holds = 0;
    for (int i = 0; i < POINTS; i++) {
        double time_s = trial.duration_s * i / (POINTS - 1);
        double place = (time_s - sampled_plant_start_s(plant)) / sample_s + 1;
        for (; holds < (size_t)(place + SAMPLE_TOLERANCE); holds++) {
            double measured_rad_s = trial.speed_rad_s + sampled_plant_measure(plant);
            double output = pi->step(pi->data, setpoint_rad_s, measured_rad_s);
            sampled_plant_hold(plant, output - trial.output, trial.load_nm);
        }
        speeds[i] = sampled_plant_speed(plant, fmax(0, place - (double)holds));
    }
}

/* From the middle of the output's range, and small enough to stay inside it. */
static Trial small_step(const Params *p, StepInput input) {
    double least = params_output_min(p), most = params_output_max(p);
    bool amperes = p->drive.mode == MODE_CURRENT;
    double output_per_nm =
        (amperes ? 1 : p->motor.resistance_ohm / p->drive.voltage_v) / p->motor.kt_nm_a;
    double output_per_rad_s = output_per_nm * p->motor.friction_nm_s_rad + p->controller.kp +
                              (amperes ? 0 : p->motor.ke_v_s_rad / p->drive.voltage_v);
    double step_rad_s = fmin(p->operating.speed_rad_s / 2, (most - least) / output_per_rad_s / 50);
    Analysis analysis = analyze(p);
    StepFigures figures = response_figures(&analysis, input);
    return (Trial){
        .speed_rad_s = p->operating.speed_rad_s,
        .output = p->controller.ki > 0 ? (least + most) / 2 : 0,
        .step_rad_s = input == STEP_SETPOINT ? step_rad_s : 0,
        .load_nm = input == STEP_LOAD ? step_rad_s * output_per_rad_s / output_per_nm : 0,
        .duration_s = fmin(response_duration_s(&analysis, &figures), 5e4 * p->drive.sample_time_s),
    };
}

static void assert_follows_sampled_model(Params p, const Target *target) {
    DriveController pi = firmware_load(&p, target->name);
    for (StepInput input = STEP_SETPOINT; input <= STEP_LOAD; input++) {
        Trial trial = small_step(&p, input);
        double expected[POINTS], actual[POINTS], size = 0, worst = 0;
        p.operating.load_torque_nm =
            input == STEP_LOAD ? trial.load_nm : p.operating.load_torque_nm;
        g_assert_cmpuint(response_speeds(&p, input, RESPONSE_SAMPLED, trial.duration_s, POINTS,
                                         expected, NULL, NULL),
                         ==, POINTS);
        run_linear(&p, &pi, trial, actual);
        for (int i = 0; i < POINTS; i++) {
            expected[i] *= input == STEP_SETPOINT ? trial.step_rad_s : 1;
            g_assert_true(isfinite(actual[i]));
            size = fmax(size, fabs(expected[i]));
            worst = fmax(worst, fabs(actual[i] - expected[i]));
        }
        g_test_message("off by %.2g of %.3g rad/s, at %.4g rad/s", worst / size, size,
                       trial.speed_rad_s);
        g_assert_cmpfloat(worst, <, target->tolerance * size);
    }
}

/* The defaults with changes such as "drive.mode=current,controller.kp=0.005". */
static Params params_with(const char *changes) {
    Params p = params_default();
    g_auto(GStrv) words = g_strsplit_set(changes, "=,", -1);
    for (char **word = words; *word; word += 2)
        g_assert_true(param_parse(param_lookup(word[0]), &p, word[1], NULL, NULL));
    return p;
}

#define CURRENT_MODE "drive.mode=current,controller.kp=0.004,controller.ki=0.06"
#define TI_GAINS "controller.kp=0.122e-3,controller.ki=0.366e-3"
#define TINY_MOTOR                                                                                 \
    "motor.resistance=30,motor.inductance=60e-6,motor.inertia=1e-10,motor.kt=4e-4,motor.ke=4e-4,"  \
    "drive.voltage=3,operating.speed=40000 rpm,goal.speed-max=60000 rpm,"
#define TRACTION_MOTOR                                                                             \
    "motor.resistance=0.02,motor.inductance=2e-4,motor.inertia=0.1,motor.load-inertia=100,"        \
    "motor.kt=1.2,motor.ke=1.2,motor.pole-pairs=4,drive.voltage=800,drive.current-limit=900,"      \
    "drive.sample-time=1e-4,operating.speed=3000 rpm,"

static void test_named_drives(const void *target) {
    const char *const drives[] = {
        "",
        TI_GAINS,
        CURRENT_MODE,
        "controller.profile-time=0.03,filter.gain=1.5,sensor.type=encoder",
        "controller.ki=0,drive.duty-min=-1",
        "controller.kp=0,controller.ki=0.01",
        TINY_MOTOR "controller.kp=2e-4,controller.ki=0.01",
        TINY_MOTOR
        "drive.mode=current,drive.current-limit=0.1,controller.kp=1e-5,controller.ki=1e-4",
        TRACTION_MOTOR "controller.kp=0.01,controller.ki=0.008",
        TRACTION_MOTOR "drive.mode=current,controller.kp=400,controller.ki=400",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(drives); i++)
        assert_follows_sampled_model(params_with(drives[i]), target);
}

static void test_random_drives(const void *target) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int tested = 0; tested < 6;) {
        Params p = random_drive(rand);
        p.controller.profile_time_s = tested % 2 * 9 * p.drive.sample_time_s;
        Analysis analysis = analyze(&p);
        if (!analysis_is_safe(&analysis) || analysis.peak_sensitivity > 4)
            continue;
        assert_follows_sampled_model(p, target);
        tested++;
    }
}

/* Asks for `beyond_rad_s`, which is out of reach, for `held` samples. Then asks for 600 rad/s, and
 * counts the samples until the speed stays within 1 % of that. */
static size_t recovery_samples(const Params *p, const DriveController *pi, double beyond_rad_s,
                               size_t held) {
    size_t samples = held + 1000, recovered = 0;
    g_autoptr(SampledPlant) plant = sampled_plant_new(p, 0, samples, NULL);
    double limit = beyond_rad_s > 0 ? params_output_max(p) : params_output_min(p);
    pi->start(pi->data, 0, 0);
    for (size_t k = 0; k < samples; k++) {
        double output =
            pi->step(pi->data, k < held ? beyond_rad_s : 600, sampled_plant_measure(plant));
        sampled_plant_hold(plant, output, 0);
        g_assert_true(output >= params_output_min(p) && output <= params_output_max(p));
        if (k == held - 1 || k == held)
            g_assert_true((fabs(output - limit) < 1e-6) == (k < held));
        if (k >= held && fabs(sampled_plant_speed(plant, 1) - 600) > 6)
            recovered = k + 1 - held;
    }
    return recovered;
}

static void test_recovers_from_saturation(const void *data) {
    const Target *target = data;
    const char *const drives[] = {"", CURRENT_MODE ",drive.current-limit=2,motor.friction=4e-5"};
    for (size_t i = 0; i < G_N_ELEMENTS(drives); i++) {
        Params p = params_with(drives[i]);
        DriveController pi = firmware_load(&p, target->name);
        for (int sign = -1; sign <= 1; sign += 2) {
            size_t after_brief = recovery_samples(&p, &pi, sign * 1500, 1000);
            g_assert_cmpuint(after_brief, <, 500);
            g_assert_cmpuint(recovery_samples(&p, &pi, sign * 1500, 30000), ==, after_brief);
        }
    }
}

/* The three-phase motor with its real sensor, against the drive model's own controller. */
static void test_large_step(const void *data) {
    const Target *target = data;
    const char *const drives[] = {
        "operating.speed=1500 rpm,drive.duty-max=0.6,motor.load-inertia=5e-6",
        "operating.speed=1500 rpm,drive.current-limit=0.3,sensor.type=encoder," CURRENT_MODE,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(drives); i++) {
        Params p = params_with(drives[i]);
        DriveController pi = firmware_load(&p, target->name);
        DriveExperiment step = {STEP_SETPOINT, .to_rad_s = 6000 * RAD_S_PER_RPM, .duration_s = 1};
        DrivePoint expected[POINTS], actual[POINTS];
        g_assert_cmpuint(drive_simulate(&p, &step, POINTS, expected, NULL, NULL), ==, POINTS);
        step.controller = &pi;
        g_assert_cmpuint(drive_simulate(&p, &step, POINTS, actual, NULL, NULL), ==, POINTS);

        double size_rad_s = step.to_rad_s - p.operating.speed_rad_s;
        int saturated = 0;
        for (int k = 0; k < POINTS; k++) {
            assert_close(actual[k].speed_rad_s, expected[k].speed_rad_s, 0,
                         target->tolerance * size_rad_s);
            g_assert_cmpfloat(actual[k].speed_rad_s, <, step.to_rad_s + 0.1 * size_rad_s);
            saturated += is_close(actual[k].output, params_output_max(&p), 1e-6, 0);
        }
        g_assert_cmpint(saturated, >=, 5);
        assert_close(actual[POINTS - 1].speed_rad_s, step.to_rad_s, 5e-3, 0);
    }
}

static void add_test(const Target *target, const char *name, GTestDataFunc test) {
    g_autofree char *path = g_strdup_printf("/closed-loop/%s/%s", target->name, name);
    g_test_add_data_func(path, target, test);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    for (const Target *target = targets; target < targets + G_N_ELEMENTS(targets); target++) {
        add_test(target, "named-drives", test_named_drives);
        add_test(target, "random-drives", test_random_drives);
        add_test(target, "recovers-from-saturation", test_recovers_from_saturation);
        add_test(target, "large-step", test_large_step);
    }
    return g_test_run();
}
