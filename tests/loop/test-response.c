#include "loop/continuous.h"
#include "support/support.h"

static void fill(const Params *params, StepInput input, ResponseModel model, double duration_s,
                 size_t count, double *speeds) {
    g_autoptr(GError) error = NULL;
    size_t reached = response_speeds(params, input, model, duration_s, count, speeds, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(reached, ==, count);
}

static double largest(const double *speeds, size_t count, double from) {
    double most = 0;
    for (size_t i = 0; i < count; i++)
        most = fmax(most, fabs(speeds[i] - from));
    return most;
}

static void test_reference_step(JsonObject *reference) {
    enum { COUNT = 41 };
    const char *model = json_object_get_string_member(reference, "model");
    const char *input = json_object_get_string_member(reference, "input");
    Params params = reference_params(reference);
    double speeds[COUNT], expected[COUNT];
    fill(&params, g_str_equal(input, "load") ? STEP_LOAD : STEP_SETPOINT,
         g_str_equal(model, "sampled") ? RESPONSE_SAMPLED
         : g_str_equal(model, "delay") ? RESPONSE_DELAY
                                       : RESPONSE_NO_DELAY,
         reference_number(reference, "duration_s"), COUNT, speeds);
    JsonArray *array = json_object_get_array_member(reference, "speed");
    for (unsigned i = 0; i < COUNT; i++)
        expected[i] = json_array_get_double_element(array, i);
    for (unsigned i = 0; i < COUNT; i++)
        assert_close(speeds[i], expected[i], 0, 1e-4 * largest(expected, COUNT, 0));
}

static void test_reference_figures(JsonObject *reference) {
    Params params = reference_params(reference);
    Analysis analysis = analyze(&params);
    JsonObject *expect = json_object_get_object_member(reference, "expect");
    JsonObject *setpoint = json_object_get_object_member(expect, "setpoint");
    JsonObject *load = json_object_get_object_member(expect, "load");
    StepFigures figures = response_figures(&analysis, STEP_SETPOINT);
    assert_close(figures.overshoot_percent, reference_number(setpoint, "overshoot_percent"), 0,
                 0.1);
    assert_close(figures.rise_time_s, reference_number(setpoint, "rise_time_s"), 0.01, 0);
    assert_close(figures.settling_time_s, reference_number(setpoint, "settling_time_s"), 0.01, 0);
    g_assert_true(isnan(figures.dip_rad_s));
    figures = response_figures(&analysis, STEP_LOAD);
    assert_close(figures.dip_rad_s, reference_number(load, "dip_rad_s"), 0.01, 0);
    assert_close(figures.settling_time_s, reference_number(load, "recovery_time_s"), 0.01, 0);
    g_assert_true(isnan(figures.overshoot_percent) && isnan(figures.rise_time_s));
}

/* A random drive, at times with a profiler, no inductance or only one of the two gains. */
static Params varied_drive(GRand *rand) {
    Params params = random_drive(rand);
    int variant = g_rand_int_range(rand, 0, 10);
    if (variant == 0)
        params.controller.ki = 0;
    if (variant == 1)
        params.controller.kp = 0;
    if (variant == 2)
        params.motor.inductance_h = 0;
    if (variant == 3)
        params.motor.model = MOTOR_STATIC;
    if (g_rand_int_range(rand, 0, 4) == 0)
        params.controller.profile_time_s = params.drive.sample_time_s * random_log(rand, 0.1, 100);
    return params;
}

/* Y(s), from the transfer functions instead of the differential equations. */
static double transform(const Params *params, StepInput input, bool delayed, double s) {
    Loop loop = loop_of(params);
    Delays delays = delays_at(params, params->operating.speed_rad_s);
    double forward =
        (loop.kp + loop.ki / s) * poly_at(&loop.plant_num, s) / poly_at(&loop.plant_den, s);
    double open = forward * loop.filter_gain / (loop.filter_time_s * s + 1);
    double closing = 1 / (s * (1 + open * exp(-s * delays.total_s * delayed)));
    if (input == STEP_SETPOINT)
        return closing * forward * exp(-s * delays.forward_s * delayed) /
               (params->controller.profile_time_s * s + 1);

    bool voltage = params->drive.mode == MODE_VOLTAGE;
    double damping = params->motor.friction_nm_s_rad;
    if (!voltage || params->motor.model != MOTOR_STATIC)
        damping += params_inertia_kg_m2(params) * s;
    if (voltage)
        damping += params->motor.ke_v_s_rad * params->motor.kt_nm_a /
                   (params->motor.resistance_ohm +
                    (params->motor.model == MOTOR_FULL) * params->motor.inductance_h * s);
    return -closing * params->operating.load_torque_nm / damping;
}

enum { INTERVALS = 8000 };

/* The integral of y(t) e^(−st) from a point of the grid to its end, by the trapezoid rule. */
static double weighted_area(const double *speeds, int first, double step_s, double s) {
    double sum = 0;
    for (int i = first; i <= INTERVALS; i++)
        sum += (i == first || i == INTERVALS ? 0.5 : 1) * speeds[i] * exp(-s * i * step_s);
    return sum * step_s;
}

static void test_laplace_transform(void) {
    enum { ZOOM = 100 };
    static double early[INTERVALS + 1], late[INTERVALS + 1];
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 400; trial++) {
        Params params = varied_drive(rand);
        Analysis analysis = analyze(&params);
        StepInput input = trial % 2 ? STEP_LOAD : STEP_SETPOINT;
        bool delayed = trial % 4 < 2;
        if (!(delayed ? analysis.stable : analysis.stable_without_delay))
            continue;
        /* The response starts on a point of a finer grid, since it may jump there. */
        double step_s = analysis.delays.forward_s / 8, s = 20 / (step_s * INTERVALS);
        int first = delayed && input == STEP_SETPOINT ? 8 * ZOOM : 0;
        ResponseModel model = delayed ? RESPONSE_DELAY : RESPONSE_NO_DELAY;
        fill(&params, input, model, step_s * INTERVALS / ZOOM, INTERVALS + 1, early);
        fill(&params, input, model, step_s * INTERVALS, INTERVALS + 1, late);
        double area = weighted_area(early, first, step_s / ZOOM, s) +
                      weighted_area(late, INTERVALS / ZOOM, step_s, s);
        assert_close(area, transform(&params, input, delayed, s), 0,
                     5e-5 * largest(late, INTERVALS + 1, 0) / s);
    }
}

