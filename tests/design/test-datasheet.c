#include "design/datasheet.h"
#include "design/motors.h"
#include "loop/supply.h"
#include "support/support.h"

/* A flat 24 V motor as a catalogue prints it, with every redundant figure rounded. */
static Datasheet full_sheet(void) {
    const char *printed[DATASHEET_FIELD_COUNT] = {
        "1.03", "0,572 mH", "8", "33.5", "", "285", "135", "12.4", "24", "185", "6710", "23.3", ""};
    Datasheet sheet = {0};
    for (int field = 0; field < DATASHEET_FIELD_COUNT; field++)
        g_assert_true(datasheet_parse(&sheet, field, printed[field], NULL));
    return sheet;
}

static Datasheet with(Datasheet sheet, DatasheetField field, const char *text, int convention) {
    g_assert_true(datasheet_parse(&sheet, field, text, NULL));
    sheet.conventions[field] = convention;
    return sheet;
}

static Datasheet without(Datasheet sheet, DatasheetField field) {
    return with(sheet, field, " ", 0);
}

/* With no `words` there must be no warning. */
static Params applied(Datasheet sheet, const char *words) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    Params params = params_default();
    g_assert_true(datasheet_apply(&sheet, &params, warnings, NULL));
    g_ptr_array_add(warnings, NULL);
    g_autofree char *all = g_strjoinv("\n", (char **)warnings->pdata);
    if (words)
        assert_contains(all, words);
    else
        g_assert_cmpstr(all, ==, "");
    return params;
}

static void assert_refused(Datasheet sheet, const char *words) {
    g_autoptr(GError) error = NULL;
    Params params = params_default(), before = params;
    g_assert_false(datasheet_apply(&sheet, &params, NULL, &error));
    assert_contains(error->message, words);
    g_assert_true(params_equal(&params, &before));
}

static void test_catalogue(void) {
    Params params = applied(full_sheet(), NULL);
    assert_close(params.motor.inductance_h, 0.572e-3, 1e-12, 0);
    assert_close(params.motor.ke_v_s_rad, 0.033506, 1e-4, 0);
    assert_close(params.motor.friction_nm_s_rad, 8.820e-6, 1e-3, 0);
    assert_close(motor_top_speed_rad_s(&params), 6710 * RAD_S_PER_RPM, 0.02, 0);

    params = applied(without(full_sheet(), DATASHEET_INERTIA), NULL);
    assert_close(params.motor.inertia_kg_m2, 135e-7, 0.002, 0);
    params = applied(without(full_sheet(), DATASHEET_KT), NULL);
    assert_close(params.motor.kt_nm_a, 0.033506, 1e-4, 0);

    /* Without the no-load speed, the model idles at the no-load current. */
    params = applied(without(full_sheet(), DATASHEET_NO_LOAD_SPEED), NULL);
    assert_close(supply_demand(&params, motor_top_speed_rad_s(&params), 0).current_a, 0.185, 1e-9,
                 0);
}

static void test_conventions(void) {
    Params star =
        applied(with(full_sheet(), DATASHEET_RESISTANCE, "515 mΩ", WINDING_STAR_PHASE), NULL);
    assert_close(star.motor.resistance_ohm, 1.03, 1e-12, 0);
    assert_close(star.motor.inductance_h, 1.144e-3, 1e-12, 0);
    Params delta =
        applied(with(full_sheet(), DATASHEET_RESISTANCE, "1.545", WINDING_DELTA_PHASE), NULL);
    assert_close(delta.motor.resistance_ohm, 1.03, 1e-12, 0);
    g_assert_cmpfloat(
        applied(with(full_sheet(), DATASHEET_POLES, "16", COUNT_POLES), NULL).motor.pole_pairs, ==,
        8);

    /* One sinusoidal motor with a flux of 2.418 mWb: k_t is 1.5 p ψ for each peak ampere, and the
     * peak voltage to neutral is p ψ ω. */
    const char *kt[] = {"33.50", "41.03", "29.02"}, *ke[] = {"3.509", "2.481", "2.026", "1.432"};
    for (int i = 0; i < 3; i++)
        assert_close(applied(with(full_sheet(), DATASHEET_KT, kt[i], i), NULL).motor.kt_nm_a,
                     0.0335, 1e-3, 0);
    for (int i = 0; i < 4; i++)
        assert_close(applied(with(full_sheet(), DATASHEET_KE, ke[i], i), NULL).motor.ke_v_s_rad,
                     0.0335, 1e-3, 0);
}

