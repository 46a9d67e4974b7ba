#include "loop/params.h"

#include "base/excerpt.h"
#include "base/nearest.h"
#include "base/number.h"

#include <string.h>

G_STATIC_ASSERT(sizeof(MotorModel) == sizeof(int));

const Param *param_lookup(const char *key) {
    for (size_t i = 0; i < param_count; i++)
        if (g_str_equal(param_table[i].key, key))
            return &param_table[i];
    return NULL;
}

const char *param_nearest_key(const char *typed) {
    g_autofree const char **keys = g_new0(const char *, param_count + 1);
    for (size_t i = 0; i < param_count; i++)
        keys[i] = param_table[i].key;
    return nearest_name(typed, keys);
}

const Param *param_find(const char *key, GError **error) {
    const Param *param = param_lookup(key);
    if (!param)
        fail(error, TAUMAX_ERROR_REFUSED, _("Unknown key “%s”. Did you mean “%s”?"),
             excerpt(key).text, param_nearest_key(key));
    return param;
}

double param_get(const Param *param, const Params *params) {
    if (param->choices)
        return G_STRUCT_MEMBER(int, params, param->offset);
    return G_STRUCT_MEMBER(double, params, param->offset);
}

static void store(const Param *param, Params *params, double value) {
    if (param->choices)
        G_STRUCT_MEMBER(int, params, param->offset) = (int)value;
    else
        G_STRUCT_MEMBER(double, params, param->offset) = value == 0 ? 0 : value; /* never −0 */
}

char *param_describe_limits(const Param *param) {
    if (param->choices) {
        GString *names = g_string_new(param->choices[0].name);
        for (const Choice *choice = param->choices + 1; choice->name; choice++)
            g_string_append_printf(names, ", %s", choice->name);
        return g_string_free(names, false);
    }
    Number min = number_short(param->min, 10), max = number_short(param->max, 10);
    const char *unit = units_si_name(param->quantity);
    return g_strchomp(g_strdup_printf(param->or_zero ? _("0, or %s to %s %s") : _("%s to %s %s"),
                                      min.text, max.text, unit));
}

static bool is_allowed(const Param *param, double value) {
    if (!param->choices)
        return (value >= param->min && value <= param->max) || (param->or_zero && value == 0);
    for (int i = 0; param->choices[i].name; i++)
        if (value == i)
            return true;
    return false;
}

bool param_set(const Param *param, Params *params, double value, GError **error) {
    if (!isfinite(value))
        return refuse(error, _("The value must be a finite number."));
    if (!is_allowed(param, value)) {
        g_autofree char *limits = param_describe_limits(param);
        if (value < 0 && param->min >= 0)
            return refuse(error, _("The value cannot be negative. Allowed: %s."), limits);
        return refuse(error, _("%s is out of range. Allowed: %s."), number_short(value, 6).text,
                      limits);
    }
    if (param->whole && value != round(value))
        return refuse(error, _("%s is not a whole number."), number_exact(value).text);
    store(param, params, value);
    return true;
}

static bool parse_choice(const Param *param, Params *params, const char *text, GError **error) {
    g_autofree char *name = g_strstrip(g_utf8_make_valid(text, -1));
    for (int i = 0; param->choices[i].name; i++)
        if (g_ascii_strcasecmp(param->choices[i].name, name) == 0)
            return param_set(param, params, i, error);
    g_autofree char *names = param_describe_limits(param);
    return refuse(error, _("“%s” is not one of: %s."), excerpt(name).text, names);
}

bool param_parse(const Param *param, Params *params, const char *text, const char *bare_unit,
                 GError **error) {
    if (param->choices)
        return parse_choice(param, params, text, error);
    double value = 0;
    return units_parse(text, param->quantity, bare_unit, &value, error) &&
           param_set(param, params, value, error);
}

bool param_applies(const Param *param, const Params *params) {
    return !param->applies || param->applies(params);
}

Params params_default(void) {
    Params params = {0};
    for (size_t i = 0; i < param_count; i++)
        store(&param_table[i], &params, param_table[i].initial);
    return params;
}

bool params_equal(const Params *a, const Params *b) {
    for (size_t i = 0; i < param_count; i++)
        if (param_get(&param_table[i], a) != param_get(&param_table[i], b))
            return false;
    return true;
}

bool params_check(const Params *params, GError **error) {
    if (params->controller.kp == 0 && params->controller.ki == 0)
        return refuse(error, _("controller.kp and controller.ki cannot both be 0."));
    if (params->drive.duty_min >= params->drive.duty_max)
        return refuse(error, _("drive.duty-min must be below drive.duty-max."));
    if (params->goal.speed_min_rad_s > params->goal.speed_max_rad_s)
        return refuse(error, _("goal.speed-min cannot be above goal.speed-max."));
    return true;
}

double params_inertia_kg_m2(const Params *params) {
    return params->motor.inertia_kg_m2 + params->motor.load_inertia_kg_m2;
}

double params_electrical_time_s(const Params *params) {
    return params->motor.inductance_h / params->motor.resistance_ohm;
}

double params_mechanical_time_s(const Params *params) {
    return params->motor.resistance_ohm * params_inertia_kg_m2(params) /
           (params->motor.ke_v_s_rad * params->motor.kt_nm_a);
}

double params_output_min(const Params *params) {
    return params->drive.mode == MODE_CURRENT ? -params->drive.current_limit_a
                                              : params->drive.duty_min;
}

double params_output_max(const Params *params) {
    return params->drive.mode == MODE_CURRENT ? params->drive.current_limit_a
                                              : params->drive.duty_max;
}
