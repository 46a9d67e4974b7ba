/* Compiles exported headers, and runs them against the sampled law in double precision. */
#include "firmware.h"
#include "io/export.h"
#include "loop/verdict.h"
#include "support/support.h"

#include <dlfcn.h>
#include <float.h>

static char *header_of(const Project *project, const char *prefix) {
    g_autoptr(GError) error = NULL;
    char *header =
        export_header(project, &(ExportOptions){.prefix = prefix, .force = true}, NULL, &error);
    g_assert_no_error(error);
    return header;
}

typedef struct {
    void (*init)(void);
    void (*resume)(float measured_rad_s, float output);
    float (*step)(float setpoint_rad_s, float measured_rad_s);
    const float *constants;
} Firmware;

enum { KP, KI, SAMPLE_TIME, CUTOFF, TAU_MAX, MIN_SPEED };

/* Linked with no library at all, and free to reorder sums as -ffast-math would. */
static Firmware firmware_for(Params params) {
    g_autofree char *header = firmware_header(&params, NULL, NULL);
    g_autofree char *path = firmware_compile(
        "cc -std=c99 -O2 -fassociative-math -fno-signed-zeros -fno-trapping-math -shared -fPIC "
        "-nostdlib -Wl,--no-undefined",
        header,
        "static speed_pi_t pi;\n"
        "void init(void) { speed_pi_init(&pi); }\n"
        "void resume(float speed, float output) { speed_pi_resume(&pi, speed, output); }\n"
        "float step(float setpoint, float speed) { return speed_pi_step(&pi, setpoint, speed); }\n"
        "const float constants[] = {SPEED_PI_KP, SPEED_PI_KI, SPEED_PI_SAMPLE_TIME_S,\n"
        "    SPEED_PI_FILTER_CUTOFF_RAD_S, SPEED_PI_TAU_MAX_S, SPEED_PI_MIN_SPEED_RAD_S};\n");
    void *library = dlopen(path, RTLD_NOW);
    g_assert_nonnull(library);
    Firmware firmware = {dlsym(library, "init"), dlsym(library, "resume"), dlsym(library, "step"),
                         dlsym(library, "constants")};
    firmware.init();
    return firmware;
}

typedef struct {
    double measured, filtered, reference, error, integral;
} Law;

static double law_step(Law *law, const Params *p, double setpoint, double measured) {
    double time_s = p->drive.sample_time_s, h = p->filter.cutoff_rad_s * time_s / 2;
    double least = params_output_min(p), most = params_output_max(p);
    law->filtered =
        ((1 - h) * law->filtered + h * p->filter.gain * (measured + law->measured)) / (1 + h);
    law->reference += -expm1(-time_s / p->controller.profile_time_s) * (setpoint - law->reference);
    double error = law->reference - law->filtered, proportional = p->controller.kp * error;
    double integral = law->integral + p->controller.ki * time_s * (error + law->error) / 2;
    integral = fmin(integral, fmax(law->integral, most - proportional));
    law->integral = fmax(integral, fmin(law->integral, least - proportional));
    law->measured = measured;
    law->error = error;
    return CLAMP(proportional + law->integral, least, most);
}

static void test_follows_law(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int drive = 0; drive < 6; drive++) {
        Params p = drive ? random_drive(rand) : params_default();
        p.drive.mode = drive % 3 == 2 ? MODE_CURRENT : MODE_VOLTAGE;
        p.drive.duty_min = drive == 1 ? -0.8 : drive == 3 ? 0.1 : 0;
        p.controller.profile_time_s = drive % 2 * 7 * p.drive.sample_time_s;
        Firmware firmware = firmware_for(p);
        Law law = {0};
        double span = params_output_max(&p) - params_output_min(&p), scale = span / p.controller.kp;
        float setpoint = 0;
        int at_least = 0, at_most = 0;
        for (int k = 0; k < 4000; k++) {
            if (k % 250 == 0)
                setpoint = (float)(scale * g_rand_double_range(rand, 0, 2) * (k % 500 ? -1 : 1));
            float measured = (float)(scale * g_rand_double_range(rand, -0.3, 0.3));
            double expected = law_step(&law, &p, setpoint, measured);
            assert_close(firmware.step(setpoint, measured), expected, 0, 1e-5 * span);
            at_least += expected == params_output_min(&p);
            at_most += expected == params_output_max(&p);
        }
        g_assert_true(at_least > 0 && at_most > 0 && at_least + at_most < 3900);
    }
}

static void test_no_windup(void) {
    Firmware firmware = firmware_for(params_default());
    for (int k = 0; k < 10000; k++)
        firmware.step(500, 0);
    assert_close(firmware.step(500, 0), 1, 1e-6, 0);
    assert_close(firmware.step(0, 0), 1 - 1.024e-3 * 500 + 65.43e-6 * 250, 1e-5, 0);
}

