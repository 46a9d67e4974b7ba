/* Compiles the headers for other projects' firmware, and runs each firmware's law on them. */
#include "io/export.h"
#include "support/scratch.h"
#include "support/support.h"

#include <dlfcn.h>

#define STRICT "-Wall -Wextra -Wpedantic -Wconversion -Wdouble-promotion -Wshadow -Werror"
#define CURRENT "drive.mode=current controller.kp=2e-3 controller.ki=0.03 "

enum { SAMPLES = 200 };

/* The defaults with changes such as "drive.voltage=12 motor.pole-pairs=4". */
static Export export_of(const char *target, const char *prefix, const char *changes,
                        GError **error) {
    g_autoptr(Project) project = project_new();
    g_auto(GStrv) words = g_strsplit_set(changes, " =", -1);
    for (char **word = words; word[0] && word[1]; word += 2)
        g_assert_true(param_parse(param_lookup(word[0]), &project->params, word[1], NULL, NULL));
    Export export;
    export_run(&export, project, &(ExportOptions){target, prefix, .force = true}, error);
    return export;
}

static void compile(const char *command, const char *source, const char *output) {
    scratch_write("user.c", source);
    g_autofree char *line = g_strdup_printf("%s " STRICT " user.c -o %s", command, output);
    g_auto(GStrv) arguments = g_strsplit(line, " ", -1);
    g_autofree char *said = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(scratch_folder(), arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               NULL, &said, &status, NULL));
    g_assert_cmpstr(said, ==, "");
    g_assert_cmpint(status, ==, 0);
}

/* From a speed error in rad/s to the duty, or to amperes. `scale` is what the board fixes. */
typedef double (*Law)(double error_rad_s, double sample_time_s, double scale);

static Law law_of(const Export *export, const char *firmware) {
    static int count;
    g_assert_nonnull(export->text);
    g_autofree char *source = g_strconcat("#include <math.h>\n#include <stdint.h>\n"
                                          "#define LAW extern \"C\" double law(double error, "
                                          "double sample_time, double scale)\n",
                                          export->text, firmware, NULL);
    g_autofree char *path = g_strdup_printf("%s/law-%d", scratch_folder(), ++count);
    compile("cc -x c++ -std=c++11 -Wno-unused-parameter -shared -fPIC", source, path);
    void *library = dlopen(path, RTLD_NOW);
    g_assert_nonnull(library);
    return dlsym(library, "law");
}

typedef struct {
    const char *changes;
    double scale;
    double step_rad_s; /* the errors are whole multiples of it */
    double resolution; /* of the output */
} Drive;

static void assert_is_tustin_law(Law law, const Params *loop, const Drive *drive) {
    double integral = 0, last_error = 0, time_s = loop->drive.sample_time_s;
    for (int k = 0; k < SAMPLES; k++) {
        double error = drive->step_rad_s * (k < SAMPLES / 2 ? 20 + k % 7 : k % 5 - 2);
        integral += loop->controller.ki * time_s * (error + last_error) / 2;
        last_error = error;
        assert_close(law(error, time_s, drive->scale),
                     loop->filter.gain * (loop->controller.kp * error + integral), 2e-5,
                     drive->resolution);
    }
}

static void assert_runs_design(const char *target, const char *firmware, const Drive *drives) {
    for (const Drive *drive = drives; drive->changes; drive++) {
        g_auto(Export) export = export_of(target, NULL, drive->changes, NULL);
        const Params *design = &export.designed.params, *running = &export.exported.params;
        assert_is_tustin_law(law_of(&export, firmware), running, drive);
        assert_close(running->controller.kp, design->controller.kp, 3e-3, 1e-7);
        assert_close(running->controller.ki, design->controller.ki, 3e-3, 0);
        assert_close(running->filter.gain, design->filter.gain, 0, 0);
    }
}

