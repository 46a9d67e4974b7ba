#include "firmware.h"

#include "io/export.h"
#include "support/scratch.h"

#include <dlfcn.h>

#define STRICT "-Wall -Wextra -Wpedantic -Wconversion -Wdouble-promotion -Wshadow -Werror"

/* A trap needs no run-time library, so it loads into a test built with any sanitizer, or none. */
#define LOADABLE                                                                                   \
    "cc -std=c99 -shared -fPIC -nostdlib -Wl,--no-undefined -fsanitize=undefined "                 \
    "-fsanitize-undefined-trap-on-error"

static const char float_units[] = "#define SPEED(rad_s) (float)(rad_s)\n"
                                  "#define OUTPUT(value) (float)(value)\n"
                                  "#define OUTPUT_ONE 1.0\n";

static const char fixed_units[] =
    "static int32_t whole(double x) { return (int32_t)(x < 0 ? x - 0.5 : x + 0.5); }\n"
    "#define SPEED(rad_s) whole((rad_s) * SPEED_PI_SPEED_ONE)\n"
    "#define OUTPUT(value) whole((value) * SPEED_PI_OUTPUT_ONE)\n"
    "#define OUTPUT_ONE SPEED_PI_OUTPUT_ONE\n";

static const char entry_points[] =
    "speed_pi_t state;\n"
    "void init(void *pi) { speed_pi_init(pi); }\n"
    "void start(void *pi, double speed, double output) {\n"
    "    speed_pi_resume(pi, SPEED(speed), OUTPUT(output));\n"
    "}\n"
    "double step(void *pi, double setpoint, double measured) {\n"
    "    return (double)speed_pi_step(pi, SPEED(setpoint), SPEED(measured)) / OUTPUT_ONE;\n"
    "}\n";

char *firmware_header(const Params *params, const char *target, const char *prefix) {
    g_autoptr(Project) project = project_new();
    project->params = *params;
    g_autoptr(GError) error = NULL;
    ExportOptions options = {.target = target, .prefix = prefix, .force = true};
    char *header = export_header(project, &options, NULL, &error);
    g_assert_no_error(error);
    return header;
}

char *firmware_compile(const char *command, const char *header, const char *code) {
    static int count;
    const char *folder = scratch_folder();
    g_autofree char *source = g_strconcat("#include \"exported.h\"\n", code, NULL);
    scratch_write("exported.h", header);
    scratch_write("user.c", source);

    g_autofree char *line = g_strdup_printf("%s " STRICT " user.c -o built-%d", command, ++count);
    g_auto(GStrv) arguments = g_strsplit(line, " ", -1);
    g_autofree char *said = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(folder, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               &said, &status, NULL));
    g_assert_cmpstr(said, ==, "");
    g_assert_cmpint(status, ==, 0);
    return g_strdup_printf("%s/built-%d", folder, count);
}

DriveController firmware_load(const Params *params, const char *target) {
    g_autofree char *header = firmware_header(params, target, NULL);
    g_autofree char *code =
        g_strconcat(g_str_equal(target, "c-fixed") ? fixed_units : float_units, entry_points, NULL);
    g_autofree char *path = firmware_compile(LOADABLE, header, code);
    void *library = dlopen(path, RTLD_NOW);
    g_assert_nonnull(library);
    DriveController controller = {.start = dlsym(library, "start"),
                                  .step = dlsym(library, "step"),
                                  .data = dlsym(library, "state")};
    void (*init)(void *) = dlsym(library, "init");
    init(controller.data);
    return controller;
}
