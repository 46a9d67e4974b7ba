#include "design/motors.h"

#include "base/excerpt.h"
#include "base/nearest.h"
#include "base/number.h"
#include "loop/supply.h"

#define SAME_VALUE 1e-5
#define USABLE_SHARE 0.8

const char *const motor_keys[] = {
    "motor.resistance", "motor.inductance", "motor.inertia",    "motor.kt",
    "motor.ke",         "motor.friction",   "motor.pole-pairs", NULL,
};

typedef struct {
    const char *name, *label;
    double resistance_ohm, inductance_h, kt_nm_a, inertia_kg_m2, pole_pairs;
    double voltage_v; /* 0 where the source gives none */
    const char *source;
} Listing;

/* clang-format off */
static const Listing listings[] = {
    {"bl3056", "Beijing BL3056", 2.3, 0.56e-3, 22.3e-3, 16e-7, 1, 24,
     N_("Transcribed in the paper, with pole pairs as it counts them")},
    {"maxon-ec-32-flat", "maxon EC 32 flat 339260", 10.1, 2.04e-3, 13.2e-3, 13.9e-7, 4, 12,
     N_("Transcribed, in part, in NSEE/BLDC-Simulador")},
    {"maxon-ec-max-40", "maxon EC-max 40 283870", 1.03, 0.204e-3, 44.8e-3, 101e-7, 1, 48,
     N_("Transcribed in paulscherrerinstitute/ecmccfg")},
    {"anaheim-bly171d", "Anaheim BLY171D-24V-4000", 1.50, 2.10e-3, 33.96e-3, 24e-7, 4, 24,
     N_("Transcribed in MathWorks’ mcb.getPMSMParameters")},
    {"teknic-m-2310p", "Teknic M-2310P", 0.72, 0.4e-3, 38.4e-3, 70.6e-7, 4, 0,
     N_("Transcribed in MathWorks’ mcb.getPMSMParameters, with no voltage")},
};
/* clang-format on */

static void named_motor_free(void *data) {
    NamedMotor *motor = data;
    g_free(motor->name);
    g_free(motor->label);
    g_free(motor->source);
    g_free(motor->path);
    g_free(motor);
}

static NamedMotor *listed_motor_new(const Listing *listing) {
    NamedMotor *motor = g_new(NamedMotor, 1);
    *motor = (NamedMotor){.name = g_strdup(listing->name),
                          .label = g_strdup(listing->label),
                          .source = g_strdup(_(listing->source)),
                          .params = params_default(),
                          .has_voltage = listing->voltage_v > 0};
    Params *params = &motor->params;
    params->motor.resistance_ohm = listing->resistance_ohm;
    params->motor.inductance_h = listing->inductance_h;
    params->motor.inertia_kg_m2 = listing->inertia_kg_m2;
    params->motor.kt_nm_a = params->motor.ke_v_s_rad = listing->kt_nm_a;
    params->motor.friction_nm_s_rad = 0;
    params->motor.pole_pairs = listing->pole_pairs;
    if (motor->has_voltage)
        params->drive.voltage_v = listing->voltage_v;
    return motor;
}

GPtrArray *motors_built_in(void) {
    GPtrArray *motors = g_ptr_array_new_with_free_func(named_motor_free);
    for (size_t i = 0; i < G_N_ELEMENTS(listings); i++)
        g_ptr_array_add(motors, listed_motor_new(&listings[i]));
    return motors;
}

const char *motors_caveat(void) {
    return _("The built-in motors are other people’s transcriptions, not the makers’ datasheets.");
}

/* An accent or a space that is only encoded differently makes no other name. */
static char *fold_name(const char *name) {
    g_autofree char *folded = g_utf8_casefold(name, -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
}

static bool same_name(const char *a, const char *b) {
    g_autofree char *folded_a = fold_name(a), *folded_b = fold_name(b);
    return g_str_equal(folded_a, folded_b);
}

const NamedMotor *motors_lookup(const GPtrArray *motors, const char *name) {
    g_autofree char *wanted = g_strstrip(g_utf8_make_valid(name, -1));
    for (unsigned i = 0; i < motors->len; i++) {
        const NamedMotor *motor = motors->pdata[i];
        if (same_name(motor->name, wanted) || same_name(motor->label, wanted))
            return motor;
    }
    return NULL;
}

const NamedMotor *motors_find(const GPtrArray *motors, const char *name, GError **error) {
    const NamedMotor *motor = motors_lookup(motors, name);
    if (motor)
        return motor;
    g_autofree const char **names = g_new0(const char *, motors->len + 1);
    for (unsigned i = 0; i < motors->len; i++)
        names[i] = ((const NamedMotor *)motors->pdata[i])->name;
    fail(error, TAUMAX_ERROR_REFUSED,
         _("Unknown motor “%s”. Did you mean “%s”? “taumax-cli motors” lists them."),
         excerpt(name).text, excerpt(nearest_name(name, names)).text);
    return NULL;
}

void motor_apply(const NamedMotor *motor, Params *params) {
    for (const char *const *key = motor_keys; *key; key++) {
        const Param *param = param_lookup(*key);
        param_set(param, params, param_get(param, &motor->params), NULL);
    }
    if (motor->has_voltage)
        params->drive.voltage_v = motor->params.drive.voltage_v;
}

bool same_motor(const Params *a, const Params *b) {
    for (const char *const *key = motor_keys; *key; key++) {
        const Param *param = param_lookup(*key);
        if (fabs(param_get(param, a) - param_get(param, b)) > SAME_VALUE * param_get(param, a))
            return false;
    }
    return true;
}

double motor_top_speed_rad_s(const Params *params) {
    Demand per_rad_s = supply_demand(params, 1, 0);
    return fmin(supply_duty_max(params) / per_rad_s.duty,
                params_output_max(params) / per_rad_s.output);
}

bool motor_fit_speeds(Params *params) {
    double top_rad_s = motor_top_speed_rad_s(params);
    double usable_rad_s =
        number_rounded(USABLE_SHARE * top_rad_s / RAD_S_PER_RPM, 2) * RAD_S_PER_RPM;
    Params fitted = *params;
    const char *keys[] = {"goal.speed-max", "operating.speed", "operating.step-target"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const Param *param = param_lookup(keys[i]);
        if (param_get(param, params) > top_rad_s && !param_set(param, &fitted, usable_rad_s, NULL))
            return false;
    }
    /* A range that is wholly out of reach keeps its proportion. */
    double share = params->goal.speed_min_rad_s / params->goal.speed_max_rad_s;
    if (fitted.goal.speed_min_rad_s > fitted.goal.speed_max_rad_s &&
        !param_set(param_lookup("goal.speed-min"), &fitted, share * usable_rad_s, NULL))
        return false;
    bool changed = !params_equal(&fitted, params);
    *params = fitted;
    return changed;
}
