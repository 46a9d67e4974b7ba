#include "cli/command.h"

#include "base/excerpt.h"
#include "cli/console.h"
#include "cli/option.h"
#include "cli/report.h"
#include "design/firmware.h"
#include "io/file.h"
#include "io/motor-library.h"

#include <locale.h>
#include <string.h>

typedef struct {
    char **projects, **changes, *motor, *preset, *output_path;
    gboolean json, help;
} SharedOptions;

static void shared_options_clear(SharedOptions *options) {
    g_strfreev(options->projects);
    g_strfreev(options->changes);
    g_free(options->motor);
    g_free(options->preset);
    g_free(options->output_path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SharedOptions, shared_options_clear)

static GOptionContext *option_context_new(const Command *command, SharedOptions *shared) {
    const GOptionEntry of_project[] = {
        TEXT_OPTION("motor", &shared->motor,
                    N_("Take a listed motor and its voltage, before any --set"), N_("NAME")),
        TEXT_OPTION("preset", &shared->preset,
                    N_("Take a firmware’s sensor window and delays, before any --set"), N_("NAME")),
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &shared->changes,
         N_("Change a parameter; may be repeated"), N_("KEY=VALUE")},
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry of_all[] = {
        {"json", 0, command->traits & NO_JSON ? G_OPTION_FLAG_HIDDEN : 0, G_OPTION_ARG_NONE,
         &shared->json, N_("Give the result as JSON, in SI units"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &shared->output_path,
         N_("Write the result to a file"), N_("FILE")},
        {"help", 'h', 0, G_OPTION_ARG_NONE, &shared->help, N_("Show this help"), NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &shared->projects, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    bool takes_project = !(command->traits & NO_PROJECT);
    GOptionContext *context = g_option_context_new(takes_project ? _("[PROJECT]") : NULL);
    g_option_context_set_help_enabled(context, false); /* GLib's would hide a failed write */
    g_option_context_set_summary(context, _(command->description));
    if (command->options)
        g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
    if (takes_project)
        g_option_context_add_main_entries(context, of_project, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, of_all, GETTEXT_PACKAGE);
    return context;
}

static bool print_help(const Command *command, GOptionContext *context, GError **error) {
    g_autofree char *options = g_option_context_get_help(context, true, NULL);
    g_autoptr(GString) help = g_string_new(g_strchomp(options));
    g_autoptr(GString) choices = g_string_new("\n");
    if (command->list_choices)
        command->list_choices(g_string_append_c(choices, '\n'));
    report_append(help, choices->str);
    return console_print(help->str, error);
}

static bool check_usage(const Command *command, const SharedOptions *shared, GError **error) {
    unsigned allowed = command->traits & NO_PROJECT ? 0 : 1;
    if (shared->projects && g_strv_length(shared->projects) > allowed)
        return fail(error, TAUMAX_ERROR_USAGE,
                    _("“%s” is one argument too many. Put a value that has a space in quotes."),
                    excerpt(shared->projects[allowed]).text);
    for (char **change = shared->changes; change && *change; change++)
        if (!strchr(*change, '='))
            return fail(error, TAUMAX_ERROR_USAGE, _("--set takes KEY=VALUE, not “%s”."),
                        excerpt(*change).text);
    return !(command->traits & NEEDS_OUTPUT) || option_require("-o", shared->output_path, error);
}

static bool apply_change(Project *project, const char *change, GError **error) {
    g_autofree char *text = option_to_utf8(change);
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    const char *key = g_strstrip(parts[0]), *value = parts[1];
    char **words = g_str_equal(key, "name")    ? &project->name
                   : g_str_equal(key, "notes") ? &project->notes
                                               : NULL;
    if (words) {
        g_free(*words);
        *words = g_strdup(value);
        return true;
    }
    if (project_export_key(key))
        return project_set_export_name(project, key, value, error);
    const Param *param = param_find(key, error);
    if (!param)
        return false;
    if (param_parse(param, &project->params, value, NULL, error))
        return true;
    g_prefix_error(error, "%s: ", key);
    return false;
}

static bool apply_preset(Project *project, const char *name, GError **error) {
    g_autofree char *text = option_to_utf8(name);
    const FirmwarePreset *preset = firmware_preset_find(text, error);
    if (preset)
        firmware_preset_apply(preset, &project->params);
    return preset != NULL;
}

static bool apply_motor(Project *project, const char *name, GPtrArray *warnings, GError **error) {
    g_autofree char *text = option_to_utf8(name);
    g_autoptr(GPtrArray) motors = motor_library_load(warnings);
    const NamedMotor *motor = motors_find(motors, text, error);
    if (motor)
        motor_apply(motor, &project->params);
    return motor != NULL;
}

static Project *open_project(const SharedOptions *shared, GPtrArray *warnings, GError **error) {
    g_autoptr(Project) project =
        shared->projects ? project_load(shared->projects[0], warnings, error) : project_new();
    if (!project || (shared->preset && !apply_preset(project, shared->preset, error)))
        return NULL;
    if (shared->motor && !apply_motor(project, shared->motor, warnings, error))
        return NULL;
    for (char **change = shared->changes; change && *change; change++)
        if (!apply_change(project, *change, error))
            return NULL;
    return params_check(&project->params, error) ? g_steal_pointer(&project) : NULL;
}

static bool spare_project(const Command *command, const SharedOptions *shared, GError **error) {
    if (command->traits & WRITES_PROJECT || !shared->projects || !shared->output_path ||
        !file_is_same(shared->projects[0], shared->output_path))
        return true;
    return refuse(error, _("-o names the project itself, which the result would overwrite."));
}

static bool deliver(const Call *call, GError **error) {
    if (call->result->len == 0)
        return true;
    if (!call->output_path || g_str_equal(call->output_path, "-"))
        return console_print(call->result->str, error);
    return file_write(call->output_path, call->result->str, call->result->len, error);
}

static bool deliver_project(Call *call, GError **error) {
    const char *path = call->output_path;
    if (!path)
        return true;
    if (!g_str_equal(path, "-"))
        return project_save(call->project, path, error);
    g_autofree char *xml = project_to_xml(call->project);
    g_string_assign(call->result, xml);
    return true;
}

static bool run_and_deliver(const Command *command, Call *call, GError **error) {
    g_autoptr(GError) outcome = NULL;
    bool done = command->run(call, &outcome);
    if (command->traits & CHANGES_PROJECT && done && !deliver_project(call, error))
        return false;
    if (command->traits & CHANGES_PROJECT)
        call->output_path = NULL;
    if ((done || g_error_matches(outcome, TAUMAX_ERROR, TAUMAX_ERROR_UNMET)) &&
        !deliver(call, error))
        return false;
    if (!done)
        g_propagate_error(error, g_steal_pointer(&outcome));
    return done;
}

static bool execute(const Command *command, const SharedOptions *shared, GError **error) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) result = g_string_new(NULL);
    g_autoptr(Project) project = NULL;
    bool done = command->traits & NO_PROJECT || (project = open_project(shared, warnings, error));
    Call call = {.project = project,
                 .json = shared->json,
                 .output_path = shared->output_path,
                 .warnings = warnings,
                 .result = result};
    done = done && run_and_deliver(command, &call, error);
    for (unsigned i = 0; i < warnings->len; i++)
        console_say(_("Warning: %s"), (const char *)warnings->pdata[i]);
    return done;
}

bool command_run(const Command *command, char **arguments, GError **error) {
    g_auto(SharedOptions) shared = {0};
    g_autoptr(GOptionContext) context = option_context_new(command, &shared);
    g_auto(GStrv) parsed = g_strdupv(arguments);
    if (!g_option_context_parse_strv(context, &parsed, error))
        return false;
    if (shared.help)
        return print_help(command, context, error);
    /* JSON holds sentences, such as warnings, and must be the same in every language. */
    if (shared.json && !(command->traits & NO_JSON))
        (void)setlocale(LC_MESSAGES, "C");
    return check_usage(command, &shared, error) && spare_project(command, &shared, error) &&
           execute(command, &shared, error);
}
