#include "design/worst-case.h"
#include "loop/analysis.h"
#include "support/support.h"

/* A PI loop around one lag T has its least phase at ω = 1/√(T τ_iw), whatever the gain. So the
 * worst supply is the one that puts the crossover there: here 1/1.2 of the nominal one. */
static void worst_point_is_not_a_corner(void) {
    Params params = params_default();
    params.motor.model = MOTOR_FIRST_ORDER;
    params.filter.cutoff_rad_s = 1e12;
    params.sensor.type = SENSOR_ENCODER;
    params.drive.sample_time_s = 1e-12;
    double lag_s = params_mechanical_time_s(&params);
    params.controller.kp = 1.2 * params.motor.ke_v_s_rad / params.drive.voltage_v;
    params.controller.ki = params.controller.kp / (lag_s / 10);
    params.tolerance.voltage_percent = 50;
    Worst worst = worst_phase_margin_deg(&params, params.operating.speed_rad_s);
    assert_close(worst.value, 2 * DEG_PER_RAD * atan(sqrt(0.1)), 0, 1e-3);
    assert_close(worst.deviation.at[OF_VOLTAGE], -1.0 / 3, 0, 0.01);
}

static void check_against_grid(const Params *params) {
    enum { LEVELS = 6, POINTS = LEVELS * LEVELS * LEVELS * LEVELS };
    WorstCase worst = worst_case_of(params);
    for (int point = 0; point < POINTS; point++) {
        Deviation deviation;
        for (int i = 0, rest = point; i < TOLERANCES; i++, rest /= LEVELS)
            deviation.at[i] = 2.0 * (rest % LEVELS) / (LEVELS - 1) - 1;
        Params motor = params_deviated(params, deviation);
        Analysis analysis = analyze(&motor);
        g_assert_cmpfloat(worst.tau_max_s.value, <=, 1.001 * analysis.tau_max_s);
        if (!isnan(analysis.phase_margin_deg))
            g_assert_cmpfloat(worst.operating.phase_margin_deg.value, <=,
                              analysis.phase_margin_deg + 0.05);
        g_assert_true(analysis_is_safe(&analysis) || !worst.operating.stable);
    }
    Params slowest = params_deviated(params, worst.tau_max_s.deviation);
    assert_close(analyze(&slowest).tau_max_s, worst.tau_max_s.value, 1e-12, 0);
    Params unstable = params_deviated(params, worst.operating.unstable);
    Analysis analysis = analyze(&unstable);
    g_assert_true(worst.operating.stable || !analysis_is_safe(&analysis));
}

static void no_grid_point_is_worse(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int i = 0; i < (g_test_thorough() ? 200 : 40); i++) {
        Params params = random_drive(rand);
        params.tolerance.resistance_percent = g_rand_double_range(rand, 0, 40);
        params.tolerance.inertia_percent = g_rand_double_range(rand, 0, 60);
        params.tolerance.kt_percent = g_rand_double_range(rand, 0, 20);
        params.tolerance.voltage_percent = g_rand_double_range(rand, 0, 30);
        check_against_grid(&params);
    }
}

static void warns_only_of_an_unstable_motor(void) {
    Params params = params_default();
    g_assert_null(tolerance_warning(&params));
    params.tolerance.voltage_percent = 1;
    g_assert_null(tolerance_warning(&params));
    params.tolerance.voltage_percent = 40;
    g_autofree char *warning = tolerance_warning(&params);
    assert_contains(warning, "(V +40 %) is unstable in part of the range");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/worst-case/interior", worst_point_is_not_a_corner);
    g_test_add_func("/worst-case/warning", warns_only_of_an_unstable_motor);
    g_test_add_func("/worst-case/grid", no_grid_point_is_worse);
    return g_test_run();
}