/* Points that share a hold are stepped from one another, and a lone point is not. */
static void test_sampled_spacing(void) {
    enum { SPARSE = 40, DENSER = 13 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 200; trial++) {
        Params params = varied_drive(rand);
        if (!analyze(&params).stable_as_sampled)
            continue;
        StepInput input = trial % 2 ? STEP_LOAD : STEP_SETPOINT;
        double duration_s = SPARSE * params.drive.sample_time_s * g_rand_double_range(rand, 1, 4);
        double sparse[SPARSE + 1], dense[SPARSE * DENSER + 1];
        fill(&params, input, RESPONSE_SAMPLED, duration_s, G_N_ELEMENTS(sparse), sparse);
        fill(&params, input, RESPONSE_SAMPLED, duration_s, G_N_ELEMENTS(dense), dense);
        for (size_t i = 0; i <= SPARSE; i++)
            assert_close(dense[i * DENSER], sparse[i], 0, 1e-9 * largest(sparse, SPARSE + 1, 0));
    }
}

/* How much wider the swing is at the end of a long response than half way. */
static double late_growth(Params params, double delay_s, double omega_rad_s) {
    enum { COUNT = 801, WINDOW = 100 };
    params.sensor.type = SENSOR_ENCODER;
    params.drive.sample_time_s = delay_s / 100;
    params.drive.extra_delay_s = 0;
    params.drive.extra_delay_s = delay_s - delays_at(&params, 1).total_s;
    double speeds[COUNT];
    fill(&params, STEP_SETPOINT, RESPONSE_DELAY, 24 * TWO_PI / omega_rad_s, COUNT, speeds);
    double final = 1 / params.filter.gain;
    return largest(speeds + COUNT - WINDOW, WINDOW, final) /
           largest(speeds + COUNT / 2 - WINDOW, WINDOW, final);
}

