#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "design/fit-apply.h"
#include "io/file.h"
#include "io/json.h"
#include "io/log.h"

static char *log_path, *columns[LOG_ROLE_COUNT], *units[LOG_ROLE_COUNT];
static char *period, *decimal, *from, *to;
static gboolean force;

static const char *const role_names[] = {"time", "input", "speed", "setpoint"};
static const char *const role_labels[] = {N_("Time"), N_("Input"), N_("Speed")};

typedef struct {
    LogTable *table;
    LogReading *reading;
    double from_s, to_s;
    Fit *fit;
    FitUpdate *update;
    GError *obstacle; /* why there is no update */
} Outcome;

static void outcome_clear(Outcome *outcome) {
    g_clear_pointer(&outcome->table, log_table_unref);
    g_clear_pointer(&outcome->reading, log_reading_free);
    g_clear_pointer(&outcome->fit, fit_unref);
    g_clear_pointer(&outcome->update, fit_update_free);
    g_clear_error(&outcome->obstacle);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

static const char *as_utf8(const char *text, GPtrArray *owner) {
    if (!text)
        return NULL;
    g_ptr_array_add(owner, option_to_utf8(text));
    return owner->pdata[owner->len - 1];
}

static bool read_choices(LogChoices *choices, GPtrArray *owner, GError **error) {
    for (int role = 0; role < LOG_ROLE_COUNT; role++) {
        choices->column[role] = as_utf8(columns[role], owner);
        choices->unit[role] = as_utf8(units[role], owner);
    }
    if (decimal && (g_str_equal(decimal, ".") || g_str_equal(decimal, "point")))
        choices->decimal = '.';
    else if (decimal && (g_str_equal(decimal, ",") || g_str_equal(decimal, "comma")))
        choices->decimal = ',';
    else if (decimal)
        return refuse(error, _("--decimal takes “.” or “,”."));
    return option_quantity("--period", period, QUANTITY_TIME, 1e-9, 1e4, &choices->period_s, error);
}

static bool read_range(Outcome *outcome, GError **error) {
    if (!option_quantity("--from", from, QUANTITY_TIME, -1e15, 1e15, &outcome->from_s, error) ||
        !option_quantity("--to", to, QUANTITY_TIME, -1e15, 1e15, &outcome->to_s, error))
        return false;
    return outcome->from_s < outcome->to_s || refuse(error, _("--from must lie before --to."));
}

static void warn(Call *call, char **sentences) {
    for (; *sentences; sentences++)
        g_ptr_array_add(call->warnings, g_strdup(*sentences));
}

static bool read_log(Outcome *outcome, Call *call, GError **error) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    LogChoices choices = {0};
    if (!read_choices(&choices, texts, error))
        return false;
    outcome->table = log_table_load(log_path, NULL, error);
    if (outcome->table)
        outcome->reading = log_read(outcome->table, &choices, &call->project->params, NULL, error);
    if (!outcome->reading)
        return false;
    if (outcome->reading->question) {
        g_autofree char *question = log_question_for_command_line(outcome->reading->question);
        return refuse(error, "%s", question);
    }
    warn(call, outcome->reading->notes);
    return true;
}

static void plan_update(Outcome *outcome, const Params *params) {
    outcome->update = fit_update_new(outcome->fit, params, &outcome->obstacle);
    bool input = isnan(outcome->fit->recording->input_scale);
    bool speed = isnan(outcome->fit->recording->speed_scale_rad_s);
    if (outcome->update || (!input && !speed))
        return;
    g_autoptr(GError) reason = g_steal_pointer(&outcome->obstacle);
    fail(&outcome->obstacle, TAUMAX_ERROR_REFUSED, "%s %s", reason->message,
         input && speed ? _("Pass --input-unit and --speed-unit.")
         : input        ? _("Pass --input-unit, such as V, A, % or 255.")
                        : _("Pass --speed-unit, such as rpm or rad/s."));
}

