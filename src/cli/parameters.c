#include "base/number.h"
#include "cli/command.h"
#include "cli/report.h"
#include "io/json.h"

static void write_json(const Params *params, GString *result) {
    g_autoptr(JsonBuilder) json = json_start();
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        double value = param_get(param, params);
        if (param->choices)
            json_put_string(json, param->key, param->choices[(int)value].name);
        else
            json_put_number(json, param->key, value);
    }
    json_finish(json, result);
}

/* As a datasheet would give it, and as --set takes it. */
static char *describe_value(const Param *param, const Params *params) {
    double value = param_get(param, params);
    if (param->choices)
        return g_strdup(param->choices[(int)value].name);
    const char *unit = param->display_unit ? param->display_unit : "";
    Number shown = number_short(units_from_si(value, param->quantity, unit), 10);
    return g_strchomp(g_strdup_printf("%s %s", shown.text, unit));
}

static void write_report(const Params *params, GString *result) {
    g_autoptr(GString) rows = g_string_new(NULL);
    g_string_append_printf(rows, "%s\t%s\t%s\t%s\n", _("Key"), _("Value"), _("Limits"),
                           _("Meaning"));
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        g_autofree char *value = describe_value(param, params);
        g_autofree char *limits = param_describe_limits(param);
        g_string_append_printf(rows, "%s\t%s\t%s\t%s\n", param->key, value, limits,
                               _(param->label));
    }
    report_append(result, rows->str);
}

static bool run(Call *call, GError **error) {
    if (call->json)
        write_json(&call->project->params, call->result);
    else
        write_report(&call->project->params, call->result);
    return true;
}

const Command parameters_command = {
    .name = "parameters",
    .summary = N_("List every key with its value, unit and limits"),
    .description = N_("Lists every key that --set takes, with its value, unit and limits."),
    .run = run,
};
