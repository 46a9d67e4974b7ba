#include "loop/edit.h"

const Param integral_time_param = {
    .key = "controller.integral-time",
    .offset = offsetof(Params, controller.ki),
    .symbol = "<i>τ</i><sub>iw</sub>",
    .label = N_("Integral time"),
    .help = N_("The proportional gain over the integral gain. Shorter rejects a load sooner, and "
               "rings more."),
    .quantity = QUANTITY_TIME,
    .display_unit = "ms",
    .min = 1e-18,
    .max = 1e18,
    .slider_min = 1e-3,
    .slider_max = 1,
};

double edit_get(const Param *param, const Params *params) {
    if (param == &integral_time_param)
        return params->controller.kp / params->controller.ki;
    return param_get(param, params);
}

static bool set_tied(const char *key, Params *params, double value, GError **error) {
    const Param *param = param_find(key, NULL);
    if (param_set(param, params, value, error))
        return true;
    g_prefix_error(error, "%s: ", _(param->label));
    return false;
}

static bool follow_ties(const Param *param, const Params *old, Params *new, Ties ties,
                        GError **error) {
    if (param == &integral_time_param) {
        double integral_time_s = new->controller.ki; /* where its row stored it */
        if (old->controller.kp == 0)
            return refuse(error, _("With no proportional gain there is no integral time."));
        return set_tied("controller.ki", new, old->controller.kp / integral_time_s, error);
    }
    double kp = old->controller.kp, kt = old->motor.kt_nm_a, ke = old->motor.ke_v_s_rad;
    if (ties.hold_integral_time && kp > 0 && new->controller.kp != kp)
        return set_tied("controller.ki", new, new->controller.kp *(old->controller.ki / kp), error);
    if (ties.link_constants && new->motor.kt_nm_a != kt)
        return set_tied("motor.ke", new, new->motor.kt_nm_a *(ke / kt), error);
    if (ties.link_constants && new->motor.ke_v_s_rad != ke)
        return set_tied("motor.kt", new, new->motor.ke_v_s_rad *(kt / ke), error);
    return true;
}

static bool commit(const Param *param, Params *params, Params *changed, Ties ties, GError **error) {
    if (!follow_ties(param, params, changed, ties, error) || !params_check(changed, error))
        return false;
    *params = *changed;
    return true;
}

bool edit_set(const Param *param, Params *params, Ties ties, double value, GError **error) {
    Params changed = *params;
    return param_set(param, &changed, value, error) && commit(param, params, &changed, ties, error);
}

bool edit_parse(const Param *param, Params *params, Ties ties, const char *text,
                const char *bare_unit, GError **error) {
    Params changed = *params;
    return param_parse(param, &changed, text, bare_unit, error) &&
           commit(param, params, &changed, ties, error);
}
