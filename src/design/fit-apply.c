/* The fit is refined once more with what the project knows: the winding's lag, and a sensor delay
 * that follows the speed. Either would otherwise pass for part of the time constant. */
#include "design/fit-apply.h"

#include "design/fit-model.h"
#include "loop/loop.h"
#include "loop/sensor.h"

#include <float.h>

enum { DIGITS = 4, SENSOR_PASSES = 3 };

typedef struct {
    const Fit *fit;
    const Params *params;
    bool by_current;
    double si_per_gain; /* to rad/s for a volt or an ampere */
    double speed_rad_s; /* the mean over the transients, like `sensor_s` */
    double sensor_s, sampling_s, electrical_s;
    double resistance_ohm; /* with the drop of commutation */
    FitModel model;        /* whose delay leaves out the sensor's and the winding's */
    GStrvBuilder *notes;
} Match;

static bool read_units(Match *match, GError **error) {
    const Recording *recording = match->fit->recording;
    bool knows_input = recording->driven_by != DRIVEN_BY_UNKNOWN && !isnan(recording->input_scale);
    bool knows_speed = !isnan(recording->speed_scale_rad_s);
    if (!knows_input && !knows_speed)
        return refuse(error, _("To apply the fit, give the units of the input and of the speed."));
    if (!knows_input)
        return refuse(error, _("To apply the fit, give the unit of the input: volts, amperes, or "
                               "what stands for a full duty."));
    if (!knows_speed)
        return refuse(error, _("To apply the fit, give the unit of the speed."));
    match->by_current = recording->driven_by == DRIVEN_BY_CURRENT;
    match->si_per_gain = recording->speed_scale_rad_s / recording->input_scale;
    if (recording->driven_by == DRIVEN_BY_DUTY) {
        match->si_per_gain /= match->params->drive.voltage_v;
        sentence_add(match->notes, _("A full duty is taken as the project's supply, %s V."),
                     number_short(match->params->drive.voltage_v, DIGITS).text);
    }
    return true;
}

static double speed_scale(const Match *match) {
    return fabs(match->fit->recording->speed_scale_rad_s);
}

static double mean_speed_rad_s(const Match *match) {
    const FitRows *rows = match->fit->rows;
    g_autofree double *speed = g_new(double, rows->count);
    fit_model_run(&match->model, rows, speed);
    double weights = DBL_MIN, sum = 0;
    for (size_t i = 1; i < rows->count; i++) {
        double weight = fabs(speed[i] - speed[i - 1]);
        sum += weight * fabs(speed[i] + speed[i - 1]) / 2;
        weights += weight;
    }
    return fmax(sum / weights * speed_scale(match), 1e-6);
}

/* The rows, with each reading moved to the time at which the shaft had that speed. A sensor that
 * times edges lags by a fixed angle, which `model` tells the time of. */
static FitRows *undo_sensor(const Match *match, const FitModel *model) {
    const FitRows *rows = match->fit->rows;
    const double *time_s = rows->time_s;
    FitRows *moved = fit_rows_thinned(rows, 1, rows->count);
    g_autofree double *speed = g_new(double, rows->count), *angle = g_new0(double, rows->count);
    fit_model_run(model, rows, speed);
    double lag = match->sensor_s * match->speed_rad_s / speed_scale(match);
    for (size_t i = 0, past = 0; i < rows->count; i++) {
        if (i > 0)
            angle[i] =
                angle[i - 1] + fabs(speed[i] + speed[i - 1]) / 2 * (time_s[i] - time_s[i - 1]);
        double then = angle[i] - lag;
        while (past + 1 < i && angle[past + 1] <= then)
            past++;
        if (then <= 0)
            moved->time_s[i] = time_s[0];
        else if (angle[past + 1] > angle[past])
            moved->time_s[i] = time_s[past] + (time_s[past + 1] - time_s[past]) *
                                                  (then - angle[past]) /
                                                  (angle[past + 1] - angle[past]);
        /* Near standstill the reading is stale, or has timed out. */
        moved->skipped[i] |=
            then > 0 && fabs(speed[i]) * speed_scale(match) < match->speed_rad_s / 10;
    }
    return moved;
}

/* Each six-step commutation halves the winding's current, which then recovers with L/R. The mean
 * current falls short as if the resistance were higher. */