static void test_edge_of_stability(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int tested = 0; tested < 200;) {
        Params params = random_drive(rand);
        Analysis analysis = analyze(&params);
        if (analysis.crossovers.count != 1 || analysis.tau_max_s == 0)
            continue;
        double omega_rad_s = analysis.crossovers.at[0].omega_rad_s;
        g_assert_cmpfloat(late_growth(params, 0.95 * analysis.tau_max_s, omega_rad_s), <, 1);
        g_assert_cmpfloat(late_growth(params, 1.05 * analysis.tau_max_s, omega_rad_s), >, 1);
        tested++;
    }
}

static double first_index_at(const double *speeds, double level) {
    int i = 0;
    while (speeds[i] < level)
        i++;
    return i;
}

static void compare_with_dense_curve(const Analysis *analysis, StepInput input) {
    enum { COUNT = 20001 };
    static double speeds[COUNT];
    StepFigures figures = response_figures(analysis, input);
    double duration_s = fmax(2 * figures.settling_time_s, response_duration_s(analysis, &figures));
    double step_s = duration_s / (COUNT - 1), final = figures.final_rad_s;
    if (step_s > analysis->delays.total_s / 20)
        return;
    fill(&analysis->params, input, RESPONSE_DELAY, duration_s, COUNT, speeds);
    double extreme = final, band = 0.02 * (input == STEP_LOAD ? figures.dip_rad_s : final);
    int outside = 0;
    for (int i = 0; i < COUNT; i++) {
        extreme = (input == STEP_LOAD ? fmin : fmax)(extreme, speeds[i]);
        if (fabs(speeds[i] - final) > band)
            outside = i;
    }
    assert_close(figures.settling_time_s, outside * step_s, 1e-3, step_s);
    if (input == STEP_LOAD) {
        assert_close(figures.dip_rad_s, -extreme, 1e-3, 0);
        return;
    }
    assert_close(figures.overshoot_percent, 100 * (extreme / final - 1), 1e-3, 0.05);
    double rise = first_index_at(speeds, 0.9 * final) - first_index_at(speeds, 0.1 * final);
    assert_close(figures.rise_time_s, rise * step_s, 1e-3, step_s);
}

static void test_figures_match_dense_curve(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 300; trial++) {
        Params params = varied_drive(rand);
        Analysis analysis = analyze(&params);
        if (analysis.stable)
            compare_with_dense_curve(&analysis, trial % 2 ? STEP_LOAD : STEP_SETPOINT);
    }
}

static void test_range_and_resolution(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 300; trial++) {
        Params params = varied_drive(rand);
        StepInput input = trial % 2 ? STEP_LOAD : STEP_SETPOINT;
        double duration_s = loop_of(&params).delay_s * random_log(rand, 0.3, 30);
        double coarse[11], fine[301];
        fill(&params, input, trial % 3, duration_s, 11, coarse);
        fill(&params, input, trial % 3, 3 * duration_s, 301, fine);
        for (size_t i = 0; i < 11; i++)
            assert_close(coarse[i], fine[10 * i], 0, 1e-4 * largest(fine, 301, 0));
    }
}

/* With the same total delay and ever more samples, the sampled loop becomes the continuous one. */
static void test_sampled_approaches_delay(void) {
    enum { COUNT = 40 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 200; trial++) {
        Params params = varied_drive(rand);
        StepInput input = trial % 2 ? STEP_LOAD : STEP_SETPOINT;
        double delay_s = loop_of(&params).delay_s, sampled[COUNT], continuous[COUNT];
        params.drive.extra_delay_s += params.drive.delay_samples * params.drive.sample_time_s;
        params.drive.sample_time_s = delay_s / 10000;
        fill(&params, input, RESPONSE_SAMPLED, 8 * delay_s, COUNT, sampled);
        fill(&params, input, RESPONSE_DELAY, 8 * delay_s, COUNT, continuous);
        for (int i = 1; i < COUNT; i++) /* at 0, only one of them may have jumped */
            assert_close(sampled[i], continuous[i], 0, 2e-3 * largest(continuous, COUNT, 0));
    }
}

