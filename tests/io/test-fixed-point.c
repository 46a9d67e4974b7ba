/* What the c-fixed header promises of its arithmetic. */
#include "firmware.h"
#include "io/export.h"
#include "support/support.h"

#include <dlfcn.h>

/* Builds `code`, which defines `int check(void)`, to trap at any undefined behaviour. The check
 * returns 0, or the line of what does not hold. */
static void assert_holds(const Params *params, const char *code) {
    g_autofree char *header = firmware_header(params, "c-fixed", "pi");
    g_autofree char *source =
        g_strconcat("#define NEED(x) do { if (!(x)) return __LINE__; } while (0)\n", code, NULL);
    g_autofree char *path = firmware_compile(
        "cc -std=c99 -shared -fPIC -fsanitize=undefined -fsanitize-undefined-trap-on-error", header,
        source);
    void *library = dlopen(path, RTLD_NOW);
    g_assert_nonnull(library);
    int (*check)(void) = dlsym(library, "check");
    g_assert_cmpint(check(), ==, 0);
}

/* Each pair of extremes for a few samples or for many, from every extreme start. The bounds are
 * those that the header proves. */
static const char extremes_code[] =
    "static const int32_t ends[] = {INT32_MIN, -PI_SPEED_MAX, -1, 0, 1, PI_SPEED_MAX, INT32_MAX};\n"
    "static uint32_t seed = 1;\n"
    "static uint32_t draw(uint32_t n) { return ((seed = seed * 1664525u + 1013904223u) >> 8) % n; "
    "}\n"
    "int check(void) {\n"
    "    const int64_t most = (INT64_C(1) << 61) / 10 * 18;\n"
    "    pi_t pi;\n"
    "    for (int start = 0; start < 49; start++) {\n"
    "        int32_t a = ends[start / 7], b = ends[start % 7];\n"
    "        int64_t product = (int64_t)a * (uint32_t)b;\n"
    "        NEED(pi_times(a, (uint32_t)b) == product);\n"
    "        NEED(pi_scale_output(a, (uint32_t)b) * (double)a >= 0 && pi_from_rpm(a) * (double)a "
    ">= 0);\n"
    "        pi_resume(&pi, a, b);\n"
    "        for (int run = 0; run < 100; run++) {\n"
    "            int32_t setpoint = ends[draw(7)], measured = ends[draw(7)];\n"
    "            for (uint32_t k = run % 10 ? draw(3) + 1 : 300; k > 0; k--) {\n"
    "                int32_t output = pi_step(&pi, setpoint, measured);\n"
    "                NEED(output >= PI_OUTPUT_MIN && output <= PI_OUTPUT_MAX);\n"
    "                NEED(pi.integral < most && pi.integral > -most);\n"
    "                NEED(pi.error < 3 * PI_SPEED_MAX + 8192 && pi.error > -3 * PI_SPEED_MAX - "
    "8192);\n"
    "            }\n"
    "        }\n"
    "    }\n"
    "    return 0;\n"
    "}\n";

