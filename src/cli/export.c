#include "io/export.h"
#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "design/schedule.h"
#include "io/json.h"

static char *target, *prefix;
static gboolean force, scheduled;

static bool run(Call *call, GError **error) {
    if (scheduled && call->project->params.export.schedule_points == 0)
        call->project->params.export.schedule_points = DEFAULT_SCHEDULE_POINTS;
    ExportOptions options = {.target = target, .prefix = prefix, .force = force};
    g_autofree char *header = export_header(call->project, &options, call->warnings, error);
    if (!header)
        return false;
    if (!call->json) {
        g_string_append(call->result, header);
        return true;
    }
    g_autoptr(JsonBuilder) json = json_start();
    json_put_string(json, "header", header);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
    return true;
}

static void list_keys(GString *help, const char *const *keys, bool needed) {
    for (; *keys; keys++) {
        g_autofree char *line = g_strdup_printf(needed ? _("needs %s") : _("takes %s"), *keys);
        g_string_append_printf(help, "\t  %s\n", line);
    }
}

static void list_choices(GString *help) {
    g_string_append_printf(help, "%s\n", _("Targets:"));
    for (size_t i = 0; i < export_target_count; i++) {
        const ExportTarget *row = export_targets[i];
        const char *const voltage[] = {"drive.mode=voltage", NULL};
        const char *const current[] = {"drive.mode=current", NULL};
        report_row(help, row->name, _(row->summary));
        if (row->fit != FITS_BOTH_MODES)
            list_keys(help, row->fit == FITS_VOLTAGE_MODE ? voltage : current, true);
        list_keys(help, row->needs, true);
        list_keys(help, row->takes, false);
    }
}

static const GOptionEntry options[] = {
    TEXT_OPTION("target", &target, N_("Which firmware; by default the project's, or c-float"),
                N_("NAME")),
    TEXT_OPTION("prefix", &prefix,
                N_("The start of every name; by default the project's, or speed_pi"), N_("NAME")),
    FLAG_OPTION("schedule", &scheduled, N_("Export the best gains against speed, as a table")),
    FLAG_OPTION("force", &force, N_("Export even an unstable loop")),
    G_OPTION_ENTRY_NULL,
};

const Command export_command = {
    .name = "export",
    .summary = N_("Write the controller as a firmware header"),
    .description = N_("Writes the controller as a firmware header. A loop that is unstable, as\n"
                      "designed or as the firmware will run it, is refused with status 3 unless\n"
                      "--force is given. Give a target's keys with --set, or in the project."),
    .options = options,
    .list_choices = list_choices,
    .run = run,
};
