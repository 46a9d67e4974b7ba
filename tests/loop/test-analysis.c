#include "loop/analysis.h"
#include "loop/response.h"
#include "loop/verdict.h"
#include "support/support.h"

static double or_null(double value) {
    return isfinite(value) ? value : NAN;
}

static void reference_loop(JsonObject *reference) {
    Params params = reference_params(reference);
    Analysis a = analyze(&params);
    JsonObject *expect = json_object_get_object_member(reference, "expect");
    assert_close(or_null(a.tau_max_s), reference_number(expect, "tau_max_s"), 1e-9, 0);
    assert_close(a.delays.total_s, reference_number(expect, "tau_total_s"), 1e-9, 0);
    assert_close(a.min_stable_speed_rad_s, reference_number(expect, "min_stable_speed_rad_s"), 1e-9,
                 0);
    assert_close(a.phase_margin_deg, reference_number(expect, "phase_margin_deg"), 1e-9, 1e-6);
    assert_close(a.gain_margin_db, reference_number(expect, "gain_margin_db"), 0, 0.01);
    assert_close(a.peak_sensitivity, reference_number(expect, "peak_sensitivity"), 1e-3, 0);
    g_assert_cmpint(a.stable, ==, json_object_get_boolean_member(expect, "stable"));
    g_assert_cmpint(a.stable_without_delay, ==,
                    json_object_get_boolean_member(expect, "stable_without_delay"));
    g_assert_cmpint(a.crossovers.count, ==, json_object_get_int_member(expect, "crossover_count"));
}

static double complex with_delay(const Loop *loop, double omega_rad_s, double delay_s) {
    return loop_at(loop, omega_rad_s) * cexp(-omega_rad_s * delay_s * I);
}

static void loop_is_minus_one_at_tau_max(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    int checked = 0;
    for (int trial = 0; trial < 3000; trial++) {
        Params params = random_drive(rand);
        Loop loop = loop_of(&params);
        Crossovers crossovers = loop_crossovers(&loop);
        double tau_max_s = crossovers_tau_max_s(&crossovers), omega_rad_s = 0;
        if (tau_max_s == 0)
            continue;
        assert_close(crossovers_phase_margin_rad(&crossovers, tau_max_s, &omega_rad_s), 0, 0, 1e-9);
        assert_close(cabs(1 + with_delay(&loop, omega_rad_s, tau_max_s)), 0, 0, 1e-9);
        g_assert_true(crossovers_stable_over(&crossovers, 0, tau_max_s * (1 - 1e-9)));
        g_assert_false(crossovers_stable_at(&crossovers, tau_max_s * (1 + 1e-9)));
        checked++;
    }
    g_assert_cmpint(checked, >, 1500);
}

static bool stable_with_gain(Loop loop, double factor) {
    loop.filter_gain *= factor;
    Crossovers crossovers = loop_crossovers(&loop);
    return crossovers_stable_at(&crossovers, loop.delay_s);
}

static void margins_meet_their_definitions(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 400; trial++) {
        Params params = random_drive(rand);
        Analysis a = analyze(&params);
        if (!a.stable)
            continue;
        double limit = pow(10, a.gain_margin_db / 20);
        g_assert_false(stable_with_gain(a.loop, limit * (1 + 1e-6)));
        for (int i = 1; i <= 20; i++)
            g_assert_true(stable_with_gain(a.loop, pow(limit, i / 20.0) * (1 - 1e-6)));

        double peak = 1;
        for (int i = 0; i <= 2000; i++) {
            double omega_rad_s = a.phase_crossover_rad_s * pow(10, -3 + i / 500.0);
            peak = fmax(peak, 1 / cabs(1 + with_delay(&a.loop, omega_rad_s, a.loop.delay_s)));
        }
        g_assert_cmpfloat(peak, <=, a.peak_sensitivity * (1 + 2e-4));
        assert_close(1 / cabs(1 + with_delay(&a.loop, a.peak_sensitivity_rad_s, a.loop.delay_s)),
                     a.peak_sensitivity, 1e-9, 0);
    }
}

static void unstable_only_as_sampled(void) {
    Params params = slowly_sampled_params();
    Analysis a = analyze(&params);
    g_assert_true(a.stable);
    g_assert_false(a.stable_as_sampled);
    g_assert_false(analysis_is_safe(&a));
    g_assert_cmpstr(verdict_headline(&a), ==, "Unstable as sampled");
}

