#include "loop/drive.h"
#include "loop/pi-law.h"
#include "loop/verdict.h"
#include "support/support.h"

#define RPM RAD_S_PER_RPM
enum { POINTS = 2001, LAST = POINTS - 1 };
static DrivePoint points[POINTS];

static void simulate(const Params *params, DriveExperiment experiment) {
    g_autoptr(GError) error = NULL;
    size_t reached = drive_simulate(params, &experiment, POINTS, points, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(reached, ==, POINTS);
}

static void step_to(const Params *params, double to_rad_s, double duration_s) {
    simulate(params, (DriveExperiment){STEP_SETPOINT, to_rad_s, duration_s, NULL});
}

static void step_load(const Params *params, double duration_s) {
    simulate(params, (DriveExperiment){STEP_LOAD, 0, duration_s, NULL});
}

typedef struct {
    double least, most, mean;
} Spread;

static Spread spread_at(size_t offset, int first, int last) {
    Spread spread = {INFINITY, -INFINITY, 0};
    for (int i = first; i <= last; i++) {
        double value = G_STRUCT_MEMBER(double, &points[i], offset);
        spread = (Spread){fmin(spread.least, value), fmax(spread.most, value),
                          spread.mean + value / (last - first + 1)};
    }
    return spread;
}
#define SPREAD(field, first, last) spread_at(offsetof(DrivePoint, field), first, last)

static Params at_rpm(double speed_rpm) {
    Params params = params_default();
    params.operating.speed_rad_s = speed_rpm * RPM;
    return params;
}

static Params in_current_mode(void) {
    Params params = params_default();
    params.drive.mode = MODE_CURRENT;
    params.controller.kp = 4e-3;
    params.controller.ki = 0.05;
    return params;
}

static Params with_ti_gains(double speed_rpm) {
    Params params = at_rpm(speed_rpm);
    params.controller.kp = 0.122e-3;
    params.controller.ki = 0.366e-3;
    return params;
}

/* The start strays no further than the ripple of commutation, which friction brings. */
static void assert_stays(const Params *params) {
    step_to(params, params->operating.speed_rad_s, 0.4321);
    Spread all = SPREAD(speed_rad_s, 0, LAST), late = SPREAD(speed_rad_s, 3 * LAST / 4, LAST);
    double ripple_rad_s = late.most - late.least;
    assert_close(ripple_rad_s, 0, 0, params->motor.friction_nm_s_rad > 0 ? 0.3 : 1e-7);
    assert_close(all.least, params->operating.speed_rad_s, 1e-9, 1.5 * ripple_rad_s);
    assert_close(all.most, params->operating.speed_rad_s, 1e-9, 1.5 * ripple_rad_s);
}

static void test_starts_settled(void) {
    Params cases[] = {params_default(), in_current_mode()};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Params params = cases[i];
        params.sensor.window = 6;
        params.sensor.refresh = 3;
        params.motor.pole_pairs = 7;
        params.drive.extra_delay_s = 1.3e-3;
        params.drive.pwm_frequency_hz = 2000;
        params.controller.profile_time_s = 0.01;
        params.filter.gain = 0.8;
        assert_stays(&params);
        params.motor.friction_nm_s_rad = 2e-5;
        assert_stays(&params);
        params.controller.ki = 0;
        assert_stays(&params);
    }
}

/* With the duty at its limit, the loop is open. */
static void test_two_phase_formula(void) {
    for (int nanohenries = 0; nanohenries <= 100; nanohenries += 100) {
        Params params = params_default();
        params.motor.inductance_h = 1e-9 * nanohenries;
        params.motor.friction_nm_s_rad = 1e-5;
        params.drive.duty_max = 0.65;
        step_load(&params, 0.4);
        double expected_rad_s = (0.65 * 24 * 0.0223 - 2.3 * 27.8e-3) / (0.0223 * 0.0223 + 2.3e-5);
        assert_close(points[LAST / 2].speed_rad_s, expected_rad_s, 1e-4, 0);
    }
}

static void assert_follows_sampled(Params params, StepInput input, double tolerance) {
    static double linear_rad_s[POINTS];
    double start_rad_s = params.operating.speed_rad_s, size = 0;
    params.operating.load_torque_nm = 1e-3;
    int last = input == STEP_LOAD ? LAST / 2 : LAST;
    simulate(&params, (DriveExperiment){input, start_rad_s + 1, 0.2, NULL});
    response_speeds(&params, input, RESPONSE_SAMPLED, 0.2, POINTS, linear_rad_s, NULL, NULL);
    for (int i = 0; i <= last; i++)
        size = input == STEP_LOAD ? fmax(size, -linear_rad_s[i]) : 1;
    for (int i = 0; i <= last; i++)
        assert_close(points[i].speed_rad_s - start_rad_s, linear_rad_s[i], 0, tolerance * size);
}

