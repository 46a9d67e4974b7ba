#include "cli/command.h"

static bool run(Call *call, GError **error) {
    g_autofree char *xml = project_to_xml(call->project);
    g_string_append(call->result, xml);
    return true;
}

const Command save_command = {
    .name = "save",
    .summary = N_("Write the project, with the changes"),
    .description = N_("Writes the project, with the changes, to the file that -o names.\n"
                      "--set also takes the keys “name” and “notes”."),
    .traits = NO_JSON | NEEDS_OUTPUT | WRITES_PROJECT,
    .run = run,
};
