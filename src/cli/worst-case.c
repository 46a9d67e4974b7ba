#include "design/worst-case.h"

#include "base/number.h"
#include "cli/command.h"
#include "cli/report.h"
#include "io/json.h"

static void put_motor(JsonBuilder *json, const char *name, const Params *params,
                      Deviation deviation) {
    static const char *const tolerances[TOLERANCES] = {"resistance", "inertia", "kt", "voltage"};
    static const char *const keys[] = {"motor.resistance", "motor.inertia", "motor.load-inertia",
                                       "motor.kt",         "motor.ke",      "drive.voltage"};
    json_open_object(json, name);
    json_open_object(json, "percent");
    for (int i = 0; i < TOLERANCES; i++)
        json_put_number(json, tolerances[i], deviation.at[i] * tolerance_percent(params, i));
    json_builder_end_object(json);
    Params deviated = params_deviated(params, deviation);
    json_open_object(json, "values");
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        json_put_number(json, keys[i], param_get(param_lookup(keys[i]), &deviated));
    json_builder_end_object(json);
    json_builder_end_object(json);
}

static void put_speed(JsonBuilder *json, const Params *params, const WorstAtSpeed *worst) {
    json_put_number(json, "speed_rad_s", worst->speed_rad_s);
    json_put_bool(json, "stable", worst->stable);
    json_put_number(json, "phase_margin_deg", worst->phase_margin_deg.value);
    put_motor(json, "phase_margin_case", params, worst->phase_margin_deg.deviation);
    if (worst->stable)
        json_put_number(json, "unstable_case", NAN);
    else
        put_motor(json, "unstable_case", params, worst->unstable);
}

static void write_json(const WorstCase *worst, Call *call) {
    const Params *params = &call->project->params;
    g_autoptr(JsonBuilder) json = json_start();
    json_put_bool(json, "has_tolerances", has_tolerances(params));
    json_put_number(json, "tau_max_s", worst->tau_max_s.value);
    put_motor(json, "tau_max_case", params, worst->tau_max_s.deviation);
    put_speed(json, params, &worst->operating);
    json_open_object(json, "lowest_speed");
    put_speed(json, params, &worst->lowest);
    json_builder_end_object(json);
    json_put_bool(json, "stable_over_goal", worst->stable_over_goal);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void append_row(GString *rows, const char *label, const char *value, const Params *params,
                       Deviation deviation) {
    g_autofree char *motor = deviation_describe(params, deviation);
    g_autofree char *cells = g_strconcat(value, "\t", motor, NULL);
    report_row(rows, label, cells);
}

static void append_speed(GString *rows, const Params *params, const WorstAtSpeed *worst) {
    append_row(rows, _("Phase margin"), number_fixed(worst->phase_margin_deg.value, 1, "°").text,
               params, worst->phase_margin_deg.deviation);
    if (worst->stable)
        report_row(rows, _("Verdict"), _("Stable"));
    else
        append_row(rows, _("Verdict"), _("Unstable"), params, worst->unstable);
}

static void write_text(const WorstCase *worst, Call *call) {
    const Params *params = &call->project->params;
    g_autoptr(GString) rows = g_string_new(_("The worst case at any speed\n"));
    append_row(rows, _("Delay limit τ_max"), number_time(worst->tau_max_s.value, 4).text, params,
               worst->tau_max_s.deviation);
    g_string_append_printf(rows, _("\nAt the operating speed, %s\n"),
                           number_rpm(worst->operating.speed_rad_s).text);
    append_speed(rows, params, &worst->operating);
    g_string_append_printf(rows, _("\nAt the goal's lowest speed, %s\n"),
                           number_rpm(worst->lowest.speed_rad_s).text);
    append_speed(rows, params, &worst->lowest);
    report_append(call->result, rows->str);
}

static bool run(Call *call, GError **error) {
    const Params *params = &call->project->params;
    WorstCase worst = worst_case_of(params);
    if (!has_tolerances(params))
        g_ptr_array_add(call->warnings,
                        g_strdup(_("No tolerance that affects this loop is set, so this is the "
                                   "nominal case. Try --set tolerance.inertia=20.")));
    if (worst.operating.stable && !worst.stable_over_goal) {
        char *warning = tolerance_warning(params);
        g_ptr_array_add(call->warnings,
                        warning ? warning
                                : g_strdup(_("The loop is unstable in part of the speed range.")));
    }
    (call->json ? write_json : write_text)(&worst, call);
    return worst.operating.stable ||
           fail(error, TAUMAX_ERROR_UNMET, _("The worst case is unstable at %s."),
                number_rpm(worst.operating.speed_rad_s).text);
}

const Command worst_case_command = {
    .name = "worst-case",
    .summary = N_("Find the least margins within the tolerances"),
    .description = N_("Finds the least delay limit and phase margin that the tolerances allow,\n"
                      "and the combinations that give them. It exits 3 if any case is unstable\n"
                      "at the operating speed."),
    .run = run,
};