static const char simplefoc[] =
    "enum class MotionControlType { torque, velocity };\n"
    "enum class TorqueControlType { dc_current, voltage, foc_current };\n"
    "enum class FOCModulationType { SinePWM, SpaceVectorPWM, Trapezoid_120 };\n"
    "static struct {\n"
    "    MotionControlType controller; TorqueControlType torque_controller;\n"
    "    FOCModulationType foc_modulation; float voltage_limit, current_limit;\n"
    "    struct { float P, I, D, output_ramp, limit; } PID_velocity;\n"
    "    struct { float Tf; } LPF_velocity;\n"
    "} motor;\n"
    "static float sum, before;\n"
    "LAW {\n"
    "    SPEED_PI_CONFIGURE(motor);\n"
    "    auto &pid = motor.PID_velocity;\n"
    "    float e = (float)error, dt = (float)sample_time;\n"
    "    sum += pid.I * dt * (e + before) / 2;\n"
    "    double out = (double)fminf(pid.P * e + sum + pid.D * (e - before) / dt, pid.limit);\n"
    "    before = e;\n"
    "    if (pid.output_ramp > 0 || fabsf(motor.LPF_velocity.Tf * 287.7f - 1) > 1e-6f) return 0;\n"
    "    if (motor.torque_controller == TorqueControlType::foc_current) return out;\n"
    "    bool block = motor.foc_modulation == FOCModulationType::Trapezoid_120;\n"
    "    return (block ? 2 : sqrt(3.0)) * out / scale;\n"
    "}\n";

static void test_simplefoc(void) {
    const Drive drives[] = {
        {"motor.pole-pairs=7", 24, 1, 0},
        {"drive.voltage=12 export.modulation=sine filter.gain=0.5", 12, 1, 0},
        {"drive.voltage=48 export.modulation=space-vector drive.sample-time=2e-4", 48, 1, 0},
        {CURRENT "motor.pole-pairs=4", 0, 1, 0},
        {0}};
    assert_runs_design("simplefoc", simplefoc, drives);
}

/* `scale` is the pole pairs. */
static const char vesc[] =
    "enum { PID_RATE_250_HZ = 250, PID_RATE_1000_HZ = 1000 };\n"
    "static float sum, before;\n"
    "LAW {\n"
    "    float e = (float)(error * scale * 30 / M_PI), dt = 1.0f / MCCONF_SP_PID_LOOP_RATE;\n"
    "    float share = sum + (MCCONF_S_PID_KP * e + MCCONF_S_PID_KD * (e - before) / dt) / 20;\n"
    "    sum += MCCONF_S_PID_KI * e * dt / 20;\n"
    "    before = e;\n"
    "    float pole = 287.7f, rest = pole * pole - MCCONF_FOC_PLL_KP * pole + MCCONF_FOC_PLL_KI;\n"
    "    if (fabsf(rest) > 1 || MCCONF_S_PID_RAMP_ERPMS_S > 0) return 0;\n"
    "    return (double)(fminf(share, 1) * MCCONF_L_CURRENT_MAX * MCCONF_L_CURRENT_MAX_SCALE);\n"
    "}\n";

static void test_vesc(void) {
    const Drive drives[] = {
        {CURRENT, 1, 1, 0},
        {CURRENT "motor.pole-pairs=7 drive.current-limit=60 filter.gain=2", 7, 1, 0},
        {CURRENT "motor.pole-pairs=4 drive.sample-time=3ms controller.kp=0", 4, 1, 0},
        {0}};
    assert_runs_design("vesc", vesc, drives);
}

/* `scale` is the output's counts for a duty of 1, or for an ampere. */
static const char st_mcsdk[] =
    "static_assert(SP_KPDIV == 1 << SP_KPDIV_LOG && SP_KIDIV == 1 << SP_KIDIV_LOG, \"\");\n"
    "static const int16_t kp{PID_SPEED_KP_DEFAULT}, ki{PID_SPEED_KI_DEFAULT};\n"
    "const uint16_t divisors[] = {SP_KPDIV, SP_KIDIV};\n"
    "static int32_t sum;\n"
    "LAW {\n"
    "    if (2000 / SPEED_LOOP_FREQUENCY_HZ != lround(2000 * sample_time)) return 0;\n"
    "    int32_t e = (int32_t)lround(error / (2 * M_PI) * SPEED_PI_SPEED_UNIT);\n"
    "    sum += ki * e;\n"
    "    return (int16_t)((kp * e >> SP_KPDIV_LOG) + (sum >> SP_KIDIV_LOG)) / scale;\n"
    "}\n";