/* Each step of the integral, the filter and the profiler is far below a float's last digit. */
static void test_no_dead_band(void) {
    Params p = params_default();
    p.drive.sample_time_s = 1e-5;
    p.filter.cutoff_rad_s = 0.5;
    p.controller.profile_time_s = 1;
    p.controller.ki = 3.66e-4;
    Firmware firmware = firmware_for(p);
    firmware.resume(600, 0.5F);
    Law law = {.measured = 600, .filtered = 600, .reference = 600, .integral = 0.5};
    double output = 0, expected = 0;
    for (int k = 0; k < 1000000; k++) {
        output = firmware.step(601, 599.5F);
        expected = law_step(&law, &p, 601, 599.5);
    }
    g_assert_cmpfloat(expected, >, 0.505);
    assert_close(output - 0.5, expected - 0.5, 1e-4, 0);
}

static void test_skips_bad_samples(void) {
    Params p = params_default();
    Firmware firmware = firmware_for(p);
    Law law = {0};
    const float bad[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        float output = firmware.step(100, 20);
        assert_close(output, law_step(&law, &p, 100, 20), 1e-6, 0);
        g_assert_cmpfloat(firmware.step(100, bad[i]), ==, output);
        g_assert_cmpfloat(firmware.step(bad[i], 20), ==, output);
    }
    firmware.resume(NAN, NAN);
    g_assert_cmpfloat(firmware.step(0, 0), ==, 0);
    firmware.resume(300, 0.3F);
    g_assert_cmpfloat(firmware.step(300, 300), ==, 0.3F);
}

static void test_constants(void) {
    Params p = params_default();
    const float *constants = firmware_for(p).constants;
    g_assert_true(constants[KP] == 1.024e-3F && constants[KI] == 65.43e-3F);
    g_assert_true(constants[SAMPLE_TIME] == 1e-3F && constants[CUTOFF] == 287.7F);
    assert_close(constants[TAU_MAX], 15.80e-3, 1e-3, 0);
    assert_close(constants[MIN_SPEED], 724 * RAD_S_PER_RPM, 1e-3, 0);

    p.sensor.type = SENSOR_ENCODER;
    g_assert_cmpfloat(firmware_for(p).constants[MIN_SPEED], ==, 0);
    p.drive.extra_delay_s = 0.02;
    g_assert_cmpfloat(firmware_for(p).constants[MIN_SPEED], ==, FLT_MAX);
    p.sensor.type = SENSOR_HALL;
    g_assert_cmpfloat(firmware_for(p).constants[MIN_SPEED], ==, FLT_MAX);

    p.controller.ki = 0;
    p.controller.kp = 1e-4;
    constants = firmware_for(p).constants;
    g_assert_true(constants[TAU_MAX] == FLT_MAX && constants[MIN_SPEED] == 0);
}

static bool is_safe_at(Params params, double speed_rad_s) {
    params.operating.speed_rad_s = speed_rad_s;
    Analysis analysis = analyze(&params);
    return analysis_is_safe(&analysis);
}

/* The continuous loop holds down to 159 rad/s, and the sampled one only to 236. */
static void test_lowest_speed_as_sampled(void) {
    Params p = params_default();
    p.drive.sample_time_s = 0.01;
    p.drive.delay_samples = 1;
    p.filter.cutoff_rad_s = 1500;
    p.controller.kp = 1.3e-3;
    p.controller.ki = 0;
    const double speeds_rad_s[] = {600, 200, 100};
    for (size_t i = 0; i < G_N_ELEMENTS(speeds_rad_s); i++) {
        p.operating.speed_rad_s = speeds_rad_s[i];
        double lowest_rad_s = firmware_for(p).constants[MIN_SPEED];
        assert_close(lowest_rad_s, 235.9775, 1e-5, 0);
        g_assert_true(is_safe_at(p, 1.0001 * lowest_rad_s));
        g_assert_false(is_safe_at(p, 0.9999 * lowest_rad_s));
    }
    g_autofree char *header = firmware_header(&p, NULL, NULL);
    assert_contains(header, "from 1521 rpm to 2253 rpm");
    Analysis analysis = analyze(&p);
    g_autofree char *detail = verdict_detail(&analysis);
    g_assert_cmpstr(detail, ==, "stable above 2253 rpm");
}

