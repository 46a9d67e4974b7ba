#include "design/scorecard.h"

#include "loop/plant.h"
#include "loop/response.h"

Scorecard scorecard_of(const Params *params) {
    Params slowest = *params;
    slowest.operating.speed_rad_s = params->goal.speed_min_rad_s;
    Analysis analysis = analyze(&slowest);
    Plant plant = plant_of(params);
    PlantGains gains = plant_gains(&plant, 0);
    double output = -gains.load / gains.input * params->operating.load_torque_nm;
    return (Scorecard){
        .kp = params->controller.kp,
        .ki = params->controller.ki,
        .tau_max_s = analysis.tau_max_s,
        .check = goal_check(params),
        .phase_margin_deg = analysis.phase_margin_deg,
        .overshoot_percent = response_figures(&analysis, STEP_SETPOINT).overshoot_percent,
        .recovery_time_s = response_figures(&analysis, STEP_LOAD).settling_time_s,
        .lost_angle_rad =
            analysis.stable ? output / (params->controller.ki * params->filter.gain) : NAN,
    };
}

static Number kp(const Scorecard *card) {
    return number_short(card->kp, 4);
}

static Number ki(const Scorecard *card) {
    return number_short(card->ki, 4);
}

static Number tau_max(const Scorecard *card) {
    return number_time(card->tau_max_s, 4);
}

static Number delay_ratio(const Scorecard *card) {
    return number_with_unit(card->check.delay_ratio, 3, NULL);
}

static Number peak_sensitivity(const Scorecard *card) {
    return number_with_unit(card->check.stable ? card->check.peak_sensitivity : NAN, 3, NULL);
}

static Number phase_margin(const Scorecard *card) {
    return number_fixed(card->phase_margin_deg, 1, "°");
}

static Number overshoot(const Scorecard *card) {
    return number_fixed(card->overshoot_percent, 1, " %");
}

static Number recovery_time(const Scorecard *card) {
    return number_time(card->recovery_time_s, 3);
}

static Number lost_angle(const Scorecard *card) {
    return number_with_unit(card->lost_angle_rad, 3, "rad");
}

const ScoreColumn score_columns[SCORE_COLUMNS] = {
    {"k_p", N_("Proportional gain"), kp},
    {"k_i", N_("Integral gain"), ki},
    {"τ_max", N_("The largest tolerable delay"), tau_max},
    {N_("Ratio"), N_("The least delay ratio, over the speed range and the tolerances"),
     delay_ratio},
    {"M_s", N_("The worst peak sensitivity, over the speed range and the tolerances"),
     peak_sensitivity},
    {N_("PM"), N_("The phase margin at the lowest speed"), phase_margin},
    {N_("Overshoot"), N_("The overshoot at the lowest speed"), overshoot},
    {N_("Recovery"), N_("The recovery time after a load step at the lowest speed"), recovery_time},
    {N_("Angle lost"), N_("The speed error after a load step, integrated. Tuning makes it least."),
     lost_angle},
};

const char *scorecard_verdict(const Scorecard *card) {
    if (!card->check.stable)
        return _("Unstable");
    return card->check.met ? _("Met") : _("Missed");
}
