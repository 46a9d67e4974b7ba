#include "design/rules.h"

G_STATIC_ASSERT((int)PRESET_COUNT <= (int)MAX_TUNINGS);

/* With x = θ/T, K k_p = a x^b, and τ_iw takes one of two forms. */
typedef enum {
    FORM_LINEAR, /* T/(c + d x) */
    FORM_POWER,  /* T x^d / c */
} Form;

typedef struct {
    double a, b, c, d;
} Fit;

typedef struct {
    const char *name, *label;
    Form form;
    double max_x;  /* fitted from `min_x` to this; 0 for a rule that states no range */
    Fit low, high; /* up to x = 1, and above that where `max_x` is */
} Rule;

static const double min_x = 0.1;

/* clang-format off */
static const Rule rules[RULE_COUNT] = {
    {"ziegler-nichols", N_("Ziegler–Nichols"), FORM_POWER, .low = {0.9, -1, 1 / 3.33, 1}},
    {"chr-load", N_("CHR load"), FORM_POWER, .low = {0.6, -1, 1 / 4.0, 1}},
    {"chr-setpoint", N_("CHR set-point"), FORM_LINEAR, .low = {0.6, -1, 1, 0}},
    {"ise-load", N_("ISE load"), FORM_POWER, 2,
     {1.279, -0.945, 0.535, 0.586}, {1.346, -0.675, 0.552, 0.438}},
    {"ise-setpoint", N_("ISE set-point"), FORM_LINEAR, 2,
     {0.980, -0.892, 0.690, -0.155}, {1.072, -0.560, 0.648, -0.114}},
    {"iste-load", N_("ISTE load"), FORM_POWER, 2,
     {1.015, -0.957, 0.667, 0.552}, {1.065, -0.673, 0.687, 0.427}},
    {"iste-setpoint", N_("ISTE set-point"), FORM_LINEAR, 2,
     {0.712, -0.921, 0.968, -0.247}, {0.786, -0.559, 0.883, -0.158}},
    {"iae-load", N_("IAE load"), FORM_POWER, 1, .low = {0.984, -0.986, 0.608, 0.707}},
    {"iae-setpoint", N_("IAE set-point"), FORM_LINEAR, 1, .low = {0.758, -0.861, 1.02, -0.323}},
    {"itae-load", N_("ITAE load"), FORM_POWER, 1, .low = {0.859, -0.977, 0.674, 0.680}},
    {"itae-setpoint", N_("ITAE set-point"), FORM_LINEAR, 1, .low = {0.586, -0.916, 1.03, -0.165}},
};
/* clang-format on */

static bool is_within_limits(const char *key, double gain) {
    const Param *param = param_lookup(key);
    return gain >= param->min && gain <= param->max;
}

static Tuning tune(const Rule *rule, const LagMatch *match) {
    Tuning tuning = {rule->name, rule->label, match->obstacle, .kp = NAN, .ki = NAN};
    if (match->obstacle)
        return tuning;
    double x = match->delay_s / match->time_constant_s;
    Fit fit = x > 1 && rule->max_x > 1 ? rule->high : rule->low;
    double kp = fit.a * pow(x, fit.b) / match->gain;
    double lags_per_integral_time =
        rule->form == FORM_LINEAR ? fit.c + fit.d * x : fit.c / pow(x, fit.d);
    double ki = kp * lags_per_integral_time / match->time_constant_s;

    tuning.extrapolated = rule->max_x > 0 && (x < min_x || x > rule->max_x);
    if (ki <= 0) {
        tuning.obstacle = N_("At this θ/T it gives no positive integral time.");
    } else if (!is_within_limits("controller.kp", kp) || !is_within_limits("controller.ki", ki)) {
        tuning.obstacle = N_("Its gains lie outside the allowed range.");
    } else {
        tuning.kp = kp;
        tuning.ki = ki;
    }
    return tuning;
}

static Tuning printed(const Preset *preset) {
    return (Tuning){preset->name, preset->label, .kp = preset->kp, .ki = preset->ki,
                    .preset = preset};
}

Tunings tunings_for(const Params *params, TuningSource source, bool ignore_filter) {
    bool paper = source == TUNINGS_PAPER;
    Tunings tunings = {lag_match(params, ignore_filter), .count = RULE_COUNT};
    if (paper)
        tunings.count = PRESET_COUNT;
    for (int i = 0; i < tunings.count; i++)
        tunings.at[i] = paper ? printed(&preset_table[i]) : tune(&rules[i], &tunings.match);
    return tunings;
}

Params tuning_applied(const Tuning *tuning, const Params *params) {
    Params tuned = *params;
    tuned.controller.kp = tuning->kp;
    tuned.controller.ki = tuning->ki;
    return tuned;
}

bool tuning_is_in_use(const Tuning *tuning, const Params *params) {
    const double within = 5e-4;
    return fabs(params->controller.kp / tuning->kp - 1) < within &&
           fabs(params->controller.ki / tuning->ki - 1) < within;
}
