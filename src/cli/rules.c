#include "base/number.h"
#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "design/rating.h"
#include "io/json.h"

static gboolean ignore_filter, paper;

static void put_null(JsonBuilder *json, const char *name) {
    json_put_number(json, name, NAN);
}

static void put_end(JsonBuilder *json, const Tuning *tuning, const Rating *rating,
                    const Params *params, int end) {
    json_open_object(json, end == SLOW_END ? "at_speed_min" : "at_speed_max");
    json_put_number(json, "speed_rad_s", goal_end_rad_s(params, end));
    json_put_number(json, "phase_margin_deg", rating->ends[end].phase_margin_deg);
    if (tuning->obstacle) {
        put_null(json, "stable");
        put_null(json, "stable_as_sampled");
    } else {
        json_put_bool(json, "stable", rating->ends[end].stable);
        json_put_bool(json, "stable_as_sampled", rating->ends[end].stable_as_sampled);
    }
    json_builder_end_object(json);
}

static void put_printed(JsonBuilder *json, const Preset *preset, const Rating *rating) {
    json_put_number(json, "tau_max_full_s", rating->tau_max_full_s);
    json_put_number(json, "tau_max_static_s", rating->tau_max_static_s);
    json_open_object(json, "printed");
    json_put_number(json, "tau_max_s", preset->printed_tau_max_s);
    json_put_number(json, "phase_margin_1000_rpm_deg",
                    preset->printed_phase_margin_deg[AT_1000_RPM]);
    json_put_number(json, "phase_margin_6000_rpm_deg",
                    preset->printed_phase_margin_deg[AT_6000_RPM]);
    json_builder_end_object(json);
}

static void put_tuning(JsonBuilder *json, const Tuning *tuning, const Params *params) {
    Rating rating = rate_tuning(tuning, params);
    json_open_object(json, NULL);
    json_put_string(json, "name", tuning->name);
    json_put_bool(json, "applies", !tuning->obstacle);
    if (tuning->obstacle)
        json_put_string(json, "reason", _(tuning->obstacle));
    else
        put_null(json, "reason");
    json_put_bool(json, "extrapolated", tuning->extrapolated);
    json_put_number(json, "kp", tuning->kp);
    json_put_number(json, "ki", tuning->ki);
    json_put_number(json, "integral_time_s", tuning->kp / tuning->ki);
    json_put_number(json, "tau_max_s", rating.tau_max_s);
    for (int end = 0; end < SPEED_ENDS; end++)
        put_end(json, tuning, &rating, params, end);
    if (tuning->preset)
        put_printed(json, tuning->preset, &rating);
    json_builder_end_object(json);
}