static double effective_resistance_ohm(const Params *params, double speed_rad_s) {
    if (params->export.modulation != MODULATION_TRAPEZOID_120 || params->motor.inductance_h == 0)
        return params->motor.resistance_ohm;
    double sector = sensor_edge_interval_s(params, speed_rad_s) / params_electrical_time_s(params);
    double peak = -expm1(-sector) / (1 - exp(-sector) / 2);
    return params->motor.resistance_ohm / (1 - peak / (2 * sector));
}

/* Returns the loss. With `sensed` the sensor's delay follows the speed, and with `commutated` the
 * resistance does. Otherwise each has its value at the mean speed. */
static double refine(const Match *match, bool sensed, bool commutated, FitModel *model) {
    double more = match->resistance_ohm / match->params->motor.resistance_ohm, loss = 0;
    *model = match->model;
    if (commutated) {
        model->drag = (more - 1) * speed_scale(match) / match->speed_rad_s;
        model->winding_s *= more;
        model->time_constant_s /= more;
    }
    if (!sensed)
        loss = fit_refine(model, match->fit->rows, true, NULL);
    model->delay_s -= match->sensor_s;
    for (int pass = 0; sensed && pass < SENSOR_PASSES; pass++) {
        g_autoptr(FitRows) moved = undo_sensor(match, model);
        loss = fit_refine(model, moved, true, NULL);
    }
    if (commutated) {
        model->winding_s /= more;
        model->time_constant_s *= more;
    }
    return loss;
}

/* The fullest model holds unless the log speaks against it. One from a tachometer, say, has no
 * delay of the project's sensor to undo. */
static FitModel best_model(const Match *match) {
    double clearly_better = 1 - fmin(0.1, 15 / (double)match->fit->rows->count), least = INFINITY;
    FitModel best = match->model, model;
    for (int sensed = match->params->sensor.type != SENSOR_ENCODER; sensed >= 0; sensed--)
        for (int commutated = match->model.winding_s > 0; commutated >= 0; commutated--) {
            double loss = refine(match, sensed, commutated, &model);
            if (loss < clearly_better * least &&
                (!sensed || model.delay_s > -match->sensor_s / 4)) {
                least = loss;
                best = model;
            }
        }
    return best;
}

static void match_model(Match *match) {
    const Fit *fit = match->fit;
    const Params *params = match->params;
    match->model = (FitModel){.gain = fit->gain.value,
                              .offset = fit->offset.value,
                              .initial_speed = fit->initial_speed.value,
                              .time_constant_s = fit->time_constant_s.value,
                              .delay_s = fit->delay_s.value};
    match->speed_rad_s = mean_speed_rad_s(match);
    match->sensor_s = delays_at(params, match->speed_rad_s).sensor_s;
    /* The fit holds each input from its row on, which is already half a sample of delay. */
    match->sampling_s = (params->drive.delay_samples - 0.5) * params->drive.sample_time_s;
    match->resistance_ohm = effective_resistance_ohm(params, match->speed_rad_s);
    if (match->by_current) {
        match->electrical_s = 1 / params->drive.current_bandwidth_rad_s;
    } else {
        match->model.winding_s = params->motor.inductance_h / match->resistance_ohm;
        if (params->drive.pwm_frequency_hz > 0)
            match->electrical_s = 0.5 / params->drive.pwm_frequency_hz;
    }
    match->model = best_model(match);
    if (params->sensor.type != SENSOR_ENCODER && match->sensor_s > match->model.time_constant_s / 3)
        sentence_add(match->notes,
                     _("At %s the project's sensor gives few readings during a step, so the "
                       "inertia and the delay are rough. Log steps at a higher speed."),
                     number_rpm(match->speed_rad_s).text);
}

static Number shown(const Param *param, double value) {
    double displayed = units_from_si(value, param->quantity, param->display_unit);
    return number_with_unit(displayed, value == 0 ? 1 : DIGITS, param->display_unit);
}

static bool change(FitUpdate *update, const char *key, double value, GError **error) {
    const Param *param = param_lookup(key);
    double before = param_get(param, &update->params), after = number_rounded(value, DIGITS);
    if (value == before || after == before)
        return true;
    if (!param_set(param, &update->params, after, NULL))
        return refuse(error,
                      _("The fit gives a value out of range (%s: %s). Check the log's units."),
                      _(param->label), shown(param, value).text);
    update->changes[update->count++] =
        (struct FitChange){param, shown(param, before), shown(param, after)};
    return true;
}