static void test_static_motor_jumps(void) {
    Params params = params_default();
    params.motor.model = MOTOR_STATIC;
    double gain = params.drive.voltage_v / params.motor.ke_v_s_rad, speeds[5];
    double kp = params.controller.kp, ki = params.controller.ki;
    fill(&params, STEP_SETPOINT, RESPONSE_DELAY, 2e-3, 5, speeds);
    assert_close(speeds[1], 0, 0, 0);
    assert_close(speeds[2], gain * kp, 1e-9, 0);
    assert_close(speeds[4], gain * (kp + ki * 1e-3), 1e-9, 0);
    fill(&params, STEP_SETPOINT, RESPONSE_SAMPLED, 2e-3, 5, speeds);
    assert_close(speeds[0], 0, 0, 0);
    assert_close(speeds[1], gain * (kp + ki * 0.5e-3), 1e-9, 0);
    assert_close(speeds[2], speeds[1], 1e-9, 0);
    assert_close(speeds[3], gain * (kp + ki * 1.5e-3), 1e-9, 0);
    for (int model = RESPONSE_NO_DELAY; model <= RESPONSE_SAMPLED; model++) {
        fill(&params, STEP_LOAD, model, 2e-3, 5, speeds);
        assert_close(speeds[0], -27.8e-3 * 2.3 / (0.0223 * 0.0223), 1e-9, 0);
    }
}

static void test_unstable_only_as_sampled(void) {
    Params params = slowly_sampled_params();
    double speeds[200];
    fill(&params, STEP_SETPOINT, RESPONSE_DELAY, 30, 200, speeds);
    g_assert_cmpfloat(largest(speeds + 180, 20, 1), <, 0.02);
    fill(&params, STEP_SETPOINT, RESPONSE_SAMPLED, 30, 200, speeds);
    g_assert_cmpfloat(largest(speeds + 180, 20, 1), >, 2);
}

static StepFigures figures_at_part_of_limit(double part) {
    Params params = params_default();
    Analysis analysis = analyze(&params);
    params.drive.extra_delay_s = part * analysis.tau_max_s - analysis.delays.total_s;
    analysis = analyze(&params);
    return response_figures(&analysis, STEP_SETPOINT);
}

/* Near the limit the decay rate is proportional to the delay margin, and beyond it there is none.
 */
static void test_nearly_unstable(void) {
    double followed_s = figures_at_part_of_limit(1 - 3e-3).settling_time_s;
    assert_close(figures_at_part_of_limit(1 - 3e-4).settling_time_s, 10 * followed_s, 0.01, 0);
    assert_close(figures_at_part_of_limit(1 - 3e-6).settling_time_s, 1000 * followed_s, 0.01, 0);
    StepFigures beyond = figures_at_part_of_limit(1 + 1e-6);
    g_assert_true(isnan(beyond.settling_time_s) && isnan(beyond.overshoot_percent));
}

/* A response 10^10 delays long is that of an integrator in a loop. */
static void test_slow_beside_its_delay(void) {
    Params params = params_default();
    params.controller.kp = 0;
    params.controller.ki = 1e-10;
    double time_s = params.motor.ke_v_s_rad / (params.drive.voltage_v * params.controller.ki);
    Analysis analysis = analyze(&params);
    StepFigures figures = response_figures(&analysis, STEP_SETPOINT);
    assert_close(figures.overshoot_percent, 0, 0, 0);
    assert_close(figures.rise_time_s, log(9) * time_s, 1e-4, 0);
    assert_close(figures.settling_time_s, log(50) * time_s, 1e-4, 0);
}

static unsigned steps_taken(const Params *params, double duration_s) {
    Simulation simulation = {STEP_SETPOINT, true, duration_s, 1e-5, 100000, NULL};
    g_auto(Trajectory) trajectory = continuous_simulate(params, &simulation);
    return trajectory.segments->len;
}

static void test_stiffness_costs_few_steps(void) {
    Params params = params_default();
    params.controller.kp = 0.122e-3;
    params.controller.ki = 0.366e-3;
    g_assert_cmpuint(steps_taken(&params, 15), <, 100);
    params.operating.speed_rad_s = 3 * RAD_S_PER_RPM;
    g_assert_cmpuint(steps_taken(&params, 40), <, 300);
    params.motor.inductance_h = 1e-9;
    params.filter.cutoff_rad_s = params.drive.pwm_frequency_hz = 1e9;
    g_assert_cmpuint(steps_taken(&params, 40), <, 300);
}