static void test_follows_sampled(void) {
    Params cases[] = {params_default(), in_current_mode()};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Params params = cases[i];
        params.motor.inductance_h = 1e-6;
        assert_follows_sampled(params, STEP_SETPOINT, 0.02);
        assert_follows_sampled(params, STEP_LOAD, 0.02);

        /* A fine encoder is nearly the pure delay, so this checks where each delay lies. */
        params.sensor.type = SENSOR_ENCODER;
        params.sensor.counts = 4294967296;
        params.drive.sample_time_s = 5e-4;
        params.drive.extra_delay_s = 1.3e-3;
        params.drive.pwm_frequency_hz = 1000;
        params.controller.profile_time_s = 2e-3;
        for (int quarters = 2; quarters < 12; quarters += 3) {
            params.drive.delay_samples = quarters / 4.0;
            assert_follows_sampled(params, STEP_SETPOINT, 0.001);
        }
    }
}

static double late_swing_rpm(double speed_rpm) {
    Params params = at_rpm(speed_rpm);
    step_to(&params, (speed_rpm + 10) * RPM, 4);
    Spread speed = SPREAD(speed_rad_s, 3 * LAST / 4, LAST);
    return (speed.most - speed.least) / RPM;
}

static void test_low_speeds(void) {
    g_assert_cmpfloat(late_swing_rpm(900), <, 0.01);
    g_assert_cmpfloat(late_swing_rpm(350), >, 100);
}

/* The loop is slow beside the motor: one pole at K k_i/(1 + K k_p), with K = V/k_e. */
static const double TI_SHARE = 1 / (1 + 24 / 0.0223 * 0.122e-3);
static const double TI_RATE = 24 / 0.0223 * 0.366e-3 * TI_SHARE;

static void test_bench_speed_step(void) {
    Params params = with_ti_gains(1000);
    step_to(&params, 6000 * RPM, 20);
    for (int i = 50; i <= LAST; i += 50)
        assert_close(points[i].speed_rad_s / RPM,
                     6000 - 5000 * TI_SHARE * exp(-TI_RATE * points[i].time_s), 0, 20);
}

static void test_bench_load_step(void) {
    Params params = with_ti_gains(3000);
    step_load(&params, 40);
    /* Each of the 300 commutations a second has to rebuild half of the current. */
    double resistance_ohm = 2.3 + 300 * 0.56e-3 / 2;
    double dip_rad_s = TI_SHARE * resistance_ohm * 27.8e-3 / (0.0223 * 0.0223);
    assert_close(3000 * RPM - points[10].measured_rad_s, dip_rad_s * exp(-TI_RATE * 0.2), 0.015, 0);
    /* Under load the speed ripples, and the sensor gives its mean. */
    assert_close(SPREAD(measured_rad_s, 950, 1000).mean, 3000 * RPM, 1e-3, 0);
    assert_close(points[1010].speed_rad_s - 3000 * RPM, dip_rad_s * exp(-TI_RATE * 0.2), 0.015, 0);
    assert_close(points[LAST].speed_rad_s, 3000 * RPM, 1e-3, 0);
    for (int i = 0; i < PHASES; i++) {
        assert_close(points[1000].most_current_a[i], 27.8e-3 / 0.0223, 0.08, 0);
        assert_close(points[1000].least_current_a[i], -27.8e-3 / 0.0223, 0.08, 0);
    }
}

static void test_current_and_voltage_limits(void) {
    Params params = in_current_mode();
    params.motor.inductance_h = 1e-5;
    params.drive.current_limit_a = 0.1;
    step_to(&params, 20000 * RPM, 1);
    assert_close(points[400].speed_rad_s - points[200].speed_rad_s, 0.1 * 0.0223 * 0.1 / 16e-7,
                 1e-3, 0);
    assert_close(SPREAD(most_current_a[0], 0, LAST).most, 0.1, 0.01, 0);
    assert_close(points[LAST].speed_rad_s, 24 / 0.0223, 1e-6, 0);
    g_assert_cmpfloat(points[LAST].duty, ==, 1);
}

static void test_reversal(void) {
    Params params = at_rpm(3000);
    params.drive.duty_min = -1;
    step_to(&params, -3000 * RPM, 1);
    assert_close(points[LAST].speed_rad_s, -3000 * RPM, 1e-6, 0);
    assert_close(points[LAST].measured_rad_s, -3000 * RPM, 1e-6, 0);
}

