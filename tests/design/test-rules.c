#include "design/rating.h"
#include "loop/analysis.h"
#include "support/support.h"

static Tuning rule(const Params *params, const char *name, bool ignore_filter) {
    Tunings tunings = tunings_for(params, TUNINGS_RULES, ignore_filter);
    for (int i = 0; i < tunings.count; i++)
        if (g_str_equal(tunings.at[i].name, name))
            return tunings.at[i];
    g_error("no rule %s", name);
}

static void test_default_match(void) {
    Params params = params_default();
    LagMatch match = lag_match(&params, true);
    assert_close(match.gain, 24 / 0.0223, 1e-12, 0);
    assert_close(match.time_constant_s, 7.203e-3, 0, 0.5e-6);
    assert_close(match.delay_s, 3.913e-3, 0, 0.5e-6);
}

static void test_printed_gains(void) {
    static const struct {
        const char *name;
        double within; /* 0 where the printed gains do not follow from the rule */
    } cases[] = {
        {"ziegler-nichols", 0.005}, {"chr-load", 0.005},      {"chr-setpoint", 0.005},
        {"ise-setpoint", 0.005},    {"iste-setpoint", 0.005}, {"iae-setpoint", 0.03},
        {"itae-setpoint", 0},       {"ise-load", 0},          {"iste-load", 0},
    };
    Params params = params_default();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Tuning tuning = rule(&params, cases[i].name, true);
        const Preset *preset = preset_lookup(cases[i].name);
        double miss = fmax(fabs(tuning.kp / preset->kp - 1), fabs(tuning.ki / preset->ki - 1));
        if (cases[i].within > 0)
            g_assert_cmpfloat(miss, <=, cases[i].within);
        else
            g_assert_cmpfloat(miss, >, 0.1);
    }
}

/* A static motor behind the filter is exactly K e^(−θs)/(Ts + 1), here with K = 1 and T = 1 s. */
static Params exact_lag(double x) {
    Params params = params_default();
    params.motor.model = MOTOR_STATIC;
    params.drive.voltage_v = params.motor.ke_v_s_rad = 1;
    params.filter.cutoff_rad_s = 1;
    params.drive.extra_delay_s = x - delays_at(&params, params.operating.speed_rad_s).total_s;
    return params;
}