static void write_json(Call *call, const Tunings *tunings) {
    g_autoptr(JsonBuilder) json = json_start();
    json_open_object(json, "match");
    json_put_number(json, "gain", tunings->match.gain);
    json_put_number(json, "time_constant_s", tunings->match.time_constant_s);
    json_put_number(json, "delay_s", tunings->match.delay_s);
    json_builder_end_object(json);
    json_open_array(json, "rules");
    for (int i = 0; i < tunings->count; i++)
        put_tuning(json, &tunings->at[i], &call->project->params);
    json_builder_end_array(json);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void add_cell(GString *rows, const char *text) {
    g_string_append_printf(rows, "\t%s", text);
}

static void report_heading(GString *rows, const Params *params) {
    g_string_append_printf(rows, "%s\tk_p\tk_i\tτ_iw\tτ_max", _("Rule"));
    if (paper)
        g_string_append_printf(rows, "\t%s\t%s", _("Static"), _("Printed"));
    for (int end = 0; end < SPEED_ENDS; end++) {
        g_string_append_printf(g_string_append_c(rows, '\t'), _("PM at %s"),
                               number_rpm(goal_end_rad_s(params, end)).text);
        if (paper)
            add_cell(rows, _("Printed"));
    }
    g_string_append_c(rows, '\n');
}

static void report_tuning(GString *rows, const Tuning *tuning, const Params *params) {
    Rating rating = rate_tuning(tuning, params);
    const Preset *preset = tuning->preset;
    g_string_append_printf(rows, "%s%s", tuning->name, tuning->extrapolated ? " *" : "");
    add_cell(rows, number_short(tuning->kp, 4).text);
    add_cell(rows, number_short(tuning->ki, 4).text);
    add_cell(rows, number_time(tuning->kp / tuning->ki, 4).text);
    add_cell(rows, number_time(rating.tau_max_s, 4).text);
    if (preset) {
        add_cell(rows, number_time(rating.tau_max_static_s, 4).text);
        add_cell(rows, preset_printed_tau_max(preset).text);
    }
    for (int end = 0; end < SPEED_ENDS; end++) {
        add_cell(rows, number_fixed(rating.ends[end].phase_margin_deg, 1, "°").text);
        g_string_append_printf(rows, " %s", rated_verdict(&rating.ends[end]));
        if (preset)
            add_cell(rows, preset_printed_margin(preset, end).text);
    }
    g_string_append_c(rows, '\n');
}

static void report_match(GString *rows, const LagMatch *match, const Params *params) {
    g_string_append_printf(
        rows, _("Matched at %s: K = %s, T = %s, θ = %s, θ/T = %s\n\n"),
        number_rpm(params->operating.speed_rad_s).text, number_with_unit(match->gain, 4, NULL).text,
        number_time(match->time_constant_s, 4).text, number_time(match->delay_s, 4).text,
        number_with_unit(match->delay_s / match->time_constant_s, 3, NULL).text);
}

static void write_report(Call *call, const Tunings *tunings) {
    const Params *params = &call->project->params;
    if (!paper && tunings->match.obstacle) {
        g_string_append_printf(call->result, "%s %s\n", _("No rule applies."),
                               _(tunings->match.obstacle));
        return;
    }
    g_autoptr(GString) rows = g_string_new(NULL), notes = g_string_new(NULL);
    if (!paper)
        report_match(rows, &tunings->match, params);
    report_heading(rows, params);
    bool extrapolated = false;
    for (const Tuning *tuning = tunings->at; tuning < tunings->at + tunings->count; tuning++) {
        if (tuning->obstacle) {
            g_string_append_printf(notes, _("%s does not apply. %s\n"), tuning->name,
                                   _(tuning->obstacle));
            continue;
        }
        report_tuning(rows, tuning, params);
        extrapolated = extrapolated || tuning->extrapolated;
    }
    if (extrapolated)
        g_string_append_printf(notes, "* %s\n", _("θ/T is outside the range of this rule."));
    if (paper)
        g_string_append_printf(notes, "%s\n", printed_figures_reason());
    report_append(call->result, rows->str);
    if (notes->len > 0)
        g_string_append_printf(call->result, "\n%s", notes->str);
}

static bool run(Call *call, GError **error) {
    const Params *params = &call->project->params;
    Tunings tunings = tunings_for(params, paper ? TUNINGS_PAPER : TUNINGS_RULES, ignore_filter);
    if (paper && printed_figures_caveat(params))
        g_ptr_array_add(call->warnings, g_strdup(printed_figures_caveat(params)));
    if (call->json)
        write_json(call, &tunings);
    else
        write_report(call, &tunings);
    return true;
}

static const GOptionEntry options[] = {
    FLAG_OPTION("ignore-filter", &ignore_filter,
                N_("Leave the filter’s lag out of the match, as the paper does")),
    FLAG_OPTION("paper", &paper, N_("List the paper’s ten tunings, with its printed figures")),
    G_OPTION_ENTRY_NULL,
};

const Command rules_command = {
    .name = "rules",
    .summary = N_("Compare the classical tuning rules"),
    .description = N_("Shows the gains of each tuning rule, its largest tolerable delay, and its\n"
                      "phase margin and verdict at both ends of the goal’s speed range."),
    .options = options,
    .run = run,
};