static void test_encoder_counts(void) {
    Params params = at_rpm(100);
    params.sensor.type = SENSOR_ENCODER;
    params.sensor.window = 4;
    step_to(&params, 150 * RPM, 1);
    for (int i = 1; i <= LAST; i++)
        assert_close(remainder(points[i].measured_rad_s, TWO_PI / 4096 / 4e-3), 0, 0, 1e-9);
    assert_close(SPREAD(speed_rad_s, LAST / 2, LAST).mean, 150 * RPM, 1e-3, 0);
}

static void test_refresh(void) {
    Params params = with_ti_gains(1000);
    params.sensor.refresh = 6;
    step_to(&params, 1010 * RPM, 1.2);
    int readings = 0;
    for (int i = 1; i <= LAST; i++)
        readings += fabs(points[i].measured_rad_s - points[i - 1].measured_rad_s) > 1e-6;
    g_assert_cmpint(readings, ==, 20);
}

static void start_nothing(void *data, double speed_rad_s, double output) {
    (void)data, (void)speed_rad_s, (void)output;
}

static double brake(void *data, double setpoint_rad_s, double measured_rad_s) {
    (void)data, (void)setpoint_rad_s, (void)measured_rad_s;
    return -5;
}

static void test_timeout(void) {
    Params params = params_default();
    DriveExperiment stop = {STEP_SETPOINT, 0, 1, &(DriveController){start_nothing, brake, NULL}};
    simulate(&params, stop);
    assert_close(points[LAST].speed_rad_s, 0, 0, 1e-9);
    g_assert_cmpfloat(points[200].measured_rad_s, >, 0);
    g_assert_cmpfloat(points[300].measured_rad_s, ==, 0);
    params.sensor.timeout_s = 10;
    simulate(&params, stop);
    g_assert_cmpfloat(points[LAST].measured_rad_s, >, 0);
}

static void test_anti_windup(void) {
    Params params = params_default();
    params.drive.duty_max = 0.62;
    step_load(&params, 4);
    assert_close(points[LAST / 2].duty, 0.62, 1e-3, 0);
    g_assert_cmpfloat(points[LAST / 2].speed_rad_s, <, 5300 * RPM);
    assert_close(points[LAST / 2 + 50].speed_rad_s, 6000 * RPM, 2e-3, 0);
}

static void start_law(void *law, double speed_rad_s, double output) {
    pi_law_settle(law, speed_rad_s, output);
}

static double step_law(void *law, double setpoint_rad_s, double measured_rad_s) {
    return pi_law_step(law, setpoint_rad_s, measured_rad_s);
}

static void test_other_controller(void) {
    Params params = params_default(), slow = with_ti_gains(6000);
    step_to(&slow, 3000 * RPM, 1);
    double expected_rad_s = points[LAST].speed_rad_s;
    PiLaw law = pi_law_of(&slow);
    simulate(&params, (DriveExperiment){STEP_SETPOINT, 3000 * RPM, 1,
                                        &(DriveController){start_law, step_law, &law}});
    g_assert_cmpfloat(points[LAST].speed_rad_s, ==, expected_rad_s);
}

static void test_fitting_duration(void) {
    Params cases[] = {params_default(), with_ti_gains(1000), in_current_mode()};
    const double targets_rad_s[] = {9000 * RPM, 1500 * RPM, 9000 * RPM};
    cases[2].drive.current_limit_a = 0.02;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        DriveExperiment experiment = {.to_rad_s = targets_rad_s[i]};
        experiment.duration_s = drive_duration_s(&cases[i], &experiment);
        simulate(&cases[i], experiment);
        double change_rad_s = fabs(experiment.to_rad_s - cases[i].operating.speed_rad_s);
        assert_close(points[LAST].speed_rad_s, experiment.to_rad_s, 0, 0.02 * change_rad_s);
        g_assert_cmpfloat(fabs(points[LAST / 4].speed_rad_s - experiment.to_rad_s), >,
                          0.02 * change_rad_s);
    }
}