/* Behind a very slow profiler, any stable loop shows the profiler's own figures. */
static void test_slow_profiler(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 300; trial++) {
        Params params = random_drive(rand);
        params.controller.profile_time_s = 1e5;
        Analysis analysis = analyze(&params);
        if (!analysis.stable)
            continue;
        StepFigures figures = response_figures(&analysis, STEP_SETPOINT);
        assert_close(figures.rise_time_s, log(9) * 1e5, 1e-3, 0);
        assert_close(figures.settling_time_s, log(50) * 1e5, 1e-2, 0);
    }
}

/* In its first few delays a heavy shaft has barely moved, which is not to say it has settled. */
static void test_heavy_shaft(void) {
    Params params = params_default();
    params.motor.load_inertia_kg_m2 = 1e3;
    params.controller.ki = 1e-12;
    Analysis analysis = analyze(&params);
    double stiffness = 0.0223 * (0.0223 + 24 * params.controller.kp) / 2.3;
    assert_close(response_figures(&analysis, STEP_LOAD).dip_rad_s, 27.8e-3 / stiffness, 0.01, 0);
}

static void test_rings_too_long_to_follow(void) {
    Params params = params_default();
    params.motor.inertia_kg_m2 = 1e-12;
    params.motor.inductance_h = 1;
    params.motor.kt_nm_a = 1e3;
    params.controller.kp = 0;
    params.controller.ki = 1e-3;
    params.filter.cutoff_rad_s = 10;
    Analysis analysis = analyze(&params);
    g_assert_true(analysis.stable);
    StepFigures figures = response_figures(&analysis, STEP_LOAD);
    assert_close(figures.dip_rad_s, 27.8e-3 / sqrt(1e-12 * 1e3 * 0.0223), 1e-3, 0);
    assert_close(figures.settling_time_s, log(50) * 2 / 2.3, 0.01, 0);
}

/* A slow profiler barely stirs the unstable mode, which must come through all the same. */
static void test_faint_instability_shows(void) {
    Params params = params_default();
    params.operating.speed_rad_s = 700 * RAD_S_PER_RPM;
    params.controller.profile_time_s = 1e5;
    double speeds[100];
    fill(&params, STEP_SETPOINT, RESPONSE_DELAY, 60, 100, speeds);
    g_assert_cmpfloat(largest(speeds, 100, 0), >, 1);
}

static void test_no_load(void) {
    Params params = params_default();
    params.operating.load_torque_nm = 0;
    Analysis analysis = analyze(&params);
    StepFigures figures = response_figures(&analysis, STEP_LOAD);
    g_assert_true(figures.dip_rad_s == 0 && figures.settling_time_s == 0);
    double speeds[3] = {1, 1, 1};
    fill(&params, STEP_LOAD, RESPONSE_DELAY, response_duration_s(&analysis, &figures), 3, speeds);
    assert_close(largest(speeds, 3, 0), 0, 0, 0);
}

static void assert_stops(const Params *params, ResponseModel model, double duration_s,
                         GCancellable *cancellable, const char *reason) {
    g_autoptr(GError) error = NULL;
    double speeds[50];
    size_t reached =
        response_speeds(params, STEP_SETPOINT, model, duration_s, 50, speeds, cancellable, &error);
    g_assert_cmpuint(reached, <, 50);
    assert_contains(error->message, reason);
}

static void test_stops_with_a_reason(void) {
    Params params = params_default();
    assert_stops(&params, RESPONSE_DELAY, NAN, NULL, "duration above 0");
    assert_stops(&params, RESPONSE_SAMPLED, 1e9, NULL, "at most");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    assert_stops(&params, RESPONSE_DELAY, 1, cancellable, "cancelled");
    assert_stops(&params, RESPONSE_SAMPLED, 1, cancellable, "cancelled");
    params.operating.speed_rad_s = 100 * RAD_S_PER_RPM;
    assert_stops(&params, RESPONSE_DELAY, 1e3, NULL, "beyond all bounds");
    assert_stops(&params, RESPONSE_SAMPLED, 1e3, NULL, "beyond all bounds");
    params.drive.sample_time_s = 1e-7;
    params.drive.extra_delay_s = 2;
    assert_stops(&params, RESPONSE_SAMPLED, 3, NULL, "samples long");
}

