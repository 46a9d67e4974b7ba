/* The headers for CMSIS-DSP and Arduino's PID_v1, run on stand-ins that follow each library's
 * documented law. They must give the designed controller back. */
#include "firmware.h"
#include "io/export.h"
#include "support/support.h"

#include <dlfcn.h>

#define LOADABLE " -shared -fPIC -fsanitize=undefined -fsanitize-undefined-trap-on-error"

#define CMSIS(format, type)                                                                        \
    "#define ARM_MATH_H\n"                                                                         \
    "#include <stdint.h>\n"                                                                        \
    "typedef int32_t q31_t;\n"                                                                     \
    "typedef int64_t q63_t;\n"                                                                     \
    "typedef struct { " type " A0, A1, state[3], Kp, Ki, Kd; } arm_pid_instance_" format ";\n"     \
    "static arm_pid_instance_" format " instance;\n"                                               \
    "static void arm_pid_init_" format "(arm_pid_instance_" format " *s, int32_t reset) {\n"       \
    "    if (s->Kd != 0 || !reset) __builtin_trap();\n"                                            \
    "    s->A0 = s->Kp + s->Ki, s->A1 = -s->Kp, s->state[0] = s->state[2] = 0;\n"                  \
    "}\n"

typedef struct {
    const char *target, *command;
    const char *library, *user; /* before and after the header */
} Library;

/* clang-format off */
static const Library cmsis_f32 = {
    "cmsis-f32", "cc -std=c99" LOADABLE,
    CMSIS("f32", "float")
    "static float arm_pid_f32(arm_pid_instance_f32 *s, float x) {\n"
    "    s->state[2] += s->A0 * x + s->A1 * s->state[0], s->state[0] = x;\n"
    "    return s->state[2];\n"
    "}\n",
    "void init(void) { speed_pi_init(&instance); }\n"
    "double step(double error) { return (double)speed_pi_step(&instance, (float)error, 0); }\n"};

/* The scales are those that source_for() sets. Where the library would wrap around, this traps. */
static const Library cmsis_q31 = {
    "cmsis-q31", "cc -std=c99" LOADABLE,
    CMSIS("q31", "q31_t")
    "static q31_t arm_pid_q31(arm_pid_instance_q31 *s, q31_t x) {\n"
    "    q63_t change = ((q63_t)s->A0 * x + (q63_t)s->A1 * s->state[0]) >> 31;\n"
    "    if (change != (q31_t)change) __builtin_trap();\n"
    "    s->state[2] += (q31_t)change, s->state[0] = x;\n"
    "    return s->state[2];\n"
    "}\n",
    "void init(void) { speed_pi_init(&instance); }\n"
    "double step(double error) {\n"
    "    return FULL * speed_pi_step(&instance, (q63_t)(error / 900 * 0x1p31), 0) / 0x1p31;\n"
    "}\n"};

static const Library arduino_pid = {
    "arduino-pid", "c++ -x c++ -std=c++11" LOADABLE,
    "#define PID_v1_h\n"
    "enum { AUTOMATIC = 1, P_ON_E = 1 };\n"
    "static struct PID {\n"
    "    double p = 0, i = 0, sum = 0, low = 0, high = 255;\n"
    "    int ms = 100, mode = 0;\n"
    "    void SetSampleTime(int time) { i = i * time / ms, ms = time; }\n"
    "    void SetTunings(double kp, double ki, double kd, int on) {\n"
    "        if (kp >= 0 && ki >= 0 && kd == 0 && on == P_ON_E) p = kp, i = ki * ms / 1000;\n"
    "    }\n"
    "    void SetOutputLimits(double least, double most) { low = least, high = most; }\n"
    "    void SetMode(int wanted) { mode = wanted; }\n"
    "    double limit(double x) { return x < low ? low : x > high ? high : x; }\n"
    "    double output(double e) { return sum = limit(sum + i * e), mode * limit(p * e + sum); }\n"
    "} instance;\n",
    "extern \"C\" void init() { speed_pi_setup(instance); }\n"
    "extern \"C\" double step(double error) {\n"
    "    return FULL * instance.output(error * 9.549296585513721) / 1023;\n"
    "}\n"};
/* clang-format on */

/* From an error in rad/s to the duty, or amperes. */
typedef double (*Step)(double error_rad_s);

static char *source_for(const Library *library, Params params) {
    params.export.speed_full_scale_rad_s = 900;
    params.export.output_full_scale = 1023;
    g_autofree char *header = firmware_header(&params, library->target, NULL);
    int full = params.drive.mode == MODE_CURRENT ? (int)params.drive.current_limit_a : 1;
    return g_strdup_printf("#define FULL %d.0\n%s%s", full, library->library, header);
}

static Step load(const Library *library, Params params) {
    g_autofree char *source = source_for(library, params);
    g_autofree char *path = firmware_compile(library->command, source, library->user);
    void *loaded = dlopen(path, RTLD_NOW);
    g_assert_nonnull(loaded);
    ((void (*)(void))dlsym(loaded, "init"))();
    return dlsym(loaded, "step");
}

static void assert_is_tustin(Step step, const Params *p, double time_s) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    double integral = 0, last = 0;
    for (int k = 0; k < 100; k++) {
        double error = g_rand_double_range(rand, -10, 20);
        integral += p->controller.ki * time_s * (error + last) / 2;
        last = error;
        assert_close(step(error), p->controller.kp * error + integral, 0, 1e-6);
    }
}