static void test_formulas(void) {
    const struct {
        const char *name;
        double x, kp, integral_time_s;
        bool extrapolated;
    } cases[] = {
        {"ziegler-nichols", 3, 0.3, 9.99, false},
        {"chr-load", 0.05, 12, 0.2, false},
        {"chr-setpoint", 0.5, 1.2, 1, false},
        {"ise-setpoint", 0.05, 0.980 * pow(0.05, -0.892), 1 / (0.690 - 0.155 * 0.05), true},
        {"ise-setpoint", 1.5, 1.072 * pow(1.5, -0.560), 1 / (0.648 - 0.114 * 1.5), false},
        {"iste-setpoint", 0.5, 0.712 * pow(0.5, -0.921), 1 / (0.968 - 0.247 * 0.5), false},
        {"iste-setpoint", 3, 0.786 * pow(3, -0.559), 1 / (0.883 - 0.158 * 3), true},
        {"ise-load", 0.5, 1.279 * pow(0.5, -0.945), pow(0.5, 0.586) / 0.535, false},
        {"ise-load", 1.5, 1.346 * pow(1.5, -0.675), pow(1.5, 0.438) / 0.552, false},
        {"iste-load", 0.5, 1.015 * pow(0.5, -0.957), pow(0.5, 0.552) / 0.667, false},
        {"iste-load", 1.5, 1.065 * pow(1.5, -0.673), pow(1.5, 0.427) / 0.687, false},
        {"iae-setpoint", 1.5, 0.758 * pow(1.5, -0.861), 1 / (1.02 - 0.323 * 1.5), true},
        {"itae-setpoint", 0.5, 0.586 * pow(0.5, -0.916), 1 / (1.03 - 0.165 * 0.5), false},
        {"iae-load", 0.5, 0.984 * pow(0.5, -0.986), pow(0.5, 0.707) / 0.608, false},
        {"itae-load", 1.5, 0.859 * pow(1.5, -0.977), pow(1.5, 0.680) / 0.674, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Params params = exact_lag(cases[i].x);
        Tuning tuning = rule(&params, cases[i].name, false);
        assert_close(tuning.kp, cases[i].kp, 1e-9, 0);
        assert_close(tuning.kp / tuning.ki, cases[i].integral_time_s, 1e-9, 0);
        g_assert_cmpint(tuning.extrapolated, ==, cases[i].extrapolated);
    }
}

static void test_obstacles(void) {
    Params params = exact_lag(4);
    assert_contains(rule(&params, "iae-setpoint", false).obstacle, "integral time");
    g_assert_null(rule(&params, "iae-load", false).obstacle);
    assert_contains(rule(&params, "iae-load", true).obstacle, "pure delay");
    params.drive.voltage_v = 1e-9;
    assert_contains(rule(&params, "iae-load", false).obstacle, "allowed range");

    params = params_default();
    params.drive.mode = MODE_CURRENT;
    assert_contains(rule(&params, "chr-load", false).obstacle, "no static gain");
    params = params_default();
    params.motor.inductance_h = 0.5;
    params.drive.extra_delay_s = 0.05;
    assert_contains(rule(&params, "chr-load", false).obstacle, "resonates");
}

static void assert_matches(const LagMatch *match, const Params *params) {
    Loop loop = loop_of(params);
    loop.kp = 1;
    loop.ki = 0;
    double omega = match->omega_rad_s;
    assert_close(loop_phase_rad(&loop, omega) - omega * loop.delay_s, -G_PI, 1e-9, 0);
    double complex lag =
        match->gain * cexp(-I * omega * match->delay_s) / (1 + I * omega * match->time_constant_s);
    double complex plant = loop_at(&loop, omega) * cexp(-I * omega * loop.delay_s);
    assert_close(cabs(lag / plant - 1), 0, 0, 1e-8);
}

static void assert_rated_as_analyzed(const Tuning *tuning, const Params *params) {
    Rating rating = rate_tuning(tuning, params);
    Params tuned = tuning_applied(tuning, params);
    g_assert_true(params_check(&tuned, NULL));
    g_assert_true(tuning_is_in_use(tuning, &tuned));
    for (int end = 0; end < SPEED_ENDS; end++) {
        tuned.operating.speed_rad_s = goal_end_rad_s(params, end);
        Analysis analysis = analyze(&tuned);
        assert_close(rating.tau_max_s, analysis.tau_max_s, 0, 0);
        assert_close(rating.ends[end].phase_margin_deg, analysis.phase_margin_deg, 0, 0);
        g_assert_cmpint(rating.ends[end].stable, ==, analysis.stable);
        g_assert_cmpint(rating.ends[end].stable_as_sampled, ==, analysis.stable_as_sampled);
    }
}

static void test_random_drives(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    int matched = 0;
    for (int drive = 0; drive < 1000; drive++) {
        Params params = random_drive(rand);
        Tunings tunings = tunings_for(&params, TUNINGS_RULES, false);
        if (!tunings.match.obstacle) {
            assert_matches(&tunings.match, &params);
            matched++;
        }
        const Tuning *tuning = &tunings.at[drive % RULE_COUNT];
        if (tuning->obstacle)
            g_assert_true(isnan(tuning->kp) && !tuning_is_in_use(tuning, &params));
        else
            assert_rated_as_analyzed(tuning, &params);
    }
    g_assert_cmpint(matched, >, 500);
}

static void test_printed_verdicts(void) {
    Params params = params_default();
    Tunings tunings = tunings_for(&params, TUNINGS_PAPER, false);
    int verdicts = 0, static_matches = 0;
    for (int i = 0; i < tunings.count; i++) {
        const Preset *preset = tunings.at[i].preset;
        Rating rating = rate_tuning(&tunings.at[i], &params);
        static_matches += is_close(rating.tau_max_static_s, preset->printed_tau_max_s, 0.01, 0);
        for (int end = 0; end < SPEED_ENDS; end++) {
            double printed_deg = preset->printed_phase_margin_deg[end];
            verdicts += isfinite(printed_deg) && rating.ends[end].stable == (printed_deg > 0);
        }
    }
    g_assert_cmpint(verdicts, ==, 8);
    g_assert_cmpint(static_matches, ==, 8);
}

static void test_caveat(void) {
    Params params = params_default();
    params.motor.model = MOTOR_STATIC;
    params.controller.kp *= 2;
    g_assert_null(printed_figures_caveat(&params));
    params.goal.speed_min_rad_s /= 2;
    assert_contains(printed_figures_caveat(&params), "other delays");
    params.motor.load_inertia_kg_m2 = 1e-6;
    assert_contains(printed_figures_caveat(&params), "not the paper’s motor");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rules/default-match", test_default_match);
    g_test_add_func("/rules/printed-gains", test_printed_gains);
    g_test_add_func("/rules/formulas", test_formulas);
    g_test_add_func("/rules/obstacles", test_obstacles);
    g_test_add_func("/rules/random-drives", test_random_drives);
    g_test_add_func("/rules/printed-verdicts", test_printed_verdicts);
    g_test_add_func("/rules/caveat", test_caveat);
    return g_test_run();
}
