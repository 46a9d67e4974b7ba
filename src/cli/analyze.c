#include "base/excerpt.h"
#include "base/number.h"
#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "io/json.h"
#include "loop/response.h"
#include "loop/verdict.h"

static gboolean check;

static void write_json(Call *call, const Analysis *a) {
    g_autoptr(JsonBuilder) json = json_start();
    json_put_number(json, "tau_max_s", a->tau_max_s);
    json_put_number(json, "tau_total_s", a->delays.total_s);
    json_put_number(json, "delay_margin_s", a->delay_margin_s);
    json_put_number(json, "delay_ratio", a->delay_ratio);
    json_put_bool(json, "stable", a->stable);
    json_put_bool(json, "stable_as_sampled", a->stable_as_sampled);
    json_put_bool(json, "stable_without_delay", a->stable_without_delay);
    json_put_number(json, "phase_margin_deg", a->phase_margin_deg);
    json_put_number(json, "gain_margin_db", a->gain_margin_db);
    json_put_number(json, "peak_sensitivity", a->peak_sensitivity);
    json_put_number(json, "crossover_rad_s", a->crossover_rad_s);
    json_put_number(json, "min_stable_speed_rad_s", a->min_stable_speed_rad_s);

    StepFigures setpoint = response_figures(a, STEP_SETPOINT);
    json_open_object(json, "setpoint");
    json_put_number(json, "overshoot_percent", setpoint.overshoot_percent);
    json_put_number(json, "rise_time_s", setpoint.rise_time_s);
    json_put_number(json, "settling_time_s", setpoint.settling_time_s);
    json_builder_end_object(json);

    StepFigures load = response_figures(a, STEP_LOAD);
    json_open_object(json, "load");
    json_put_number(json, "dip_rad_s", load.dip_rad_s);
    json_put_number(json, "recovery_time_s", load.settling_time_s);
    json_builder_end_object(json);

    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void report_delays(GString *rows, const Analysis *a) {
    g_string_append_c(rows, '\n');
    g_string_append_printf(rows, _("Delay at %s\n"),
                           number_rpm(a->params.operating.speed_rad_s).text);
    report_row(rows, _("Largest tolerable, τ_max"), number_time(a->tau_max_s, 4).text);
    report_row(rows, _("In the loop, τ_total"), number_time(a->delays.total_s, 4).text);
    report_row(g_string_append(rows, "  "), _("Sampling"),
               number_time(a->delays.sampling_s, 4).text);
    report_row(g_string_append(rows, "  "), _("Sensor"), number_time(a->delays.sensor_s, 4).text);
    if (a->delays.extra_s > 0)
        report_row(g_string_append(rows, "  "), _("Extra delay"),
                   number_time(a->delays.extra_s, 4).text);
    report_row(rows, _("Delay margin"), number_time(a->delay_margin_s, 4).text);
    report_row(rows, _("Delay ratio"), number_with_unit(a->delay_ratio, 3, NULL).text);
    report_row(rows, _("Lowest stable speed"), number_rpm(a->min_stable_speed_rad_s).text);
}

static void report_margins(GString *rows, const Analysis *a) {
    g_string_append_printf(rows, "\n%s\n", _("Margins"));
    report_row(rows, _("Phase margin"), number_fixed(a->phase_margin_deg, 1, "°").text);
    report_row(rows, _("Crossover"), number_with_unit(a->crossover_rad_s, 4, "rad/s").text);
    report_row(rows, _("Gain margin"), number_fixed(a->gain_margin_db, 1, " dB").text);
    report_row(rows, _("Peak sensitivity"), number_with_unit(a->peak_sensitivity, 3, NULL).text);
}

static void report_steps(GString *rows, const Analysis *a) {
    StepFigures setpoint = response_figures(a, STEP_SETPOINT);
    g_string_append_printf(rows, "\n%s\n", _("Set-point step"));
    report_row(rows, C_("step figure", "Overshoot"),
               number_fixed(setpoint.overshoot_percent, 1, " %").text);
    report_row(rows, _("Rise time"), number_time(setpoint.rise_time_s, 3).text);
    report_row(rows, _("Settling time"), number_time(setpoint.settling_time_s, 3).text);

    StepFigures load = response_figures(a, STEP_LOAD);
    g_string_append_c(rows, '\n');
    g_string_append_printf(rows, _("Load step of %s mN·m\n"),
                           number_short(a->params.operating.load_torque_nm * 1000, 4).text);
    report_row(rows, _("Dip"), number_rpm(load.dip_rad_s).text);
    report_row(rows, _("Recovery time"), number_time(load.settling_time_s, 3).text);
}

static void write_report(Call *call, const Analysis *analysis) {
    g_autoptr(GString) rows = g_string_new(NULL);
    if (*call->project->name)
        g_string_append_printf(rows, "%s\n", excerpt(call->project->name).text);
    g_autofree char *detail = verdict_detail(analysis);
    g_string_append_printf(rows, "%s (%s)\n", verdict_headline(analysis), detail);
    report_delays(rows, analysis);
    report_margins(rows, analysis);
    if (analysis->stable)
        report_steps(rows, analysis);
    report_append(call->result, rows->str);
}

static bool run(Call *call, GError **error) {
    Analysis analysis = analyze(&call->project->params);
    g_auto(GStrv) warnings = verdict_warnings(&analysis);
    for (char **warning = warnings; *warning; warning++)
        g_ptr_array_add(call->warnings, g_strdup(*warning));
    if (call->json)
        write_json(call, &analysis);
    else
        write_report(call, &analysis);

    if (!check || analysis_is_safe(&analysis))
        return true;
    g_autofree char *detail = verdict_detail(&analysis);
    return fail(error, TAUMAX_ERROR_UNMET, _("The check failed. The verdict at %s: %s (%s)."),
                number_rpm(analysis.params.operating.speed_rad_s).text, verdict_headline(&analysis),
                detail);
}

static const GOptionEntry options[] = {
    FLAG_OPTION("check", &check, N_("Exit with 3 unless the loop is stable, as sampled too")),
    G_OPTION_ENTRY_NULL,
};

const Command analyze_command = {
    .name = "analyze",
    .summary = N_("Show the largest tolerable delay, the margins and the verdict"),
    .description = N_("Shows the largest tolerable delay, the margins, the step figures and the\n"
                      "verdict, at the operating speed."),
    .options = options,
    .run = run,
};
