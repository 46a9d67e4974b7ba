#include "io/export.h"
#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "io/json.h"

static char *target, *prefix;
static gboolean force;

static bool run(Call *call, GError **error) {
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

static void list_choices(GString *help) {
    g_string_append_printf(help, "%s\n", _("Targets:"));
    for (size_t i = 0; i < export_target_count; i++)
        report_row(help, export_targets[i]->name, _(export_targets[i]->summary));
}

static const GOptionEntry options[] = {
    TEXT_OPTION("target", &target, N_("Which firmware; by default c-float"), N_("NAME")),
    TEXT_OPTION("prefix", &prefix, N_("The start of every name; by default speed_pi"), N_("NAME")),
    FLAG_OPTION("force", &force, N_("Export even an unstable loop")),
    G_OPTION_ENTRY_NULL,
};

const Command export_command = {
    .name = "export",
    .summary = N_("Write the controller as a firmware header"),
    .description = N_("Writes the controller as a firmware header. A loop that is unstable, or\n"
                      "unstable as sampled, is refused with status 3 unless --force is given."),
    .options = options,
    .list_choices = list_choices,
    .run = run,
};
