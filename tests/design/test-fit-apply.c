#include "design/fit-apply.h"
#include "loop/drive.h"
#include "support/support.h"

/* Open-loop firmware: it steps its output about the settled one, and logs at each sample. */
typedef struct {
    Recording *log;
    size_t rows, rows_a_step;
    double settled, step, sample_s;
} Logger;

static void start(void *data, G_GNUC_UNUSED double speed_rad_s, double output) {
    ((Logger *)data)->settled = output;
}

static double sample(void *data, G_GNUC_UNUSED double setpoint_rad_s, double measured_rad_s) {
    static const double levels[] = {0, 1, 0, -1, 1, -1, 0};
    Logger *logger = data;
    size_t row = logger->rows++;
    double level = levels[row / logger->rows_a_step % G_N_ELEMENTS(levels)];
    double output = logger->settled + logger->step * level;
    if (row < logger->log->count) {
        logger->log->time_s[row] = (double)row * logger->sample_s;
        logger->log->input[row] = output;
        logger->log->speed[row] = measured_rad_s;
    }
    return output;
}

static Recording *record(const Params *params, double step, double hold_s) {
    Logger logger = {.step = step, .sample_s = params->drive.sample_time_s};
    logger.rows_a_step = (size_t)(hold_s / logger.sample_s);
    Recording *log = logger.log = recording_new(7 * logger.rows_a_step, true, false);
    DriveController controller = {start, sample, &logger};
    DriveExperiment experiment = {STEP_SETPOINT, 0, 7.1 * hold_s, &controller};
    DrivePoint ends[2];
    g_assert_cmpuint(drive_simulate(params, &experiment, 2, ends, NULL, NULL), ==, 2);

    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    double noise = 0.03 * (log->speed[2 * logger.rows_a_step - 1] - log->speed[0]);
    for (size_t i = 0; i < log->count; i++)
        log->speed[i] += noise * g_rand_double_range(rand, -1, 1);
    log->driven_by = params->drive.mode == MODE_CURRENT ? DRIVEN_BY_CURRENT : DRIVEN_BY_DUTY;
    log->input_scale = log->speed_scale_rad_s = 1;
    return log;
}

static Params params_with(const char *changes) {
    Params params = params_default();
    g_auto(GStrv) words = g_strsplit_set(changes, " =", -1);
    for (char **word = words; *word; word += 2)
        g_assert_true(param_parse(param_lookup(word[0]), &params, word[1], NULL, NULL));
    return params;
}

typedef struct {
    const char *name, *changes;
    double step, hold_s;
} Drive;

static const Drive drives[] = {
    {"bare", "drive.extra-delay=0", 0.1, 0.08},
    {"loaded", "motor.load-inertia=6e-6 drive.extra-delay=4ms", 0.1, 0.25},
    {"slow", "motor.load-inertia=3e-6 drive.extra-delay=2ms operating.speed=1500rpm", 0.04, 0.2},
    {"wide-steps", "motor.load-inertia=1e-5 drive.extra-delay=3ms operating.speed=4000rpm", 0.3,
     0.4},
    {"many-poles",
     "motor.pole-pairs=7 motor.load-inertia=5e-6 operating.speed=3000rpm sensor.window=6 "
     "drive.extra-delay=1.5ms motor.friction=5e-6",
     0.05, 0.25},
    {"inductive",
     "motor.inductance=6mH motor.load-inertia=1e-6 operating.speed=2000rpm sensor.type=encoder "
     "drive.extra-delay=1ms drive.sample-time=0.5ms drive.pwm-frequency=2kHz",
     0.02, 0.1},
    {"encoder",
     "sensor.type=encoder sensor.window=4 drive.sample-time=2ms drive.delay-samples=1 "
     "motor.load-inertia=2e-5 drive.extra-delay=7ms",
     0.1, 0.6},
    {"current",
     "drive.mode=current sensor.type=encoder motor.load-inertia=1e-5 drive.extra-delay=3ms", 0.3,
     0.1},
    {"current-with-friction",
     "drive.mode=current motor.friction=4e-5 motor.load-inertia=4e-6 drive.extra-delay=2ms", 0.2,
     0.5},
};