static void fast_sampling_agrees_with_the_continuous_loop(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 2000; trial++) {
        Params params = random_drive(rand);
        params.drive.sample_time_s *= 1e-5;
        Analysis a = analyze(&params);
        if (fabs(a.phase_margin_deg) > 0.1)
            g_assert_cmpint(a.stable_as_sampled, ==, a.stable);
    }
}

static double late_swing(const double *speeds, int from, int to) {
    double swing = 0;
    for (int i = from + 1; i < to; i++)
        swing = fmax(swing, fabs(speeds[i] - speeds[i - 1]));
    return swing;
}

/* Finds the gain at which the verdict turns, then simulates a little to each side of it. */
static void sampled_verdict_agrees_with_simulation(void) {
    enum { SAMPLES = 6000 };
    static double speeds[SAMPLES];
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 150; trial++) {
        Params params = random_drive(rand);
        params.drive.sample_time_s = params_mechanical_time_s(&params) * random_log(rand, 0.1, 10);
        double stable_gain = 1e-6, unstable_gain = 1e6;
        while (unstable_gain > stable_gain * 1.001) {
            params.filter.gain = sqrt(stable_gain * unstable_gain);
            *(analyze(&params).stable_as_sampled ? &stable_gain : &unstable_gain) =
                params.filter.gain;
        }
        if (stable_gain < 1e-5)
            continue;
        for (int side = 0; side < 2; side++) {
            params.filter.gain = stable_gain * (side ? 1.03 : 0.97);
            size_t reached = response_speeds(&params, STEP_SETPOINT, RESPONSE_SAMPLED,
                                             params.drive.sample_time_s * (SAMPLES - 1), SAMPLES,
                                             speeds, NULL, NULL);
            bool grows = reached < SAMPLES ||
                         late_swing(speeds, 4000, 6000) > late_swing(speeds, 2000, 4000) + 1e-9;
            g_assert_cmpint(grows, ==, side);
        }
    }
}

static void default_verdict(void) {
    Params params = params_default();
    Analysis a = analyze(&params);
    g_autofree char *detail = verdict_detail(&a);
    g_auto(GStrv) warnings = verdict_warnings(&a);
    g_assert_cmpstr(verdict_headline(&a), ==, "Stable");
    g_assert_cmpstr(detail, ==, "stable above 724 rpm");
    g_assert_null(warnings[0]);

    params.goal.speed_min_rad_s = 700 * RAD_S_PER_RPM;
    a = analyze(&params);
    g_auto(GStrv) range_warnings = verdict_warnings(&a);
    assert_contains(range_warnings[0], "from 700 rpm");
}

static void any_allowed_values_give_figures(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (int trial = 0; trial < 20000; trial++) {
        Params params = random_drive(rand);
        for (size_t i = 0; i < param_count; i++) {
            const Param *param = &param_table[i];
            double values[] = {param->min, param->max, 0,
                               random_log(rand, fmax(param->min, 1e-12), param->max)};
            if (!param->choices && g_rand_int_range(rand, 0, 3) == 0)
                param_set(param, &params, values[g_rand_int_range(rand, 0, 4)], NULL);
        }
        if (!params_check(&params, NULL))
            continue;
        Analysis a = analyze(&params);
        g_assert_cmpfloat(a.tau_max_s, >=, 0);
        g_assert_true(a.stable || a.delay_ratio <= 1 + 1e-12);
        g_assert_true(!a.stable || (a.gain_margin_db >= 0 && a.peak_sensitivity >= 1));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_reference_tests("/analysis/reference", "loops.json", reference_loop);
    g_test_add_func("/analysis/minus-one-at-tau-max", loop_is_minus_one_at_tau_max);
    g_test_add_func("/analysis/margins", margins_meet_their_definitions);
    g_test_add_func("/analysis/unstable-only-as-sampled", unstable_only_as_sampled);
    g_test_add_func("/analysis/fast-sampling", fast_sampling_agrees_with_the_continuous_loop);
    g_test_add_func("/analysis/sampled-simulation", sampled_verdict_agrees_with_simulation);
    g_test_add_func("/analysis/default-verdict", default_verdict);
    g_test_add_func("/analysis/any-allowed-values", any_allowed_values_give_figures);
    return g_test_run();
}