static const char *column_name(const Outcome *outcome, int role) {
    int column = outcome->reading->column[role];
    return column == LOG_NO_COLUMN ? NULL : outcome->table->columns[column].name;
}

static void put_sentences(JsonBuilder *json, const char *name, char **sentences) {
    json_open_array(json, name);
    for (; sentences && *sentences; sentences++)
        json_put_string(json, NULL, *sentences);
    json_builder_end_array(json);
}

static void put_estimates(JsonBuilder *json, const Fit *fit, bool errors) {
    const char *const names[] = {"gain", "time_constant_s", "delay_s", "offset"};
    const Estimate estimates[] = {fit->gain, fit->time_constant_s, fit->delay_s, fit->offset};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        json_put_number(json, names[i], errors ? estimates[i].error : estimates[i].value);
}

static void write_json(const Outcome *outcome, Call *call) {
    const Fit *fit = outcome->fit;
    const FitUpdate *update = outcome->update;
    g_autoptr(JsonBuilder) json = json_start();
    put_estimates(json, fit, false);
    json_open_object(json, "standard_errors");
    put_estimates(json, fit, true);
    json_builder_end_object(json);
    json_put_number(json, "fit_percent", fit->fit_percent);
    json_put_string(json, "quality", fit_quality_name(fit->quality));
    json_open_object(json, "columns");
    for (int role = 0; role < LOG_ROLE_COUNT; role++)
        if (column_name(outcome, role))
            json_put_string(json, role_names[role], column_name(outcome, role));
    json_builder_end_object(json);
    json_put_string(json, "input_unit", fit->recording->input_unit);
    json_put_string(json, "speed_unit", fit->recording->speed_unit);
    json_put_number(json, "period_s", fit->period_s);
    json_put_number(json, "rows", (double)fit->count);
    json_put_number(json, "dropped_rows", (double)outcome->reading->dropped_count);
    json_put_number(json, "spikes", (double)fit->outliers);
    json_open_object(json, "changes");
    for (int i = 0; update && i < update->count; i++)
        json_put_number(json, update->changes[i].param->key,
                        param_get(update->changes[i].param, &update->params));
    json_builder_end_object(json);
    put_sentences(json, "notes",
                  update ? update->notes : (char *[]){outcome->obstacle->message, NULL});
    put_sentences(json, "limits", fit->limits);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void append_sentences(GString *rows, char **sentences) {
    g_string_append_c(rows, '\n');
    for (; *sentences; sentences++)
        g_string_append_printf(rows, "%s\n", *sentences);
}

static void append_changes(GString *rows, const FitUpdate *update, bool applied) {
    g_string_append_printf(rows, "\n%s\n",
                           update->count == 0 ? _("The project agrees with this fit already.")
                           : applied          ? _("Applied to the project")
                                              : _("With -o PROJECT, it would change"));
    for (int i = 0; i < update->count; i++)
        g_string_append_printf(rows, "  %s\t%s\t→ %s\n", _(update->changes[i].param->label),
                               update->changes[i].before.text, update->changes[i].after.text);
    append_sentences(rows, update->notes);
}

static void write_text(const Outcome *outcome, Call *call) {
    const Fit *fit = outcome->fit;
    g_string_append_printf(call->result, _("%s: %s, on %zu rows %s apart\n"),
                           fit_quality_label(fit->quality),
                           number_fixed(fit->fit_percent, 1, " %").text, fit->count,
                           number_time(fit->period_s, 3).text);
    g_autoptr(GString) rows = g_string_new(NULL);
    for (int i = 0; i < FIT_LINES; i++) {
        FitLine line = fit_line(fit, i);
        g_string_append_printf(rows, "  %s\t%s\t%s\n", line.label, line.value, line.error);
    }
    g_string_append_printf(rows, "\n%s\n", _("Columns"));
    for (int role = 0; role < LOG_SETPOINT; role++)
        if (column_name(outcome, role))
            report_row(rows, _(role_labels[role]), column_name(outcome, role));
    if (outcome->update)
        append_changes(rows, outcome->update, call->output_path);
    else
        g_string_append_printf(rows, "\n%s\n", outcome->obstacle->message);
    append_sentences(rows, fit->limits);
    report_append(call->result, rows->str);
}

static bool spare_log(const char *output_path, GError **error) {
    return !output_path || !file_is_same(log_path, output_path) ||
           refuse(error, _("-o names the log itself, which the project would overwrite."));
}

static bool apply(Outcome *outcome, Project *project, GError **error) {
    if (outcome->fit->quality == FIT_POOR && !force)
        return fail(error, TAUMAX_ERROR_UNMET,
                    _("The fit is poor, so nothing was written. Pass --force to apply it anyway."));
    if (!outcome->update)
        return refuse(error, "%s", outcome->obstacle->message);
    project->params = outcome->update->params;
    project_set_log(project, outcome->fit->recording, log_path, outcome->from_s, outcome->to_s);
    return true;
}

static bool run(Call *call, GError **error) {
    g_auto(Outcome) outcome = {.from_s = -INFINITY, .to_s = INFINITY};
    if (!option_require("--log", log_path, error) || !read_range(&outcome, error) ||
        !spare_log(call->output_path, error) || !read_log(&outcome, call, error))
        return false;
    outcome.fit =
        fit_recording(outcome.reading->recording, outcome.from_s, outcome.to_s, NULL, error);
    if (!outcome.fit)
        return false;
    warn(call, outcome.fit->warnings);
    plan_update(&outcome, &call->project->params);
    if (call->output_path && !apply(&outcome, call->project, error))
        return false;
    (call->json ? write_json : write_text)(&outcome, call);
    return true;
}

static const GOptionEntry options[] = {
    TEXT_OPTION("log", &log_path, N_("The log: a table of time, drive input and speed"),
                N_("FILE")),
    TEXT_OPTION("time", &columns[LOG_TIME], N_("The time’s column, by name or number"),
                N_("COLUMN")),
    TEXT_OPTION("input", &columns[LOG_INPUT], N_("The drive input’s column"), N_("COLUMN")),
    TEXT_OPTION("speed", &columns[LOG_SPEED], N_("The speed’s column"), N_("COLUMN")),
    TEXT_OPTION("setpoint", &columns[LOG_SETPOINT], N_("The set-point’s column, or none"),
                N_("COLUMN")),
    TEXT_OPTION("period", &period, N_("The time between rows, in place of a time column"), "T"),
    TEXT_OPTION("time-unit", &units[LOG_TIME], N_("s, ms or us"), N_("UNIT")),
    TEXT_OPTION("input-unit", &units[LOG_INPUT],
                N_("Such as V, A or %, or the counts of a full duty"), N_("UNIT")),
    TEXT_OPTION("speed-unit", &units[LOG_SPEED], N_("Such as rpm, erpm or rad/s"), N_("UNIT")),
    TEXT_OPTION("decimal", &decimal, N_("The log’s decimal mark: . or ,"), N_("MARK")),
    TEXT_OPTION("from", &from, N_("Fit from this time of the log on"), "T"),
    TEXT_OPTION("to", &to, N_("Fit up to this time of the log"), "T"),
    FLAG_OPTION("force", &force, N_("Apply even a poor fit")),
    G_OPTION_ENTRY_NULL,
};

const Command fit_command = {
    .name = "fit",
    .summary = N_("Fit the motor to a logged step"),
    .description =
        N_("Fits gain, time constant, delay and offset to a log. -o saves the project with\n"
           "the motor constant, inertia and extra delay that follow, and a thinned copy\n"
           "of the log. With -o, a poor fit exits 3 and writes nothing."),
    .traits = WRITES_PROJECT | CHANGES_PROJECT,
    .options = options,
    .run = run,
};