static void test_any_duration(void) {
    Params params = params_default();
    double speeds[2];
    for (int model = RESPONSE_NO_DELAY; model <= RESPONSE_DELAY; model++) {
        fill(&params, STEP_SETPOINT, model, 1e300, 2, speeds);
        assert_close(speeds[1], 1, 1e-5, 0);
        fill(&params, STEP_LOAD, model, 1e-12, 2, speeds);
        assert_close(speeds[1], -1e-12 * 27.8e-3 / 16e-7, 1e-6, 0);
        fill(&params, STEP_SETPOINT, model, 1e-300, 2, speeds);
        assert_close(speeds[1], 0, 0, 1e-100);
    }
}

static Params extreme_drive(GRand *rand) {
    Params params = varied_drive(rand);
    for (int changes = g_rand_int_range(rand, 1, 9); changes > 0; changes--) {
        const Param *param = &param_table[g_rand_int_range(rand, 0, (int)param_count)];
        Params changed = params;
        if (!param->choices &&
            param_set(param, &changed, g_rand_boolean(rand) ? param->min : param->max, NULL) &&
            params_check(&changed, NULL))
            params = changed;
    }
    return params;
}

static void test_extreme_values(void) {
    enum { COUNT = 20 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (int trial = 0; trial < 150; trial++) {
        Params params = extreme_drive(rand);
        Analysis analysis = analyze(&params);
        StepInput input = trial % 2 ? STEP_LOAD : STEP_SETPOINT;
        StepFigures figures = response_figures(&analysis, input);
        if (analysis.stable) {
            g_assert_cmpfloat(input ? figures.dip_rad_s : figures.overshoot_percent, >=, 0);
            g_assert_cmpfloat(figures.settling_time_s, >=, 0);
        }
        double duration_s = response_duration_s(&analysis, &figures), speeds[COUNT];
        g_assert_true(duration_s > 0 && isfinite(duration_s));
        ResponseModel model = trial % 3;
        if (model == RESPONSE_SAMPLED)
            duration_s = fmin(duration_s, 1e5 * params.drive.sample_time_s);
        g_autoptr(GError) error = NULL;
        size_t reached =
            response_speeds(&params, input, model, duration_s, COUNT, speeds, NULL, &error);
        g_assert_true((reached == COUNT) == (error == NULL));
        for (size_t i = 0; i < reached; i++)
            g_assert_true(isfinite(speeds[i]));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_reference_tests("/response/steps", "steps.json", test_reference_step);
    add_reference_tests("/response/figures", "figures.json", test_reference_figures);
    g_test_add_func("/response/sampled-spacing", test_sampled_spacing);
    g_test_add_func("/response/laplace-transform", test_laplace_transform);
    g_test_add_func("/response/edge-of-stability", test_edge_of_stability);
    g_test_add_func("/response/figures-match-dense-curve", test_figures_match_dense_curve);
    g_test_add_func("/response/range-and-resolution", test_range_and_resolution);
    g_test_add_func("/response/sampled-approaches-delay", test_sampled_approaches_delay);
    g_test_add_func("/response/static-motor-jumps", test_static_motor_jumps);
    g_test_add_func("/response/unstable-only-as-sampled", test_unstable_only_as_sampled);
    g_test_add_func("/response/nearly-unstable", test_nearly_unstable);
    g_test_add_func("/response/slow-beside-its-delay", test_slow_beside_its_delay);
    g_test_add_func("/response/stiffness-costs-few-steps", test_stiffness_costs_few_steps);
    g_test_add_func("/response/slow-profiler", test_slow_profiler);
    g_test_add_func("/response/heavy-shaft", test_heavy_shaft);
    g_test_add_func("/response/rings-too-long-to-follow", test_rings_too_long_to_follow);
    g_test_add_func("/response/faint-instability-shows", test_faint_instability_shows);
    g_test_add_func("/response/no-load", test_no_load);
    g_test_add_func("/response/stops-with-a-reason", test_stops_with_a_reason);
    g_test_add_func("/response/any-duration", test_any_duration);
    g_test_add_func("/response/extreme-values", test_extreme_values);
    return g_test_run();
}