static void test_refusals(void) {
    Params params = params_default();
    g_autoptr(GError) error = NULL;
    DriveExperiment experiment = {.input = STEP_LOAD, .duration_s = 1e9};
    g_assert_cmpuint(drive_simulate(&params, &experiment, POINTS, points, NULL, &error), ==, 0);
    assert_contains(error->message, "too long");
    g_clear_error(&error);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    experiment.duration_s = 100;
    g_assert_cmpuint(drive_simulate(&params, &experiment, 9, points, cancellable, &error), <, 9);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static Params extreme_drive(GRand *rand) {
    Params params = random_drive(rand);
    for (size_t i = 0; i < param_count; i++) {
        const Param *param = &param_table[i];
        if (param->choices || g_rand_int_range(rand, 0, 4) > 0)
            continue;
        double values[] = {param->min, param->max, 0,
                           random_log(rand, fmax(param->min, 1e-12), param->max)};
        Params changed = params;
        if (param_set(param, &changed, values[g_rand_int_range(rand, 0, 4)], NULL) &&
            params_check(&changed, NULL))
            params = changed;
    }
    return params;
}

static void keep_brief(const Params *params, DriveExperiment *experiment) {
    double edge_s = TWO_PI / (6 * params->motor.pole_pairs);
    double load_nm = params->operating.load_torque_nm, inertia = params_inertia_kg_m2(params);
    double fastest_rad_s =
        fmax(params->operating.speed_rad_s, params->drive.voltage_v / params->motor.ke_v_s_rad);
    experiment->duration_s =
        fmin(fmin(50 * params->drive.sample_time_s, 500 * edge_s / fastest_rad_s),
             sqrt(500 * edge_s * inertia / load_nm));
}

static void test_extremes(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int i = 0; i < (g_test_thorough() ? 20000 : 300); i++) {
        Params params = extreme_drive(rand);
        DriveExperiment experiment = {.input = i % 2 ? STEP_LOAD : STEP_SETPOINT,
                                      .to_rad_s =
                                          params.operating.speed_rad_s * (i % 4 ? 0.5 : 1.5)};
        if (i % 15 == 0)
            assert_close(log(drive_duration_s(&params, &experiment)), 0, 0, 50);
        keep_brief(&params, &experiment);
        g_autoptr(GError) error = NULL;
        drive_simulate(&params, &experiment, 20, points, NULL, &error);
        g_assert_no_error(error);
        for (const DrivePoint *point = points; point < points + 20; point++) {
            g_assert_true(isfinite(point->speed_rad_s + point->measured_rad_s + point->output));
            assert_close(point->duty, 0, 0, 1);
            assert_close(point->current_a[0] + point->current_a[1], -point->current_a[2], 0,
                         1e-12 * (fabs(point->current_a[0]) + fabs(point->current_a[1])));
        }
    }
}

static void assert_warning(Params params, const char *key, double value, const char *words) {
    g_assert_true(param_set(param_lookup(key), &params, value, NULL));
    Analysis analysis = analyze(&params);
    g_auto(GStrv) of_drive = verdict_drive_warnings(&params), all = verdict_warnings(&analysis);
    g_assert_cmpuint(g_strv_length(of_drive), ==, words != NULL);
    if (!words)
        return;
    assert_contains(of_drive[0], words);
    g_assert_true(g_strv_contains((const char *const *)all, of_drive[0]));
}

static void test_warnings(void) {
    Params voltage = params_default(), current = in_current_mode();
    assert_warning(voltage, "drive.voltage", 17, NULL);
    assert_warning(voltage, "drive.voltage", 16.8, "cannot carry the load");
    assert_warning(voltage, "drive.duty-max", 0.58, "cannot reach 6000");
    assert_warning(voltage, "drive.duty-min", 0.59, "as slowly as");
    assert_warning(voltage, "drive.current-limit", 1, NULL);
    assert_warning(current, "drive.duty-max", 0.5, NULL);
    assert_warning(current, "drive.voltage", 12, "14.0");
    assert_warning(current, "drive.current-limit", 1.2, "1.25");
    assert_warning(voltage, "sensor.timeout", 1.7e-3, NULL);
    assert_warning(voltage, "sensor.timeout", 1.6e-3, "times out");
    current.motor.friction_nm_s_rad = 1e-5;
    assert_warning(current, "drive.current-limit", 0.2, "friction");
    voltage.sensor.type = SENSOR_ENCODER;
    assert_warning(voltage, "sensor.timeout", 1e-3, NULL);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/drive/starts-settled", test_starts_settled);
    g_test_add_func("/drive/two-phase-formula", test_two_phase_formula);
    g_test_add_func("/drive/follows-sampled", test_follows_sampled);
    g_test_add_func("/drive/low-speeds", test_low_speeds);
    g_test_add_func("/drive/bench-speed-step", test_bench_speed_step);
    g_test_add_func("/drive/bench-load-step", test_bench_load_step);
    g_test_add_func("/drive/current-and-voltage-limits", test_current_and_voltage_limits);
    g_test_add_func("/drive/reversal", test_reversal);
    g_test_add_func("/drive/encoder-counts", test_encoder_counts);
    g_test_add_func("/drive/refresh", test_refresh);
    g_test_add_func("/drive/timeout", test_timeout);
    g_test_add_func("/drive/anti-windup", test_anti_windup);
    g_test_add_func("/drive/other-controller", test_other_controller);
    g_test_add_func("/drive/fitting-duration", test_fitting_duration);
    g_test_add_func("/drive/refusals", test_refusals);
    g_test_add_func("/drive/extremes", test_extremes);
    g_test_add_func("/drive/warnings", test_warnings);
    return g_test_run();
}