static void test_inert_in_every_compiler(void) {
    g_autoptr(Project) project = project_new();
    g_autofree char *long_word = g_strnfill(5000, '\\');
    g_free(project->name);
    g_free(project->notes);
    project->name = g_strdup("*/ oops /* /*/ *\\\n/ ??"
                             "/\n???"
                             "/ \\ \r#error\r@ $ %s %n\\");
    project->notes =
        g_strconcat("\342\200\256 \342\201\246 *\342\200\213/ \f\033 电机\n\n", long_word,
                    " *?"
                    "?/\n/",
                    NULL);
    g_autofree char *first = header_of(project, "left");
    assert_contains(first, "@ $ %s %n");
    assert_contains(first, "电机");
    g_assert_false(g_regex_match_simple("[\\p{Cf}\\r\\f\\e]|\\\\ *\\n|\\?\\?|.{120}", first, 0, 0));

    project->params.drive.mode = MODE_CURRENT;
    project->params.controller.profile_time_s = 0.1;
    g_autofree char *second = header_of(project, "Right2");
    g_autofree char *both = g_strconcat(first, second, first, NULL);
    const char *const compilers[][2] = {{"cc", "-std=c99"},
                                        {"c++", "-x c++ -std=c++11"},
                                        {"clang", "-std=c99"},
                                        {"clang", "-x c++ -std=c++17"}};
    for (size_t i = 0; i < G_N_ELEMENTS(compilers); i++) {
        g_autofree char *found = g_find_program_in_path(compilers[i][0]);
        if (!found && i > 0)
            continue;
        g_autofree char *command = g_strjoin(" ", compilers[i][0], compilers[i][1], "-c", NULL);
        g_free(
            firmware_compile(command, both,
                             "float both(left_t *a, Right2_t *b) {\n"
                             "    return left_step(a, LEFT_KP, 0) + Right2_step(b, RIGHT2_KP, 0);\n"
                             "}\n"));
    }
}

static void assert_refused(const Project *project, ExportOptions options, TaumaxError code,
                           const char *words) {
    g_autoptr(GError) error = NULL;
    g_assert_null(export_header(project, &options, NULL, &error));
    g_assert_error(error, TAUMAX_ERROR, (int)code);
    assert_contains(error->message, words);
}

static void test_refusals(void) {
    g_autoptr(Project) project = project_new();
    const char *const prefixes[] = {"",     "2nd", "_pi",  "pi_",  "a__b", "a-b",  "a b",
                                    "pi\n", "é",   "\377", "size", "int8", "wchar"};
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++)
        assert_refused(project, (ExportOptions){.prefix = prefixes[i]}, TAUMAX_ERROR_REFUSED,
                       "cannot be a prefix");
    assert_refused(project, (ExportOptions){.target = "cfloat"}, TAUMAX_ERROR_REFUSED, "“c-float”");

    project->params.operating.speed_rad_s = 700 * RAD_S_PER_RPM;
    assert_refused(project, (ExportOptions){0}, TAUMAX_ERROR_UNMET, "724 rpm");

    project->params.filter.cutoff_rad_s = 1e9;
    project->params.drive.sample_time_s = 1;
    assert_refused(project, (ExportOptions){.force = true}, TAUMAX_ERROR_REFUSED, "filter.cutoff");

    Params *p = &project->params;
    *p = params_default();
    p->drive.duty_min = 1e-50;
    assert_refused(project, (ExportOptions){0}, TAUMAX_ERROR_REFUSED, "OUTPUT_MIN");
}

static void test_warnings(void) {
    g_autoptr(Project) project = project_new();
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *plain = export_header(project, &(ExportOptions){0}, warnings, NULL);
    g_assert_cmpuint(warnings->len, ==, 0);
    g_assert_null(strstr(plain, "WARNING"));
    assert_contains(plain, "any licence");
    assert_contains(plain, "15.80 ms");

    project->params.goal.speed_min_rad_s = 500 * RAD_S_PER_RPM;
    g_autofree char *warned = export_header(project, &(ExportOptions){0}, warnings, NULL);
    g_assert_cmpuint(warnings->len, ==, 1);
    assert_contains(warnings->pdata[0], "500 rpm");
    assert_contains(warned, "WARNING");
    assert_contains(warned, "500 rpm");
}

static void test_posix_type(void) {
    Params p = params_default();
    const char *const targets[] = {"c-float", "c-fixed", "cmsis-f32", "arduino-pid", "simplefoc"};
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        g_autofree char *header = firmware_header(&p, targets[i], "pid");
        g_assert_cmpint(strstr(header, "POSIX") != NULL, ==, i < 2);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/export/follows-law", test_follows_law);
    g_test_add_func("/export/no-windup", test_no_windup);
    g_test_add_func("/export/no-dead-band", test_no_dead_band);
    g_test_add_func("/export/skips-bad-samples", test_skips_bad_samples);
    g_test_add_func("/export/constants", test_constants);
    g_test_add_func("/export/inert-in-every-compiler", test_inert_in_every_compiler);
    g_test_add_func("/export/refusals", test_refusals);
    g_test_add_func("/export/warnings", test_warnings);
    g_test_add_func("/export/posix-type", test_posix_type);
    g_test_add_func("/export/lowest-speed-as-sampled", test_lowest_speed_as_sampled);
    return g_test_run();
}
