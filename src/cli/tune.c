#include "design/tune.h"

#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "design/rules.h"
#include "design/scorecard.h"
#include "io/json.h"
#include "loop/verdict.h"

static gboolean compare, profile;

typedef struct {
    Tuned tuned;
    Scorecard before, after;
    double profile_time_s;
    Tunings rules; /* none without --compare */
    Scorecard of_rules[MAX_TUNINGS];
} Outcome;

static void put_scorecard(JsonBuilder *json, const Scorecard *card) {
    json_put_number(json, "kp", card->kp);
    json_put_number(json, "ki", card->ki);
    json_put_number(json, "tau_max_s", card->tau_max_s);
    json_put_number(json, "delay_ratio", card->check.delay_ratio);
    json_put_number(json, "peak_sensitivity", card->check.peak_sensitivity);
    json_put_number(json, "phase_margin_deg", card->phase_margin_deg);
    json_put_number(json, "overshoot_percent", card->overshoot_percent);
    json_put_number(json, "recovery_time_s", card->recovery_time_s);
    json_put_number(json, "integrated_error_rad", card->lost_angle_rad);
    json_put_bool(json, "stable", card->check.stable);
    json_put_bool(json, "meets_goal", card->check.met);
}

static void write_json(const Outcome *outcome, Call *call) {
    g_autoptr(JsonBuilder) json = json_start();
    put_scorecard(json, &outcome->after);
    json_put_number(json, "suggested_profile_time_s", outcome->profile_time_s);
    json_open_array(json, "binding");
    if (outcome->tuned.sensitivity_binds)
        json_put_string(json, NULL, "goal.max-sensitivity");
    if (outcome->tuned.ratio_binds)
        json_put_string(json, NULL, "goal.min-delay-ratio");
    if (outcome->tuned.sampling_binds)
        json_put_string(json, NULL, "drive.sample-time");
    json_builder_end_array(json);
    json_open_object(json, "before");
    put_scorecard(json, &outcome->before);
    json_builder_end_object(json);
    json_open_array(json, "rules");
    for (int i = 0; i < outcome->rules.count; i++) {
        if (outcome->rules.at[i].obstacle)
            continue;
        json_open_object(json, NULL);
        json_put_string(json, "name", outcome->rules.at[i].name);
        put_scorecard(json, &outcome->of_rules[i]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void append_row(GString *rows, const char *name, const Scorecard *card) {
    g_string_append(rows, name);
    for (int i = 0; i < SCORE_COLUMNS; i++)
        g_string_append_printf(
            rows, "\t%s", card ? score_columns[i].read(card).text : _(score_columns[i].heading));
    g_string_append_printf(rows, "\t%s\n", card ? scorecard_verdict(card) : _("Goal"));
}

static void write_text(const Outcome *outcome, Call *call) {
    const Params *params = &call->project->params;
    g_autoptr(GString) rows = g_string_new(NULL);
    g_string_append_printf(rows,
                           _("Goal: from %s to %s, a peak sensitivity of at most %s and a delay "
                             "ratio of at least %s.\n\n"),
                           number_rpm(params->goal.speed_min_rad_s).text,
                           number_rpm(params->goal.speed_max_rad_s).text,
                           number_short(params->goal.max_sensitivity, 4).text,
                           number_short(params->goal.min_delay_ratio, 4).text);
    append_row(rows, "", NULL);
    append_row(rows, _("Before"), &outcome->before);
    append_row(rows, _("Tuned"), &outcome->after);
    for (int i = 0; i < outcome->rules.count; i++)
        if (!outcome->rules.at[i].obstacle)
            append_row(rows, _(outcome->rules.at[i].label), &outcome->of_rules[i]);
    g_string_append_printf(rows, "\n%s\n", tuned_binding(&outcome->tuned));
    if (outcome->profile_time_s > 0)
        g_string_append_printf(rows, _("A set-point profiler of %s removes the overshoot.\n"),
                               number_time(outcome->profile_time_s, 2).text);
    report_append(call->result, rows->str);
}

static bool run(Call *call, GError **error) {
    Params *params = &call->project->params;
    Outcome outcome = {.before = scorecard_of(params)};
    if (!tune(params, NULL, &outcome.tuned, error))
        return false;
    if (compare)
        outcome.rules = tunings_for(params, TUNINGS_RULES, false);
    for (int i = 0; i < outcome.rules.count; i++)
        if (!outcome.rules.at[i].obstacle) {
            Params ruled = tuning_applied(&outcome.rules.at[i], params);
            outcome.of_rules[i] = scorecard_of(&ruled);
        }

    *params = tuned_params(params, &outcome.tuned);
    outcome.profile_time_s = suggest_profile_time_s(params);
    if (profile && !isnan(outcome.profile_time_s))
        params->controller.profile_time_s = outcome.profile_time_s;
    outcome.after = scorecard_of(params);
    Analysis analysis = analyze(params);
    g_auto(GStrv) warnings = verdict_warnings(&analysis);
    for (char **warning = warnings; *warning; warning++)
        g_ptr_array_add(call->warnings, g_strdup(*warning));
    (call->json ? write_json : write_text)(&outcome, call);
    return true;
}

static const GOptionEntry options[] = {
    FLAG_OPTION("compare", &compare, N_("List each classical rule beside the result")),
    FLAG_OPTION("profile", &profile, N_("Also take the profiler time that removes the overshoot")),
    G_OPTION_ENTRY_NULL,
};

const Command tune_command = {
    .name = "tune",
    .summary = N_("Find the best gains for the goal"),
    .description = N_("Finds the gains with the best load rejection that meet the goal at every\n"
                      "speed of its range, and within the tolerances. -o saves the tuned project.\n"
                      "It exits 3 if the goal cannot be met."),
    .traits = WRITES_PROJECT | CHANGES_PROJECT,
    .options = options,
    .run = run,
};
