#include "design/presets.h"
#include "loop/loop.h"

static double tau_max_ms(const Preset *preset, MotorModel model) {
    Params params = preset_params(preset);
    params.motor.model = model;
    Loop loop = loop_of(&params);
    Crossovers crossovers = loop_crossovers(&loop);
    return 1e3 * crossovers_tau_max_s(&crossovers);
}

static void test_tau_max(void) {
    static const struct {
        const char *name;
        double full_ms, static_ms, within_ms;
    } cases[PRESET_COUNT] = {
        {"ti", 4273.8, 4281.2, 0.05},           {"chr-load", 15.80, 12.75, 0.005},
        {"ise-load", 68.77, 73.43, 0.005},      {"iste-load", 53.66, 58.97, 0.005},
        {"ziegler-nichols", 7.50, 5.16, 0.005}, {"chr-setpoint", 7.87, 8.28, 0.005},
        {"ise-setpoint", 6.92, 4.92, 0.005},    {"iste-setpoint", 8.11, 7.48, 0.005},
        {"iae-setpoint", 8.02, 7.42, 0.005},    {"itae-setpoint", 7.11, 5.35, 0.005},
    };
    for (int i = 0; i < PRESET_COUNT; i++) {
        const Preset *preset = preset_lookup(cases[i].name);
        g_assert_cmpfloat_with_epsilon(tau_max_ms(preset, MOTOR_FULL), cases[i].full_ms,
                                       cases[i].within_ms);
        g_assert_cmpfloat_with_epsilon(tau_max_ms(preset, MOTOR_STATIC), cases[i].static_ms,
                                       cases[i].within_ms);
    }
    g_assert_null(preset_lookup("none"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/presets/tau-max", test_tau_max);
    return g_test_run();
}
