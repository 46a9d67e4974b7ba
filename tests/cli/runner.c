#include "runner.h"

#include "base/number.h"

#include <sys/wait.h>

void run_free(Run *run) {
    g_free(run->out);
    g_free(run->err);
    g_clear_pointer(&run->json, json_node_unref);
    g_free(run);
}

void runner_init(int *argc, char ***argv) {
    g_test_init(argc, argv, NULL);
    base_init();
    g_assert_nonnull(g_getenv("TAUMAX_CLI"));
    g_setenv("G_DEBUG", "fatal-warnings", true);
    g_unsetenv("DISPLAY");
    g_unsetenv("WAYLAND_DISPLAY");
}

Run *run_script(int status, const char *script) {
    g_autofree char *whole = g_strconcat("cli() { \"$TAUMAX_CLI\" \"$@\"; }; ", script, NULL);
    const char *arguments[] = {"/bin/sh", "-c", whole, NULL};
    Run *run = g_new0(Run, 1);
    int wait_status = 0;
    g_assert_true(g_spawn_sync(scratch_folder(), (char **)arguments, NULL, G_SPAWN_DEFAULT, NULL,
                               NULL, &run->out, &run->err, &wait_status, NULL));
    run->status = WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : -1;
    /* A sanitizer exits with 1 too. */
    if (run->status != status || (status != 0 && !*run->err) || strstr(run->err, "Sanitizer"))
        g_error("“%s” gave %d, not %d, and said “%s”", script, run->status, status, run->err);
    g_assert_true(g_utf8_validate(run->out, -1, NULL) && g_utf8_validate(run->err, -1, NULL));
    return run;
}

Run *run_cli(int status, const char *line, ...) {
    g_autoptr(GString) script = g_string_new("cli ");
    va_list arguments;
    va_start(arguments, line);
    g_string_append_vprintf(script, line, arguments);
    va_end(arguments);
    return run_script(status, script->str);
}

void assert_cli_fails(int status, const char *line, const char *words) {
    g_autoptr(Run) run = run_cli(status, "%s", line);
    g_assert_cmpstr(run->out, ==, "");
    assert_contains(run->err, words);
}

JsonObject *run_json(Run *run) {
    g_autoptr(GError) error = NULL;
    if (!run->json)
        run->json = json_from_string(run->out, &error);
    g_assert_no_error(error);
    return json_node_get_object(run->json);
}

GArray *run_column(const Run *run, const char *name) {
    g_assert_true(g_str_has_suffix(run->out, "\n"));
    g_auto(GStrv) lines = g_strsplit(run->out, "\n", -1);
    g_auto(GStrv) names = g_strsplit(lines[0], ",", -1);
    g_assert_true(g_strv_contains((const char *const *)names, name));
    size_t column = 0;
    while (!g_str_equal(names[column], name))
        column++;

    GArray *values = g_array_new(false, false, sizeof(double));
    for (char **line = lines + 1; line[1]; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ",", -1);
        g_assert_cmpuint(g_strv_length(fields), ==, g_strv_length(names));
        char *end = NULL;
        double value = *fields[column] ? g_ascii_strtod(fields[column], &end) : NAN;
        g_assert_true(!end || !*end);
        g_array_append_val(values, value);
    }
    return values;
}

static void append_change(JsonObject *changes, const char *key, JsonNode *node, void *options) {
    const Param *param = param_find(key, NULL);
    if (param->choices)
        g_string_append_printf(options, " --set %s=%s", key, json_node_get_string(node));
    else
        g_string_append_printf(options, " --set '%s=%s %s'", key,
                               number_exact(json_node_get_double(node)).text,
                               units_si_name(param->quantity));
}

char *reference_options(JsonObject *reference) {
    GString *options = g_string_new(NULL);
    json_object_foreach_member(json_object_get_object_member(reference, "set"), append_change,
                               options);
    return g_string_free(options, false);
}
