#include "design/goal-region.h"
#include "design/tune.h"
#include "loop/response.h"
#include "support/support.h"

/* By the plain analysis at many speeds, which shares nothing with the tuner's search. */
static bool meets_goal(Params params, int speeds) {
    for (int i = 0; i < speeds; i++) {
        double share = (double)i / (speeds - 1);
        params.operating.speed_rad_s =
            1 / ((1 - share) / params.goal.speed_min_rad_s + share / params.goal.speed_max_rad_s);
        Analysis a = analyze(&params);
        if (!analysis_is_safe(&a) || a.peak_sensitivity > params.goal.max_sensitivity ||
            a.delay_ratio < params.goal.min_delay_ratio * (1 - 1e-12))
            return false;
    }
    return true;
}

static Tuned tuned_for(const Params *params) {
    Tuned tuned;
    g_autoptr(GError) error = NULL;
    tune(params, NULL, &tuned, &error);
    g_assert_no_error(error);
    return tuned;
}

static void reference_tuning(JsonObject *reference) {
    Params params = reference_params(reference);
    params.goal.speed_min_rad_s = reference_number(reference, "speed_min_rad_s");
    params.goal.speed_max_rad_s = reference_number(reference, "speed_max_rad_s");
    params.goal.max_sensitivity = reference_number(reference, "max_sensitivity");
    params.goal.min_delay_ratio = reference_number(reference, "min_delay_ratio");
    Tuned tuned = tuned_for(&params);
    double best_ki = reference_number(json_object_get_object_member(reference, "best"), "ki");
    g_test_message("kp %g, ki %g against %g", tuned.kp, tuned.ki, best_ki);
    g_assert_cmpfloat(tuned.ki, >=, 0.99 * best_ki);
    g_assert_true(meets_goal(tuned_params(&params, &tuned), 41));
    g_assert_cmpint(tuned.ratio_binds, ==, params.goal.min_delay_ratio > 2);
}

static Params random_goal(GRand *rand) {
    Params params = random_drive(rand);
    params.goal.max_sensitivity = 1 + random_log(rand, 0.1, 2);
    params.goal.min_delay_ratio = random_log(rand, 1, 8);
    return params;
}

static void assert_unbeaten(Params params, const Tuned *tuned) {
    Loop loop = loop_of(&params);
    double needed_s =
        params.goal.min_delay_ratio * delays_at(&params, params.goal.speed_min_rad_s).total_s;
    double scale = fmax(tuned->kp, 0.1 * tuned->ki * needed_s);
    for (int i = -40; i <= 40; i++)
        for (int j = 0; j < 12; j++) {
            double decades = copysign(pow(abs(i) / 40.0, 2), i) * 2; /* finest near the result */
            loop.kp = params.controller.kp = i == -40 ? 0 : scale * pow(10, decades);
            loop.ki = params.controller.ki = tuned->ki * 1.01 * pow(1.03, j * j);
            Crossovers crossovers = loop_crossovers(&loop);
            if (crossovers_tau_max_s(&crossovers) >= needed_s && meets_goal(params, 2) &&
                meets_goal(params, 41))
                g_error("kp %g, ki %g beat kp %g, ki %g", loop.kp, loop.ki, tuned->kp, tuned->ki);
        }
}

static void no_grid_point_beats_it(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(11);
    for (int trial = 0; trial < (g_test_thorough() ? 5000 : 150); trial++) {
        Params params = random_goal(rand);
        Tuned tuned = tuned_for(&params);
        g_assert_true(meets_goal(tuned_params(&params, &tuned), 21));
        assert_unbeaten(params, &tuned);
    }
}

static void holds_over_the_tolerances(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(12);
    for (int trial = 0; trial < 8; trial++) {
        Params params = trial ? random_goal(rand) : params_default();
        double nominal_ki = tuned_for(&params).ki;
        params.tolerance.resistance_percent = 30;
        params.tolerance.inertia_percent = 40;
        params.tolerance.kt_percent = params.tolerance.voltage_percent = 10;
        Tuned tuned = tuned_for(&params);
        g_assert_cmpfloat(tuned.ki, <, nominal_ki);
        Params result = tuned_params(&params, &tuned);
        for (int i = 0; i < 200; i++) {
            Deviation deviation;
            for (int k = 0; k < TOLERANCES; k++)
                deviation.at[k] = fmin(fmax(g_rand_double_range(rand, -2, 2), -1), 1);
            g_assert_true(meets_goal(params_deviated(&result, deviation), 3));
        }
    }
}

static void sampled_stability_can_bind(void) {
    Params params = slowly_sampled_params();
    params.goal.max_sensitivity = 50;
    params.goal.min_delay_ratio = 1;
    Tuned tuned = tuned_for(&params);
    g_assert_true(meets_goal(tuned_params(&params, &tuned), 2));
    assert_unbeaten(params, &tuned);
}

static void impossible_goal_names_the_nearest(void) {
    Params params = params_default();
    params.goal.max_sensitivity = 1;
    Tuned tuned;
    g_autoptr(GError) error = NULL;
    g_assert_false(tune(&params, NULL, &tuned, &error));
    g_assert_error(error, TAUMAX_ERROR, TAUMAX_ERROR_UNMET);
    assert_contains(error->message, "sensitivity limit of 1.001 and a delay ratio of 2");
    g_assert_true(tune_nearest_goal(&params, NULL));
    tuned = tuned_for(&params);
    g_assert_true(meets_goal(tuned_params(&params, &tuned), 5));
}

static void any_allowed_values_end(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    for (int trial = 0; trial < (g_test_thorough() ? 3000 : 60); trial++) {
        Params params = random_goal(rand);
        for (size_t i = 0; i < param_count; i++) {
            const Param *param = &param_table[i];
            if (!param->choices && !g_str_has_prefix(param->key, "tolerance") &&
                g_rand_int_range(rand, 0, 8) == 0)
                param_set(param, &params, g_rand_boolean(rand) ? param->min : param->max, NULL);
        }
        Tuned tuned;
        if (params_check(&params, NULL) && tune(&params, NULL, &tuned, NULL))
            g_assert_true(tuned.check.met && tuned.ki >= 1e-12 && tuned.ki <= 1e6);
    }
}

static void profiler_removes_the_overshoot(void) {
    Params params = params_default();
    params.operating.speed_rad_s = params.goal.speed_min_rad_s;
    double suggested_s = suggest_profile_time_s(&params);
    for (int shorter = 0; shorter < 2; shorter++) {
        params.controller.profile_time_s = suggested_s * (shorter ? 0.9 : 1);
        Analysis analysis = analyze(&params);
        g_assert_cmpint(response_figures(&analysis, STEP_SETPOINT).overshoot_percent > 0.05, ==,
                        shorter);
    }
    params.controller.kp = 0.122e-3;
    params.controller.ki = 0.366e-3;
    g_assert_cmpfloat(suggest_profile_time_s(&params), ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_reference_tests("/tune/reference", "tunings.json", reference_tuning);
    g_test_add_func("/tune/brute-force", no_grid_point_beats_it);
    g_test_add_func("/tune/tolerances", holds_over_the_tolerances);
    g_test_add_func("/tune/sampled", sampled_stability_can_bind);
    g_test_add_func("/tune/impossible", impossible_goal_names_the_nearest);
    g_test_add_func("/tune/any-allowed-values", any_allowed_values_end);
    g_test_add_func("/tune/profiler", profiler_removes_the_overshoot);
    return g_test_run();
}