static void test_st_mcsdk(void) {
    const Drive drives[] = {
        {"export.pwm-period=4000 motor.pole-pairs=4", 4000, G_PI / 5, 2.0 / 4000},
        {"export.pwm-period=32000 export.speed-unit=rpm drive.sample-time=2.1ms controller.kp=0",
         32000, G_PI / 30, 2.0 / 32000},
        {CURRENT "export.counts-per-ampere=5000 motor.pole-pairs=7", 5000, G_PI / 5, 2.0 / 5000},
        {0}};
    assert_runs_design("st-mcsdk", st_mcsdk, drives);
}

static const char stellaris[] =
    "static struct { int32_t lFAdjP, lFAdjI; } g_sParameters;\n"
    "static int32_t g_lSpeedIntegratorMax, sum;\n"
    "static void MainUpdateFAdjI(int32_t i) { g_sParameters.lFAdjI = i; }\n"
    "static int32_t times(int64_t a, int64_t b) { return (int32_t)(a * b >> 16); }\n"
    "LAW {\n"
    "    SPEED_PI_CONFIGURE();\n"
    "    int32_t e = (int32_t)lround(error * 30 / M_PI);\n"
    "    sum = sum + e < g_lSpeedIntegratorMax ? sum + e : g_lSpeedIntegratorMax;\n"
    "    return (times(g_sParameters.lFAdjP, e) + times(g_sParameters.lFAdjI, sum)) / 65536.0;\n"
    "}\n";

static void test_stellaris(void) {
    const Drive drives[] = {{"motor.pole-pairs=2", 0, G_PI / 3, 2.0 / 65536},
                            {"controller.kp=0.122e-3 controller.ki=0.366e-3 drive.sample-time=5ms",
                             0, G_PI, 2.0 / 65536},
                            {0}};
    assert_runs_design("stellaris", stellaris, drives);

    g_auto(Export) export = export_of("stellaris", NULL, drives[1].changes, NULL);
    Law law = law_of(&export, stellaris);
    for (int k = 0; k < 10000; k++)
        law(600, 0, 0);
    assert_close(law(0, 0, 0), 1, 0, 1e-4);
}

static void test_loop_as_run(void) {
    g_auto(Export) kit = export_of("stellaris", NULL, "drive.sample-time=5ms", NULL);
    assert_close(kit.exported.delays.total_s, 2e-3 + 6.5 / 600, 1e-12, 0);
    g_assert_cmpfloat(kit.exported.params.filter.cutoff_rad_s, >=, 1e9);

    g_auto(Export) pll = export_of("vesc", NULL, CURRENT "filter.cutoff=5000", NULL);
    assert_close(pll.exported.params.filter.cutoff_rad_s, 1000, 0, 0);
    assert_close(pll.exported.delays.extra_s, 1e-3, 1e-12, 0);
}

static void test_warnings(void) {
    const char *cases[][3] = {
        {"stellaris", "controller.ki=0.8738e-3", "only 60 % duty"},
        {"stellaris", "", "winds up"},
        {"stellaris", "controller.ki=1e-5", "more than 1 %"},
        {"stellaris", "drive.duty-min=-1", "from 0 to 1"},
        {"simplefoc", "export.modulation=sine", "to 0.866"},
        {"simplefoc", "drive.sample-time=20ms", "backward-Euler"},
        {"vesc", CURRENT "goal.speed-min=800rpm", "MCCONF_S_PID_MIN_RPM"},
        {"vesc", CURRENT "drive.sample-time=3ms", "every 4.000 ms"},
        {"st-mcsdk", "export.pwm-period=4000", "6 edges"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Export) export = export_of(cases[i][0], NULL, cases[i][1], NULL);
        g_ptr_array_add(export.warnings, NULL);
        g_autofree char *all = g_strjoinv("\n", (char **)export.warnings->pdata);
        assert_contains(all, cases[i][2]);
    }
}

