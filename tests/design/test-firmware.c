#include "design/firmware.h"
#include "loop/loop.h"
#include "support/support.h"

static void test_delays(void) {
    const struct {
        const char *name;
        double edges, fixed_s;
    } cases[] = {
        {"simplefoc", 1, 2e-3},       {"st-mcsdk", 3.5, 2e-3},  {"nxp", 3.5, 2e-3},
        {"microchip-an957", 6, 2e-3}, {"stellaris", 6.5, 2e-3}, {"rev-neo", 1, 114e-3},
    };
    g_assert_cmpuint(G_N_ELEMENTS(cases), ==, firmware_preset_count);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Params params = params_default();
        params.motor.pole_pairs = 4;
        params.drive.extra_delay_s = 1;
        firmware_preset_apply(firmware_preset_find(cases[i].name, NULL), &params);
        double edge_s = 60.0 / (1000 * 6 * 4);
        assert_close(delays_at(&params, 1000 * RAD_S_PER_RPM).total_s,
                     cases[i].edges * edge_s + cases[i].fixed_s, 1e-12, 0);
    }
}

static void test_any_drive(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (size_t i = 0; i < 300; i++) {
        const FirmwarePreset *preset = &firmware_presets[i % firmware_preset_count];
        Params before = random_drive(rand), params = before;
        firmware_preset_apply(preset, &params);
        g_assert_true(params_check(&params, NULL));
        g_assert_true(firmware_preset_matches(preset, &params));
        g_assert_cmpint(params.sensor.type, ==,
                        before.sensor.type == SENSOR_BACK_EMF ? SENSOR_BACK_EMF : SENSOR_HALL);
        params.sensor.window++;
        g_assert_false(firmware_preset_matches(preset, &params));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/firmware/delays", test_delays);
    g_test_add_func("/firmware/any-drive", test_any_drive);
    return g_test_run();
}
