/* Runs the real taumax-cli, in the test's scratch folder. */
#pragma once

#include "support/scratch.h"
#include "support/support.h"

typedef struct {
    int status;
    char *out, *err;
    JsonNode *json;
} Run;

void run_free(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

/* In place of g_test_init(). */
void runner_init(int *argc, char ***argv);

/* `line` is what follows the program's name in a shell, so it may quote and redirect. The test
 * fails unless the exit status is `status`, with a message if that is not 0. */
Run *run_cli(int status, const char *line, ...) G_GNUC_PRINTF(2, 3);

/* The same for a whole shell script, in which `cli` is the program. */
Run *run_script(int status, const char *script);

/* Fails the test unless the command gives `status`, no result, and a message with `words`. */
void assert_cli_fails(int status, const char *line, const char *words);

/* Standard output as a JSON object, which the run owns. */
JsonObject *run_json(Run *run);

/* A column of standard output as CSV, as an array of double. */
GArray *run_column(const Run *run, const char *name);

/* The --set options for a reference case. */
char *reference_options(JsonObject *reference);

/* Stable as a continuous loop, but not as sampled. */
#define UNSTABLE_AS_SAMPLED                                                                        \
    "--set sensor.type=encoder --set drive.sample-time=20ms --set drive.delay-samples=1 "          \
    "--set filter.cutoff=2877 --set controller.kp=1.03e-3 --set controller.ki=0.0103"