static void test_refusals(void) {
    const char *cases[][3] = {
        {"simplefoc", "drive.sample-time=0.4", "0.3 s"},
        {"vesc", "", "drive.mode"},
        {"vesc", CURRENT "controller.ki=1e-10", "1e-9"},
        {"stellaris", CURRENT, "drive.mode"},
        {"stellaris", "controller.ki=1e-6", "controller.ki rounds to zero"},
        {"stellaris", "controller.ki=0 controller.kp=1e-10", "controller.kp rounds to zero"},
        {"stellaris", "controller.kp=5", "controller.kp is so large"},
        {"stellaris", "controller.ki=50", "controller.ki is so large"},
        {"st-mcsdk", "", "export.pwm-period"},
        {"st-mcsdk", CURRENT, "export.counts-per-ampere"},
        {"st-mcsdk", CURRENT "export.counts-per-ampere=1e4", "drive.current-limit"},
        {"st-mcsdk", "export.pwm-period=40000", "32767"},
        {"st-mcsdk", "export.pwm-period=4000 controller.kp=20", "controller.kp is too large"},
        {"st-mcsdk", "export.pwm-period=4000 controller.ki=2e4", "controller.ki is too large"},
        {"st-mcsdk", "export.pwm-period=4000 controller.ki=1e-6", "rounds to zero"},
        {"st-mcsdk", "export.pwm-period=4000 goal.speed-max=2e5rpm", "goal.speed-max"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_auto(Export) export = export_of(cases[i][0], NULL, cases[i][1], &error);
        g_assert_null(export.text);
        g_assert_error(error, TAUMAX_ERROR, TAUMAX_ERROR_REFUSED);
        assert_contains(error->message, cases[i][2]);
    }
}

static void test_headers_share_a_file(void) {
    const char *headers[][3] = {
        {"st-mcsdk", "spare", "export.pwm-period=1000"},
        {"st-mcsdk", "left", "export.pwm-period=4000"},
        {"st-mcsdk", "right", "export.pwm-period=16000"},
        {"vesc", "front", CURRENT},
        {"vesc", "rear", CURRENT "motor.pole-pairs=7"},
        {"simplefoc", "pan", ""},
        {"simplefoc", "tilt", CURRENT},
        {"stellaris", "fan", ""},
        {"stellaris", "pump", "controller.kp=0"},
    };
    g_autoptr(GString) source =
        g_string_new("#define SP_KPDIV 16\n#define SPARE_NO_FIRMWARE_NAMES\n");
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++) {
        g_auto(Export) export = export_of(headers[i][0], headers[i][1], headers[i][2], NULL);
        g_string_append(source, export.text);
    }
    g_string_append(source,
                    "#if SP_KPDIV != LEFT_SP_KPDIV || SP_KPDIV == RIGHT_SP_KPDIV\n"
                    "#error\n#endif\n"
                    "float gains[] = {MCCONF_S_PID_KP, REAR_MCCONF_S_PID_KP, PAN_P, TILT_P};\n"
                    "long counts[] = {FAN_FADJ_P, PUMP_FADJ_P, PUMP_INTEGRATOR_MAX};\n");
    compile("cc -std=c99 -c", source->str, "made.o");
    compile("cc -x c++ -c", source->str, "made.o");
    g_autofree char *cross = g_find_program_in_path("arm-none-eabi-gcc");
    if (cross)
        compile("arm-none-eabi-gcc -std=c99 -mcpu=cortex-m3 -mthumb -c", source->str, "made.o");
    else
        g_test_skip("arm-none-eabi-gcc is not installed");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/firmware-targets/simplefoc", test_simplefoc);
    g_test_add_func("/firmware-targets/vesc", test_vesc);
    g_test_add_func("/firmware-targets/st-mcsdk", test_st_mcsdk);
    g_test_add_func("/firmware-targets/stellaris", test_stellaris);
    g_test_add_func("/firmware-targets/loop-as-run", test_loop_as_run);
    g_test_add_func("/firmware-targets/warnings", test_warnings);
    g_test_add_func("/firmware-targets/refusals", test_refusals);
    g_test_add_func("/firmware-targets/headers-share-a-file", test_headers_share_a_file);
    return g_test_run();
}
