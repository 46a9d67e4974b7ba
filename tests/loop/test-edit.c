#include "loop/edit.h"
#include "support/support.h"

static void held_integral_time(void) {
    Params params = params_default();
    Ties ties = {.hold_integral_time = true};
    g_assert_true(edit_parse(&integral_time_param, &params, ties, "20", "ms", NULL));
    assert_close(params.controller.ki, 1.024e-3 / 0.02, 1e-15, 0);
    g_assert_true(edit_set(param_find("controller.kp", NULL), &params, ties, 2e-3, NULL));
    assert_close(params.controller.ki, 0.1, 1e-15, 0);
    assert_close(edit_get(&integral_time_param, &params), 0.02, 1e-15, 0);
}

static void linked_constants(void) {
    Params params = params_default();
    const Param *kt = param_find("motor.kt", NULL);
    g_assert_true(edit_set(kt, &params, (Ties){.link_constants = true}, 0.031, NULL));
    g_assert_cmpfloat(params.motor.ke_v_s_rad, ==, 0.031);
    g_assert_true(edit_set(kt, &params, (Ties){0}, 0.04, NULL));
    g_assert_cmpfloat(params.motor.ke_v_s_rad, ==, 0.031);
}

static void refusal_changes_nothing(void) {
    Params params = params_default(), before = params;
    g_autoptr(GError) error = NULL;
    Ties ties = {.hold_integral_time = true};
    g_assert_false(edit_set(param_find("controller.kp", NULL), &params, ties, 0, NULL));
    g_assert_false(edit_set(&integral_time_param, &params, ties, 1e-15, &error));
    assert_contains(error->message, "Integral gain");
    g_assert_true(params_equal(&params, &before));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/held-integral-time", held_integral_time);
    g_test_add_func("/edit/linked-constants", linked_constants);
    g_test_add_func("/edit/refusal", refusal_changes_nothing);
    return g_test_run();
}