static void drive_model_gives_its_values_back(const void *data) {
    const Drive *drive = data;
    Params truth = params_with(drive->changes), guess = truth;
    g_autoptr(Recording) log = record(&truth, drive->step, drive->hold_s);
    g_autoptr(Fit) fit = fit_recording(log, -INFINITY, INFINITY, NULL, NULL);
    g_assert_cmpint(fit->quality, !=, FIT_POOR);

    guess.motor.load_inertia_kg_m2 = 1e-3;
    guess.drive.extra_delay_s = 0.05;
    if (truth.drive.mode == MODE_VOLTAGE)
        guess.motor.kt_nm_a = guess.motor.ke_v_s_rad = 0.05;
    else
        guess.motor.friction_nm_s_rad = 0;
    g_autoptr(FitUpdate) update = fit_update_new(fit, &guess, NULL);
    const Params *found = &update->params;
    g_test_message("inertia %+.1f %%, delay %+.2f samples",
                   100 * (params_inertia_kg_m2(found) / params_inertia_kg_m2(&truth) - 1),
                   (found->drive.extra_delay_s - truth.drive.extra_delay_s) / fit->period_s);
    assert_close(params_inertia_kg_m2(found), params_inertia_kg_m2(&truth), 0.05, 0);
    assert_close(found->drive.extra_delay_s, truth.drive.extra_delay_s, 0, fit->period_s);
    assert_close(found->motor.kt_nm_a, truth.motor.kt_nm_a, 0.02, 0);
    assert_close(found->motor.ke_v_s_rad, truth.motor.ke_v_s_rad, 0.02, 0);
    assert_close(found->motor.friction_nm_s_rad, truth.motor.friction_nm_s_rad, 0.05, 0);
}

/* 40 rad/s for a volt, 20 ms and 10 ms, logged in millivolts and rpm. */
static Recording *textbook_log(void) {
    Recording *log = recording_new(300, true, false);
    for (size_t i = 0; i < log->count; i++) {
        log->time_s[i] = 1e-3 * (double)i;
        log->input[i] = i < 50 ? 0 : 6000;
        log->speed[i] = -240 / RAD_S_PER_RPM * expm1(-fmax(log->time_s[i] - 0.06, 0) / 0.02);
    }
    log->driven_by = DRIVEN_BY_VOLTAGE;
    log->input_scale = 1e-3;
    log->speed_scale_rad_s = RAD_S_PER_RPM;
    return log;
}

static void known_answer(void) {
    g_autoptr(Recording) log = textbook_log();
    g_autoptr(Fit) fit = fit_recording(log, 0, 1, NULL, NULL);
    Params params = params_with("motor.inductance=0 motor.resistance=2.5 sensor.type=encoder");
    g_autoptr(FitUpdate) update = fit_update_new(fit, &params, NULL);
    assert_close(update->params.motor.ke_v_s_rad, 0.025, 1e-9, 0);
    assert_close(update->params.motor.load_inertia_kg_m2, 5e-6 - 1.6e-6, 1e-9, 0);
    assert_close(update->params.drive.extra_delay_s, 0.01 - 0.0015 - 0.0005, 1e-9, 0);
    g_assert_cmpint(update->count, ==, 4);
    g_assert_cmpstr(update->changes[0].before.text, ==, "22.30 mN·m/A");
    g_assert_cmpstr(update->changes[0].after.text, ==, "25.00 mN·m/A");

    g_autoptr(FitUpdate) again = fit_update_new(fit, &update->params, NULL);
    g_assert_cmpint(again->count, ==, 0);
}

static void project_that_explains_too_much(void) {
    g_autoptr(Recording) log = textbook_log();
    g_autoptr(Fit) fit = fit_recording(log, 0, 1, NULL, NULL);
    Params params = params_with("motor.inductance=0 motor.resistance=2.5 motor.inertia=1e-5 "
                                "sensor.window=24 drive.extra-delay=1ms");
    g_autoptr(FitUpdate) update = fit_update_new(fit, &params, NULL);
    assert_close(update->params.motor.inertia_kg_m2, 5e-6, 1e-9, 0);
    g_assert_cmpfloat(update->params.drive.extra_delay_s, ==, 0);
    g_autofree char *notes = g_strjoinv("\n", update->notes);
    assert_contains(notes, "rotor alone");
    assert_contains(notes, "more than the log shows");
}

static void assert_refused(Recording *log, const char *changes, const char *words) {
    g_autoptr(Fit) fit = fit_recording(log, 0, 1, NULL, NULL);
    g_autoptr(GError) error = NULL;
    Params params = params_with(changes);
    g_assert_null(fit_update_new(fit, &params, &error));
    assert_contains(error->message, words);
}

static void refusals_say_what_to_give(void) {
    g_autoptr(Recording) log = textbook_log();
    assert_refused(log, "motor.friction=0.01", "friction");
    log->speed_scale_rad_s = 1e-9;
    assert_refused(log, "", "out of range");
    log->speed_scale_rad_s = NAN;
    assert_refused(log, "", "unit of the speed");
    log->speed_scale_rad_s = 1;
    log->input_scale = NAN;
    assert_refused(log, "", "unit of the input");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    for (size_t i = 0; i < G_N_ELEMENTS(drives); i++) {
        g_autofree char *path = g_strconcat("/fit-apply/drive/", drives[i].name, NULL);
        g_test_add_data_func(path, &drives[i], drive_model_gives_its_values_back);
    }
    g_test_add_func("/fit-apply/known-answer", known_answer);
    g_test_add_func("/fit-apply/too-much", project_that_explains_too_much);
    g_test_add_func("/fit-apply/refusals", refusals_say_what_to_give);
    return g_test_run();
}
