/* What holds for every row of the table of targets. */
#include "firmware.h"
#include "io/export.h"
#include "support/support.h"

static const char hostile[] = "*/ oops /* /*/ *\\\n/ ?\?/\n?\?\?/ \\ \r#error\r@ $ %s %n\\";

/* A plausible value for each setting that has no default. */
static const char *const settings[][2] = {
    {"export.counts-per-ampere", "2000"},
    {"export.pwm-period", "3600"},
    {"export.speed-full-scale", "8000 rpm"},
};

static bool fits(const ExportTarget *target, DriveMode mode) {
    return target->fit != (mode == MODE_CURRENT ? FITS_VOLTAGE_MODE : FITS_CURRENT_MODE);
}

static Project *project_for(const ExportTarget *target, DriveMode mode) {
    Project *project = project_new();
    Params *params = &project->params;
    g_assert_true(project_set_export_name(project, "export.target", target->name, NULL));
    params->drive.mode = mode;
    if (mode == MODE_CURRENT) {
        params->controller.kp = 2e-3;
        params->controller.ki = 1e-2;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        if (g_strv_contains(target->needs, settings[i][0]))
            g_assert_true(
                param_parse(param_lookup(settings[i][0]), params, settings[i][1], NULL, NULL));
    return project;
}

static DriveMode a_mode_of(const ExportTarget *target) {
    return fits(target, MODE_VOLTAGE) ? MODE_VOLTAGE : MODE_CURRENT;
}

/* The header, and a use of each number that it defines, since an unused macro is never parsed. */
static void append_used(GString *source, const ExportTarget *target, DriveMode mode,
                        const char *prefix) {
    g_autoptr(Project) project = project_for(target, mode);
    Project named = *project;
    named.name = named.notes = (char *)hostile;
    g_autoptr(GError) error = NULL;
    g_autofree char *header =
        export_header(&named, &(ExportOptions){.prefix = prefix}, NULL, &error);
    g_assert_no_error(error);
    g_string_append_printf(source, "%s%sdouble %s_uses(void) { return 0", header, header, prefix);

    g_autofree char *capitals = g_ascii_strup(prefix, -1);
    g_autofree char *pattern = g_strdup_printf("(?m)^#define (%s_\\w+) +[(\\d]", capitals);
    g_auto(GStrv) parts = g_regex_split_simple(pattern, header, 0, 0);
    g_assert_cmpuint(g_strv_length(parts), >, 4);
    for (unsigned i = 1; i < g_strv_length(parts); i += 2)
        g_string_append_printf(source, " + (double)(%s)", parts[i]);
    g_string_append(source, "; }\n");
}

static void test_compiles(const void *command) {
    g_autofree char *compiler = g_strndup(command, strcspn(command, " "));
    g_autofree char *found = g_find_program_in_path(compiler);
    if (!found) {
        g_test_skip_printf("%s is not installed", compiler);
        return;
    }
    g_autoptr(GString) source = g_string_new(NULL);
    for (size_t i = 0; i < export_target_count; i++) {
        const ExportTarget *target = export_targets[i];
        g_autofree char *left = g_strdup_printf("left%zu", i);
        g_autofree char *right = g_strdup_printf("Right_%zu", i);
        append_used(source, target, a_mode_of(target), left);
        append_used(source, target, fits(target, MODE_CURRENT) ? MODE_CURRENT : MODE_VOLTAGE,
                    right);
    }
    g_free(firmware_compile(command, source->str, ""));
}

static void assert_refused(const Project *project, TaumaxError code, const char *words) {
    g_autoptr(GError) error = NULL;
    g_assert_null(export_header(project, &(ExportOptions){0}, NULL, &error));
    g_assert_error(error, TAUMAX_ERROR, (int)code);
    assert_contains(error->message, words);
}

static void test_refusals(void) {
    for (size_t i = 0; i < 2 * export_target_count; i++) {
        const ExportTarget *target = export_targets[i / 2];
        DriveMode mode = i % 2 ? MODE_CURRENT : MODE_VOLTAGE;
        g_autoptr(Project) project = project_for(target, mode);
        if (!fits(target, mode)) {
            assert_refused(project, TAUMAX_ERROR_REFUSED, "drive.mode");
            continue;
        }
        for (const char *const *key = target->needs; *key; key++) {
            Project lacking = *project;
            const Param *param = param_lookup(*key);
            g_assert_true(param->initial == 0 && param_set(param, &lacking.params, 0, NULL));
            if (param_applies(param, &lacking.params))
                assert_refused(&lacking, TAUMAX_ERROR_REFUSED, *key);
        }
        project->params.drive.extra_delay_s = 1;
        assert_refused(project, TAUMAX_ERROR_UNMET, "not exported");
    }
}

/* A sample of 50 µs is fine, and the library's shortest, of 1 ms, is not. */
static void test_unsafe_only_as_exported(void) {
    g_autoptr(Project) project = project_for(export_target_find("arduino-pid", NULL), MODE_VOLTAGE);
    project->params.drive.sample_time_s = 50e-6;
    project->params.drive.delay_samples = 20;
    assert_refused(project, TAUMAX_ERROR_UNMET, "stable as designed");

    g_auto(Export) export = {0};
    g_assert_true(export_run(&export, project, &(ExportOptions){.force = true}, NULL));
    g_assert_true(analysis_is_safe(&export.designed) && !analysis_is_safe(&export.exported));
    assert_contains(export.text, "WARNING: This loop is unstable");
    assert_contains(export.text, "WARNING: This firmware samples every 1.000 ms");
}

/* Whatever the drive, a target refuses or gives the gains; it never moves one in silence. */
static void test_random_drives(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    int written = 0;
    for (size_t i = 0; i < 30 * export_target_count; i++) {
        const ExportTarget *target = export_targets[i % export_target_count];
        g_autoptr(Project) project = project_for(target, a_mode_of(target));
        Params drive = random_drive(rand);
        drive.export = project->params.export;
        project->params = drive;
        g_auto(Export) export = {0};
        g_autoptr(GError) error = NULL;
        if (!export_run(&export, project, &(ExportOptions){.force = true}, &error)) {
            g_assert_error(error, TAUMAX_ERROR, TAUMAX_ERROR_REFUSED);
            continue;
        }
        written++;
        g_assert_false(g_regex_match_simple("\\b(nan|inf)f?\\b", export.text, 0, 0));
        const Params *running = &export.exported.params;
        if (!is_close(running->controller.kp, drive.controller.kp, 0.0101, 0))
            assert_contains(export.text, "WARNING: controller.kp moves");
        if (!is_close(running->controller.ki, drive.controller.ki, 0.0101, 0))
            assert_contains(export.text, "WARNING: controller.ki moves");
    }
    g_assert_cmpint(written, >, 10 * (int)export_target_count);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_data_func("/targets/compiles/c99", "cc -std=c99 -c", test_compiles);
    g_test_add_data_func("/targets/compiles/c++", "c++ -x c++ -std=c++11 -c", test_compiles);
    g_test_add_data_func("/targets/compiles/cortex-m0",
                         "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -c", test_compiles);
    g_test_add_func("/targets/refusals", test_refusals);
    g_test_add_func("/targets/unsafe-only-as-exported", test_unsafe_only_as_exported);
    g_test_add_func("/targets/random-drives", test_random_drives);
    return g_test_run();
}