static bool change_inertia(const Match *match, FitUpdate *update, double total, GError **error) {
    double rotor = match->params->motor.inertia_kg_m2;
    if (total >= rotor)
        return change(update, "motor.load-inertia", total > 1.0001 * rotor ? total - rotor : 0,
                      error);
    if (total < 0.9 * rotor)
        sentence_add(match->notes,
                     _("The inertia is less than the project's rotor alone. Check that the "
                       "motor's values and the log's units are right."));
    return change(update, "motor.inertia", total, error) &&
           change(update, "motor.load-inertia", 0, error);
}

/* The gain is k_t / (R B + k_e k_t), and the time constant (R J + L B) / (R B + k_e k_t). */
static bool match_voltage(const Match *match, FitUpdate *update, GError **error) {
    const Params *params = match->params;
    double gain = fabs(match->model.gain * match->si_per_gain), ohm = match->resistance_ohm;
    double ratio = params->motor.kt_nm_a / params->motor.ke_v_s_rad;
    double friction = params->motor.friction_nm_s_rad;
    double room = 1 - 4 * gain * gain * ohm * friction / ratio;
    if (room < 0)
        return refuse(error, _("With the project's resistance and friction, no motor runs as fast "
                               "as in this log. Check them, and the log's units."));
    double ke = (1 + sqrt(room)) / (2 * gain), kt = ratio * ke;
    double inertia =
        (match->model.time_constant_s * kt / gain - params->motor.inductance_h * friction) / ohm;
    if (ohm > 1.02 * params->motor.resistance_ohm)
        sentence_add(match->notes,
                     _("At %s, six-step commutation acts as %s more resistance. The inertia "
                       "allows for that."),
                     number_rpm(match->speed_rad_s).text,
                     number_fixed(100 * (ohm / params->motor.resistance_ohm - 1), 0, " %").text);
    return change(update, "motor.kt", kt, error) && change(update, "motor.ke", ke, error) &&
           change_inertia(match, update, inertia, error);
}

/* The gain is k_t / B, and the time constant J / B. */
static bool match_current(const Match *match, FitUpdate *update, GError **error) {
    double friction = match->params->motor.kt_nm_a / fabs(match->model.gain * match->si_per_gain);
    Estimate time_s = match->fit->time_constant_s;
    bool shows_friction = time_s.error < time_s.value / 4;
    sentence_add(match->notes, "%s",
                 shows_friction
                     ? _("Under a current the log tells the inertia and the friction. The "
                         "motor constant stays.")
                     : _("Under a current this log tells the inertia. The motor constant "
                         "and the friction stay."));
    return change_inertia(match, update, friction * match->model.time_constant_s, error) &&
           (!shows_friction || change(update, "motor.friction", friction, error));
}

static bool match_delay(const Match *match, FitUpdate *update, GError **error) {
    double extra_s = match->model.delay_s - match->sampling_s - match->electrical_s;
    sentence_add(match->notes,
                 _("The project already explains these delays: %s of sampling, %s in the sensor "
                   "at %s, and %s of electrical lag."),
                 number_time(match->sampling_s, 3).text, number_time(match->sensor_s, 3).text,
                 number_rpm(match->speed_rad_s).text,
                 number_time(match->electrical_s + match->model.winding_s, 3).text);
    if (extra_s < -match->fit->period_s)
        sentence_add(match->notes,
                     _("That is %s more than the log shows, so no extra delay is left. Check "
                       "the sensor, the pole pairs and the sample time."),
                     number_time(-extra_s, 3).text);
    return change(update, "drive.extra-delay", fmax(extra_s, 0), error);
}

FitUpdate *fit_update_new(const Fit *fit, const Params *params, GError **error) {
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    Match match = {.fit = fit, .params = params, .notes = notes};
    if (!read_units(&match, error))
        return NULL;
    match_model(&match);
    g_autoptr(FitUpdate) update = g_new0(FitUpdate, 1);
    update->params = *params;
    if (!(match.by_current ? match_current : match_voltage)(&match, update, error) ||
        !match_delay(&match, update, error) || !params_check(&update->params, error))
        return NULL;
    update->notes = g_strv_builder_end(notes);
    return g_steal_pointer(&update);
}

void fit_update_free(FitUpdate *update) {
    if (update)
        g_strfreev(update->notes);
    g_free(update);
}