static void test_extremes(void) {
    /* The first has the widest limits, and both mantissas just under 2^31 with a shift of 31. */
    const struct {
        double kp, ki, cutoff_rad_s, filter_gain, profile_s;
    } cases[] = {
        {0.9999 / 16384, 1999.8 / 16384, 8e6, 1, 0},
        {1.024e-3, 65.43e-3, 287.7, 1, 0},
        {6e4, 1e6, 8e6, 1, 1e-9},
        {1e-9, 1e-7, 1e-3, 1e-3, 5e3},
        {1e-3, 0, 2000, 1e3, 0.01},
        {0, 1e6, 5e4, 0.7, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Params p = params_default();
        p.drive.mode = i == 3 ? MODE_CURRENT : MODE_VOLTAGE;
        p.drive.duty_min = i == 4 ? 0.2 : -1;
        p.controller.kp = cases[i].kp;
        p.controller.ki = cases[i].ki;
        p.controller.profile_time_s = cases[i].profile_s;
        p.filter.cutoff_rad_s = cases[i].cutoff_rad_s;
        p.filter.gain = cases[i].filter_gain;
        assert_holds(&p, extremes_code);
    }
}

/* A slow loop, sampled fast, is moved by one speed unit either way. */
static void test_no_dead_band_or_bias(void) {
    Params p = params_default();
    p.drive.sample_time_s = 1e-5;
    p.drive.duty_min = -1;
    p.filter.cutoff_rad_s = 2;
    p.controller.profile_time_s = 0.5;
    p.controller.ki = 3.66e-4;
    assert_holds(&p, "int check(void) {\n"
                     "    const int32_t speed = pi_from_rpm(6000);\n"
                     "    int32_t output = 0;\n"
                     "    pi_t up, down;\n"
                     "    pi_resume(&up, speed, 0);\n"
                     "    pi_resume(&down, speed, 0);\n"
                     "    for (int k = 0; k < 200000; k++) {\n"
                     "        output = pi_step(&up, speed + 1, speed - 1);\n"
                     "        NEED(pi_step(&down, speed - 1, speed + 1) == -output);\n"
                     "    }\n"
                     /* Each lag climbs 2 units a second, so it rounds to its input after 0.25 s. */
                     "    double expected = 2 * 16384 * (1.024e-3 + 3.66e-4 * (2 - 0.25));\n"
                     "    NEED(up.error == 2 && output > expected - 1 && output < expected + 1);\n"
                     "    return 0;\n"
                     "}\n");
}

static void test_units_and_limits(void) {
    Params p = params_default();
    assert_holds(&p,
                 "int check(void) {\n"
                 "    pi_t pi;\n"
                 "    NEED(PI_SPEED_ONE == 65536 && PI_OUTPUT_ONE == 1 << 30);\n"
                 "    NEED(pi_from_rpm(-6000) == -41177483);\n"
                 "    NEED(pi_scale_output(PI_OUTPUT_ONE / 4, 3600) == 900);\n"
                 "    NEED(PI_SAMPLE_TIME_NS == 1000000 && PI_TAU_MAX_US / 10 == 1580);\n"
                 "    NEED(PI_MIN_SPEED > pi_from_rpm(723) && PI_MIN_SPEED < pi_from_rpm(725));\n"
                 "    pi_resume(&pi, 1234567, 7654321);\n"
                 "    NEED(pi_step(&pi, 1234567, 1234567) == 7654321);\n"
                 "    return 0;\n"
                 "}\n");
    p.drive.mode = MODE_CURRENT;
    p.drive.sample_time_s = 10;
    assert_holds(&p, "int check(void) {\n"
                     "    NEED(pi_scale_output(PI_OUTPUT_MIN, 1000) == -5000);\n"
                     "    NEED(PI_SAMPLE_TIME_NS == 10000000000 && PI_MIN_SPEED == INT32_MAX);\n"
                     "    return 0;\n"
                     "}\n");
}

static void test_every_compiler(void) {
    Params p = params_default();
    g_autofree char *first = firmware_header(&p, "c-fixed", "left");
    p.drive.mode = MODE_CURRENT;
    p.controller.profile_time_s = 0.1;
    g_autofree char *second = firmware_header(&p, "c-fixed", "right");
    g_autofree char *both = g_strconcat(first, second, NULL);
    g_assert_false(g_regex_match_simple("\\b(float|double)\\b", both, 0, 0));

/* Linking with no library shows that it calls none. */
#define CORTEX_M0 "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -ffreestanding -nostdlib -e run"
    const char *const commands[] = {
        "cc -std=c99 -O2 -c",
        "c++ -x c++ -std=c++11 -c",
        "clang -x c++ -std=c++17 -c",
        "clang -std=c99 --target=msp430 -ffreestanding -fsyntax-only", /* int has 16 bits */
        CORTEX_M0 " -O0",
        CORTEX_M0 " -O2",
        CORTEX_M0 " -Os",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *program = g_strndup(commands[i], strcspn(commands[i], " "));
        g_autofree char *found = g_find_program_in_path(program);
        if (!found) {
            g_test_message("%s is not installed", program);
            continue;
        }
        g_free(firmware_compile(
            commands[i], both,
            "int32_t run(left_t *a, right_t *b, int32_t x) {\n"
            "    right_resume(b, x, left_step(a, left_from_rpm(x), x));\n"
            "    return right_scale_output(right_step(b, RIGHT_MIN_SPEED, x), 1000);\n"
            "}\n"));
    }
}

static void test_analyses_the_rounded_loop(void) {
    g_autoptr(Project) project = project_new();
    project->params.controller.ki = 1e-6;
    project->params.controller.profile_time_s = 0.02;
    g_auto(Export) export = {0};
    g_assert_true(export_run(&export, project, &(ExportOptions){.target = "c-fixed"}, NULL));
    const Params *running = &export.exported.params;
    assert_contains(export.text, "INT32_C(550) ");
    assert_close(running->controller.ki, 550 * 2 / 1e-3 / 0x1p40, 1e-12, 0);
    assert_close(running->controller.kp, 1.024e-3, 1e-9, 0);
    assert_close(running->controller.profile_time_s, 0.02, 1e-7, 0);
    assert_close(running->filter.cutoff_rad_s, 287.7, 1e-8, 0);
}

static void test_refusals(void) {
    const struct {
        const char *key;
        double value;
    } cases[] = {
        {"controller.kp", 1e-12}, {"controller.kp", 1e6},    {"controller.ki", 1e-12},
        {"filter.cutoff", 1e9},   {"filter.gain", 1e6},      {"controller.profile-time", 1e5},
        {"goal.speed-min", 1e-4}, {"drive.duty-max", 1e-12},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Project) project = project_new();
        g_assert_true(
            param_set(param_lookup(cases[i].key), &project->params, cases[i].value, NULL));
        g_autoptr(GError) error = NULL;
        ExportOptions options = {.target = "c-fixed", .force = true};
        g_assert_null(export_header(project, &options, NULL, &error));
        g_assert_error(error, TAUMAX_ERROR, TAUMAX_ERROR_REFUSED);
        assert_contains(error->message, cases[i].key);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/fixed-point/extremes", test_extremes);
    g_test_add_func("/fixed-point/no-dead-band-or-bias", test_no_dead_band_or_bias);
    g_test_add_func("/fixed-point/units-and-limits", test_units_and_limits);
    g_test_add_func("/fixed-point/every-compiler", test_every_compiler);
    g_test_add_func("/fixed-point/analyses-the-rounded-loop", test_analyses_the_rounded_loop);
    g_test_add_func("/fixed-point/refusals", test_refusals);
    return g_test_run();
}
