#include "base/excerpt.h"
#include "base/nearest.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"

#include <signal.h>

enum { STATUS_DONE, STATUS_REFUSED, STATUS_USAGE, STATUS_UNMET };

/* clang-format off */
static const Command *const commands[] = {
    &analyze_command,
    &export_command,
    &fit_command,
    &map_command,
    &motors_command,
    &parameters_command,
    &plot_command,
    &rules_command,
    &save_command,
    &schedule_command,
    &solve_command,
    &step_command,
    &sweep_command,
    &tune_command,
    &worst_case_command,
};
/* clang-format on */

static const Command *find_command(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(commands) + 1] = {NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        names[i] = commands[i]->name;
        if (g_str_equal(names[i], name))
            return commands[i];
    }
    if (name[0] == '-' || g_str_has_suffix(name, PROJECT_EXTENSION))
        fail(error, TAUMAX_ERROR_USAGE, _("A command, such as “analyze”, must come before “%s”."),
             excerpt(name).text);
    else
        fail(error, TAUMAX_ERROR_USAGE, _("Unknown command “%s”. Did you mean “%s”?"),
             excerpt(name).text, nearest_name(name, names));
    return NULL;
}

static bool print_help(GError **error) {
    g_autoptr(GString) rows = g_string_new(
        _("Usage:\n"
          "  taumax-cli COMMAND [PROJECT] [--set KEY=VALUE]... [--json] [-o FILE]\n"
          "  taumax-cli COMMAND --help\n"
          "  taumax-cli --version\n"
          "\n"
          "Tunes the PI speed loop of a brushless DC motor. With no project, a command starts\n"
          "from the defaults. A value may have a unit: --set 'motor.inductance=0.56 mH'.\n"));
    g_string_append_printf(rows, "\n%s\n", _("Commands:"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        report_row(rows, commands[i]->name, _(commands[i]->summary));
    g_string_append_printf(
        rows, "\n%s\n",
        _("The exit status is 0 when done, 1 for refused input or a failure, 2 for wrong usage,\n"
          "and 3 when a check or a goal is not met."));
    g_autoptr(GString) help = g_string_new(NULL);
    report_append(help, rows->str);
    return console_print(help->str, error);
}

static bool dispatch(char **arguments, GError **error) {
    if (!arguments[0])
        return fail(error, TAUMAX_ERROR_USAGE, _("A command, such as “analyze”, is required."));
    if (g_str_equal(arguments[0], "--help") || g_str_equal(arguments[0], "-h"))
        return print_help(error);
    if (g_str_equal(arguments[0], "--version"))
        return console_print(PROGRAM_NAME " " APP_VERSION "\n", error);

    const Command *command = find_command(arguments[0], error);
    if (!command)
        return false;
    g_autofree char *called = g_strconcat(PROGRAM_NAME " ", command->name, NULL);
    g_set_prgname(called);
    return command_run(command, arguments, error);
}

static int status_of(const GError *error) {
    if (error->domain == G_OPTION_ERROR || g_error_matches(error, TAUMAX_ERROR, TAUMAX_ERROR_USAGE))
        return STATUS_USAGE;
    return g_error_matches(error, TAUMAX_ERROR, TAUMAX_ERROR_UNMET) ? STATUS_UNMET : STATUS_REFUSED;
}

int main(int argc, char **argv) {
    base_init();
    /* A closed pipe and a file-size limit then fail the write, and get a message. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GError) error = NULL;
    if (dispatch(argv + (argc > 0), &error))
        return STATUS_DONE;
    console_say("%s", error->message);
    if (status_of(error) == STATUS_USAGE)
        console_say(_("Try “%s --help”."), g_get_prgname() ? g_get_prgname() : PROGRAM_NAME);
    return status_of(error);
}