static void test_contradictions(void) {
    const struct {
        DatasheetField field;
        const char *text, *words;
    } slips[] = {
        {DATASHEET_KE, "2.481",
         "33.50 mN·m/A, but the back-EMF constant gives 23.69 mN·m/A. A factor of √2"},
        {DATASHEET_KE, "2.026", "A factor of √3"},
        {DATASHEET_KT, "41.03", "per rms ampere"},
        {DATASHEET_KT, "33.5 Nm/A", "A factor of 1000"},
        {DATASHEET_KT, "38.6", "The torque constant is 38.60"},
        {DATASHEET_RESISTANCE, "0.515",
         "23.30 A, but the voltage and the resistance give 46.60 A. A factor of 2"},
        {DATASHEET_RESISTANCE, "0.515", "give 6.194 ms. A factor of 2"},
        {DATASHEET_INERTIA, "135 kg cm2", "A factor of 1000"},
        {DATASHEET_NO_LOAD_SPEED, "6710 rad/s", "rpm and rad/s"},
        {DATASHEET_FRICTION, "30", "gives 8.820 µN·m·s"},
        {DATASHEET_INDUCTANCE, "572", "L/R is 555 ms"},
        {DATASHEET_INDUCTANCE, "", "no inductance"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++)
        applied(with(full_sheet(), slips[i].field, slips[i].text, 0), slips[i].words);
    applied(with(full_sheet(), DATASHEET_KT, "38.4", KT_DC), NULL);
    Params odd = applied(with(full_sheet(), DATASHEET_POLES, "7", COUNT_POLES), "come in pairs");
    g_assert_cmpfloat(odd.motor.pole_pairs, ==, 3);
}

static void test_refusals(void) {
    Datasheet sheet = full_sheet();
    assert_refused(without(sheet, DATASHEET_RESISTANCE), "resistance");
    assert_refused(without(sheet, DATASHEET_POLES), "poles");
    assert_refused(without(without(sheet, DATASHEET_KT), DATASHEET_SPEED_CONSTANT), "constant");
    assert_refused(without(without(sheet, DATASHEET_INERTIA), DATASHEET_MECHANICAL_TIME),
                   "inertia");
    assert_refused(without(without(sheet, DATASHEET_VOLTAGE), DATASHEET_NO_LOAD_SPEED), "needs");
    assert_refused(with(sheet, DATASHEET_NO_LOAD_CURRENT, "185 A", 0), "Check its unit");
    assert_refused(with(sheet, DATASHEET_INERTIA, "1e300", 0), "out of range");
    const char *bad[] = {"-1", "0", "nan", "3 mH", "2.5"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(datasheet_parse(&sheet, DATASHEET_POLES, bad[i], NULL));
    g_assert_cmpfloat(sheet.values[DATASHEET_POLES], ==, 8);
}

static void test_built_in(void) {
    g_autoptr(GPtrArray) motors = motors_built_in();
    Params params = params_default();
    g_assert_true(same_motor(&motors_lookup(motors, "Beijing bl3056")->params, &params));
    for (unsigned i = 0; i < motors->len; i++) {
        const NamedMotor *motor = motors->pdata[i];
        params = applied(datasheet_of(&motor->params), NULL);
        g_assert_true(same_motor(&motor->params, &params));
    }
}

static void test_speeds(void) {
    g_autoptr(GPtrArray) motors = motors_built_in();
    Params params = params_default();
    g_assert_false(motor_fit_speeds(&params));
    motor_apply(motors_lookup(motors, "teknic-m-2310p"), &params);
    assert_close(motor_top_speed_rad_s(&params), 625, 1e-12, 0);
    g_assert_true(motor_fit_speeds(&params));
    assert_close(params.goal.speed_max_rad_s, 4800 * RAD_S_PER_RPM, 1e-12, 0);

    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 200; i++) {
        params = random_drive(rand);
        params.drive.voltage_v = random_log(rand, 1, 50);
        motor_fit_speeds(&params);
        g_assert_true(params_check(&params, NULL));
        Demand demand = supply_demand(&params, params.goal.speed_max_rad_s, 0);
        g_assert_cmpfloat(demand.duty, <=, supply_duty_max(&params));
        g_assert_cmpfloat(demand.output, <=, params_output_max(&params));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/datasheet/catalogue", test_catalogue);
    g_test_add_func("/datasheet/conventions", test_conventions);
    g_test_add_func("/datasheet/contradictions", test_contradictions);
    g_test_add_func("/datasheet/refusals", test_refusals);
    g_test_add_func("/motors/built-in", test_built_in);
    g_test_add_func("/motors/speeds", test_speeds);
    return g_test_run();
}
