/* A command of taumax-cli, and what all of them share: [PROJECT], --set, --json and -o. */
#pragma once

#include "io/project.h"

/* One call of a command. */
typedef struct {
    Project *project; /* with the changes of --set, and checked; NULL under NO_PROJECT */
    bool json;
    const char *output_path; /* of -o, or NULL */
    GPtrArray *warnings;     /* newly allocated sentences, for standard error */

    /* Goes to -o or to standard output, unless it is empty or the command failed. An unmet check
     * is no failure in that sense. */
    GString *result;
} Call;

typedef enum {
    NO_PROJECT = 1 << 0,      /* it takes neither PROJECT nor --set */
    NO_JSON = 1 << 1,         /* --json changes nothing, and the help leaves it out */
    NEEDS_OUTPUT = 1 << 2,    /* -o is required */
    WRITES_PROJECT = 1 << 3,  /* -o may name the project that was read */
    CHANGES_PROJECT = 1 << 4, /* -o takes the changed project, and the result is still printed */
} CommandTraits;

typedef struct {
    const char *name;
    const char *summary, *description; /* to be translated */
    CommandTraits traits;
    const GOptionEntry *options;         /* its own, or NULL */
    void (*list_choices)(GString *help); /* appends rows for report_append(); may be NULL */
    bool (*run)(Call *call, GError **error);
} Command;

extern const Command analyze_command;
extern const Command export_command;
extern const Command fit_command;
extern const Command map_command;
extern const Command motors_command;
extern const Command parameters_command;
extern const Command plot_command;
extern const Command rules_command;
extern const Command save_command;
extern const Command schedule_command;
extern const Command solve_command;
extern const Command step_command;
extern const Command sweep_command;
extern const Command tune_command;
extern const Command worst_case_command;

/* `arguments` start with the command's name. */
bool command_run(const Command *command, char **arguments, GError **error);
