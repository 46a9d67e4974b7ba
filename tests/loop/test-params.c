#include "support/support.h"

static void test_table_is_consistent(void) {
    Params params = params_default();
    g_assert_true(params_check(&params, NULL));
    for (const Param *p = param_table; p < param_table + param_count; p++) {
        g_test_message("%s", p->key);
        g_assert_true(param_lookup(p->key) == p);
        g_assert_true(*p->label && g_str_has_suffix(p->help, "."));
        g_assert_true(param_set(p, &params, p->initial, NULL));
        for (const Param *other = param_table; other < p; other++)
            g_assert_cmpuint(other->offset, !=, p->offset);
        if (p->choices)
            continue;
        g_assert_true(p->min <= p->slider_min && p->slider_min < p->slider_max &&
                      p->slider_max <= p->max);
        g_assert_true(p->linear || p->slider_min > 0);
        g_assert_cmpfloat(units_to_si(1, p->quantity, p->display_unit), >, 0);
    }
}

static void test_limits(void) {
    const Params defaults = params_default();
    for (const Param *p = param_table; p < param_table + param_count; p++) {
        Params params = defaults;
        const double bad[] = {NAN, INFINITY, nextafter(p->min, -INFINITY),
                              nextafter(p->max, INFINITY)};
        for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
            g_assert_false(param_set(p, &params, bad[i], NULL));
        g_assert_true(params_equal(&params, &defaults));
        g_assert_true(param_set(p, &params, 0, NULL) == (p->or_zero || p->min <= 0));
        g_assert_true(param_set(p, &params, p->min, NULL) && param_set(p, &params, p->max, NULL));
        g_assert_cmpfloat(param_get(p, &params), ==, p->max);
    }
}

static void test_refusals(void) {
    static const char *const refusals[][3] = {
        {"motor.resistence", "1", "Did you mean “motor.resistance”"},
        {"kp", "1", "Did you mean “controller.kp”"},
        {"motor.resistance", "-2.3", "cannot be negative"},
        {"controller.kp", "1e7", "Allowed: 0, or 1e-12 to 1e6"},
        {"motor.pole-pairs", "1.5", "not a whole number"},
        {"sensor.type", "resolver", "hall, back-emf, encoder"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        Params params = params_default();
        g_autoptr(GError) error = NULL;
        const Param *param = param_find(refusals[i][0], &error);
        g_assert_false(param && param_parse(param, &params, refusals[i][1], NULL, &error));
        assert_contains(error->message, refusals[i][2]);
    }
}

static void test_rules_across_parameters(void) {
    Params gains = params_default(), duty = gains, speeds = gains;
    gains.controller.kp = 0;
    g_assert_true(params_check(&gains, NULL));
    gains.controller.ki = 0;
    g_assert_false(params_check(&gains, NULL));
    duty.drive.duty_min = duty.drive.duty_max;
    g_assert_false(params_check(&duty, NULL));
    speeds.goal.speed_min_rad_s = speeds.goal.speed_max_rad_s;
    g_assert_true(params_check(&speeds, NULL));
    speeds.goal.speed_min_rad_s *= 2;
    g_assert_false(params_check(&speeds, NULL));
}

static void test_derived_values(void) {
    Params params = params_default();
    assert_close(params_electrical_time_s(&params), 0.2435e-3, 1e-3, 0);
    assert_close(params_mechanical_time_s(&params), 7.4e-3, 1e-3, 0);
    g_assert_true(params_output_min(&params) == 0 && params_output_max(&params) == 1);
    g_assert_true(param_parse(param_lookup("drive.mode"), &params, " Current ", NULL, NULL));
    g_assert_true(params_output_min(&params) == -5 && params_output_max(&params) == 5);
    g_assert_false(param_applies(param_lookup("drive.duty-max"), &params));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/params/table-is-consistent", test_table_is_consistent);
    g_test_add_func("/params/limits", test_limits);
    g_test_add_func("/params/refusals", test_refusals);
    g_test_add_func("/params/rules-across-parameters", test_rules_across_parameters);
    g_test_add_func("/params/derived-values", test_derived_values);
    return g_test_run();
}