static void test_gives_the_design_back(const void *library) {
    Params p = params_default();
    p.drive.duty_min = -0.5;
    p.drive.duty_max = 0.9;
    for (int i = 0; i < 2; i++) {
        Step step = load(library, p);
        assert_is_tustin(step, &p, p.drive.sample_time_s);

        /* Wild errors reach each limit and overflow nothing, and a long one winds nothing up. */
        for (int k = 0; k < 1000; k++) {
            double output = step(k % 2 ? 1e6 : -1e6);
            g_assert_cmpfloat(output, <=, params_output_max(&p) + 1e-6);
            g_assert_cmpfloat(output, >=, params_output_min(&p) - 1e-6);
        }
        for (int k = 0; k < 10000; k++)
            step(100);
        assert_close(step(100), params_output_max(&p), 1e-6, 0);
        g_assert_cmpfloat(step(-1), <, params_output_max(&p) - 1e-3);
        for (int k = 0; k < 10000; k++)
            step(-100);
        assert_close(step(-100), params_output_min(&p), 1e-6, 0);

        p.drive.mode = MODE_CURRENT;
        p.drive.sample_time_s = 4e-3;
        p.controller.kp = 4e-3;
    }
}

static void test_whole_milliseconds(void) {
    Params p = params_default();
    p.drive.duty_min = -1;
    p.drive.sample_time_s = 2.4e-3;
    assert_is_tustin(load(&arduino_pid, p), &p, 2e-3);
}

/* The functions exist only beside their library, so the test of all targets never sees them. */
static void test_cortex_m(void) {
    g_autofree char *found = g_find_program_in_path("arm-none-eabi-gcc");
    if (!found) {
        g_test_skip("arm-none-eabi-gcc is not installed");
        return;
    }
    const Library *libraries[] = {&cmsis_f32, &cmsis_q31, &arduino_pid};
    for (size_t i = 0; i < G_N_ELEMENTS(libraries); i++) {
        g_autofree char *source = source_for(libraries[i], params_default());
        g_free(firmware_compile("arm-none-eabi-gcc -x c++ -std=c++17 -mcpu=cortex-m4 -mthumb -c",
                                source, libraries[i]->user));
    }
}

/* The refusal, or else the header. */
static char *outcome(const char *target, const Params *params) {
    Project project = {.params = *params, .name = "", .notes = ""};
    g_autoptr(GError) error = NULL;
    char *header =
        export_header(&project, &(ExportOptions){.target = target, .force = true}, NULL, &error);
    return header ? header : g_strconcat("Refused: ", error->message, NULL);
}

static void assert_says(const char *target, const Params *params, const char *words) {
    g_autofree char *text = outcome(target, params);
    assert_contains(text, words);
}

static void test_limits_of_the_formats(void) {
    Params p = params_default();
    p.export.speed_full_scale_rad_s = 1000;
    assert_says("cmsis-q31", &p, "below 9037 rpm"); /* 1/(kp + ki T/2) */
    p.export.speed_full_scale_rad_s = 500;
    assert_says("cmsis-q31", &p, "WARNING: The motor runs faster");

    p.controller.ki = 3e-9;
    assert_says("cmsis-q31", &p, "WARNING: controller.ki moves by more than 1 %");
    assert_says("cmsis-f32", &p, "Refused: The integral gain for one sample rounds to zero");
    p.controller.ki = 1e-4;
    assert_says("cmsis-f32", &p, "WARNING: Rounding can hide a speed error");

    p.controller.kp = 0;
    p.controller.ki = 0.01;
    assert_says("arduino-pid", &p, "Kp would be negative");
    assert_says("cmsis-f32", &p, "(-5e-6f)");
    assert_says("cmsis-q31", &p, "(-5368709)");
}

/* With no filter, τ_max is that of the crossover of PI and motor alone. */
static void test_analysed_with_no_filter(void) {
    g_autoptr(Project) project = project_new();
    Params *p = &project->params;
    p->motor.model = MOTOR_STATIC;
    g_auto(Export) export = {0};
    ExportOptions options = {.target = "cmsis-f32", .force = true};
    p->controller.kp = 5e-4;
    g_assert_true(export_run(&export, project, &options, NULL));
    double gain = p->drive.voltage_v / p->motor.ke_v_s_rad, kp = gain * p->controller.kp;
    double omega = gain * p->controller.ki / sqrt(1 - kp * kp);
    assert_close(export.exported.tau_max_s, acos(-kp) / omega, 1e-5, 0);
    g_assert_cmpfloat(export.designed.tau_max_s, <, 0.95 * export.exported.tau_max_s);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_data_func("/libraries/cmsis-f32", &cmsis_f32, test_gives_the_design_back);
    g_test_add_data_func("/libraries/cmsis-q31", &cmsis_q31, test_gives_the_design_back);
    g_test_add_data_func("/libraries/arduino-pid", &arduino_pid, test_gives_the_design_back);
    g_test_add_func("/libraries/cortex-m", test_cortex_m);
    g_test_add_func("/libraries/whole-milliseconds", test_whole_milliseconds);
    g_test_add_func("/libraries/limits-of-the-formats", test_limits_of_the_formats);
    g_test_add_func("/libraries/analysed-with-no-filter", test_analysed_with_no_filter);
    return g_test_run();
}
