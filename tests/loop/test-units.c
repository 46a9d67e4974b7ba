#include "base/number.h"
#include "support/support.h"

#define RPM RAD_S_PER_RPM
#define OZ_IN_NM 7.061551814226043e-3
#define LB_IN_NM 0.1129848290276167

typedef struct {
    Quantity quantity;
    const char *text;
    double value_si;
} Spelling;

static double parsed(const char *text, Quantity quantity, const char *bare_unit) {
    g_autoptr(GError) error = NULL;
    double value = NAN;
    if (!units_parse(text, quantity, bare_unit, &value, &error))
        g_error("%s: %s", text, error->message);
    return value;
}

static void check_spellings(const Spelling *spellings, size_t count, double tolerance) {
    for (const Spelling *s = spellings; s < spellings + count; s++) {
        double value = parsed(s->text, s->quantity, NULL);
        if (!is_close(value, s->value_si, tolerance, 0))
            g_error("“%s” gives %.17g, not %.17g", s->text, value, s->value_si);
    }
}

static void test_exact_spellings(void) {
    static const Spelling spellings[] = {
        {QUANTITY_NUMBER, " +2. ", 2},
        {QUANTITY_NUMBER, "−,5", -0.5},
        {QUANTITY_NUMBER, "1,024e-3", 1.024e-3},
        {QUANTITY_NUMBER, "1234,567", 1234.567},
        {QUANTITY_NUMBER, "1.6 × 10⁻⁶", 1.6e-6},
        {QUANTITY_NUMBER, "16x10^-7", 16e-7},
        {QUANTITY_FRACTION, "95 %", 0.95},
        {QUANTITY_FRACTION, "0.95", 0.95},
        {QUANTITY_PERCENT, "10%", 10},
        {QUANTITY_PERCENT, "10", 10},
        {QUANTITY_RESISTANCE, "2,3\u00a0\u03a9", 2.3},
        {QUANTITY_RESISTANCE, "2300 m\u2126", 2.3},
        {QUANTITY_RESISTANCE, "2.3 Ohms", 2.3},
        {QUANTITY_RESISTANCE, "1.5kohm", 1500},
        {QUANTITY_INDUCTANCE, "0.56 mH", 0.56e-3},
        {QUANTITY_INDUCTANCE, "0,560 mH", 0.56e-3},
        {QUANTITY_INDUCTANCE, "560uH", 0.56e-3},
        {QUANTITY_INDUCTANCE, "560 \u00b5H", 0.56e-3},
        {QUANTITY_INDUCTANCE, "560\u202f\u03bcH", 0.56e-3},
        {QUANTITY_INERTIA, "16 g·cm²", 16e-7},
        {QUANTITY_INERTIA, "16 gcm2", 16e-7},
        {QUANTITY_INERTIA, "0.016 kgcm^2", 16e-7},
        {QUANTITY_INERTIA, "1600 g mm2", 16e-7},
        {QUANTITY_INERTIA, "16e-7 kg.m**2", 16e-7},
        {QUANTITY_INERTIA, "16e-7 Nms2", 16e-7},
        {QUANTITY_TORQUE_CONSTANT, "22.3 mNm/A", 0.0223},
        {QUANTITY_TORQUE_CONSTANT, "2.23 Ncm / A", 0.0223},
        {QUANTITY_TORQUE_CONSTANT, "22.3 mN m A⁻¹", 0.0223},
        {QUANTITY_BACK_EMF_CONSTANT, "0.0223 Vs/rad", 0.0223},
        {QUANTITY_BACK_EMF_CONSTANT, "22.3 mV/(rad/s)", 0.0223},
        {QUANTITY_BACK_EMF_CONSTANT, "0.0223 V/rad/sec", 0.0223},
        {QUANTITY_FRICTION, "3 uNms", 3e-6},
        {QUANTITY_FRICTION, "3e-6 N-m/(rad/s)", 3e-6},
        {QUANTITY_VOLTAGE, "24VDC", 24},
        {QUANTITY_CURRENT, "350 mA", 0.35},
        {QUANTITY_FREQUENCY, "20 KHz", 2e4},
        {QUANTITY_ANGULAR_FREQUENCY, "45.8 Hz", 45.8 * TWO_PI},
        {QUANTITY_ANGULAR_FREQUENCY, "3 krad/s", 3000},
        {QUANTITY_ANGULAR_FREQUENCY, "287.7 rad s-1", 287.7},
        {QUANTITY_SPEED, "6000 rpm", 6000 * RPM},
        {QUANTITY_SPEED, "6 000 RPM", 6000 * RPM},
        {QUANTITY_SPEED, "6 krpm", 6000 * RPM},
        {QUANTITY_SPEED, "6000 min-1", 6000 * RPM},
        {QUANTITY_SPEED, "6000 min⁻¹", 6000 * RPM},
        {QUANTITY_SPEED, "600 1/min", 600 * RPM},
        {QUANTITY_SPEED, "6000 U/min", 6000 * RPM},
        {QUANTITY_SPEED, "100 rps", 100 * TWO_PI},
        {QUANTITY_TIME, "1ms", 1e-3},
        {QUANTITY_TIME, "62.5 usec", 62.5e-6},
        {QUANTITY_TIME, "2 min", 120},
        {QUANTITY_TORQUE, "27.8 mN·m", 27.8e-3},
        {QUANTITY_TORQUE, "27.8 Nmm", 27.8e-3},
        {QUANTITY_PROPORTIONAL_GAIN, "1.024 ms/rad", 1.024e-3},
        {QUANTITY_PROPORTIONAL_GAIN, "0.5 1/(rad/s)", 0.5},
        {QUANTITY_PROPORTIONAL_GAIN, "0.5 A/(rad/s)", 0.5},
        {QUANTITY_INTEGRAL_GAIN, "0.065/rad", 0.065},
        {QUANTITY_INTEGRAL_GAIN, "65 mA/rad", 0.065},
    };
    check_spellings(spellings, G_N_ELEMENTS(spellings), 0);
}

static void test_converted_spellings(void) {
    static const Spelling spellings[] = {
        {QUANTITY_INERTIA, "0.00034 oz-in-s2", 0.00034 * OZ_IN_NM},
        {QUANTITY_INERTIA, "2 lb-in-sec²", 2 * LB_IN_NM},
        {QUANTITY_INERTIA, "1 oz-in2", 0.028349523125 * 6.4516e-4},
        {QUANTITY_INERTIA, "1 lb·ft²", 4.21401100938048e-2},
        {QUANTITY_INERTIA, "1 gf·cm·s²", 9.80665e-5},
        {QUANTITY_TORQUE_CONSTANT, "4.81 oz-in/A", 4.81 * OZ_IN_NM},
        {QUANTITY_TORQUE, "3 in-lbs", 3 * LB_IN_NM},
        {QUANTITY_TORQUE, "1 kg·cm", 0.0980665},
        {QUANTITY_BACK_EMF_CONSTANT, "2.34 V/krpm", 2.34e-3 / RPM},
        {QUANTITY_BACK_EMF_CONSTANT, "2.34 mV/rpm", 2.34e-3 / RPM},
        {QUANTITY_BACK_EMF_CONSTANT, "2.34 mV/min-1", 2.34e-3 / RPM},
        {QUANTITY_BACK_EMF_CONSTANT, "2.34 V/1000 rpm", 2.34e-3 / RPM},
        {QUANTITY_BACK_EMF_CONSTANT, "427 rpm/V", 1 / (427 * RPM)},
        {QUANTITY_BACK_EMF_CONSTANT, "427KV", 1 / (427 * RPM)},
        {QUANTITY_FRICTION, "1 mNm/krpm", 1e-6 / RPM},
        {QUANTITY_SPEED, "180 °/s", G_PI},
        {QUANTITY_PROPORTIONAL_GAIN, "1e-4 1/rpm", 1e-4 / RPM},
        {QUANTITY_PROPORTIONAL_GAIN, "0.01 %/rpm", 1e-4 / RPM},
        {QUANTITY_INTEGRAL_GAIN, "2 1/(rpm·s)", 2 / RPM},
        {QUANTITY_INTEGRAL_GAIN, "2 A/rpm/s", 2 / RPM},
    };
    check_spellings(spellings, G_N_ELEMENTS(spellings), 1e-12);
}

static void test_bare_numbers(void) {
    g_assert_cmpfloat(parsed("0.56", QUANTITY_INDUCTANCE, "mH"), ==, 0.56e-3);
    g_assert_cmpfloat(parsed("0.56 H", QUANTITY_INDUCTANCE, "mH"), ==, 0.56);
    g_assert_cmpfloat(parsed("0.56", QUANTITY_INDUCTANCE, NULL), ==, 0.56);
    g_assert_cmpfloat(parsed("6000", QUANTITY_SPEED, "rpm"), ==, 6000 * RPM);
}

static void test_refusals(void) {
    static const struct {
        Quantity quantity;
        const char *text, *cause;
    } refusals[] = {
        {QUANTITY_NUMBER, " ", "empty"},
        {QUANTITY_NUMBER, "NaN", "not a finite number"},
        {QUANTITY_NUMBER, "-inf", "not a finite number"},
        {QUANTITY_NUMBER, "0x10", "not a finite number"},
        {QUANTITY_NUMBER, "1.2.3", "not a finite number"},
        {QUANTITY_NUMBER, "1,234.5", "not a finite number"},
        {QUANTITY_NUMBER, "1e", "not a finite number"},
        {QUANTITY_NUMBER, "10²", "not a finite number"},
        {QUANTITY_NUMBER, "\xff", "not a finite number"},
        {QUANTITY_NUMBER, "1e999", "out of range"},
        {QUANTITY_NUMBER, "1e-99999999999999999999", "out of range"},
        {QUANTITY_NUMBER, "1,024", "1024 or 1.024"},
        {QUANTITY_NUMBER, "1/2", "unknown"},
        {QUANTITY_NUMBER, "5 1", "unknown"},
        {QUANTITY_NUMBER, "2 V", "plain number"},
        {QUANTITY_SPEED, "6,000 rpm", "6000 or 6.000"},
        {QUANTITY_SPEED, "6000", "6000 rpm"},
        {QUANTITY_SPEED, "100 Hz", "wrong unit"},
        {QUANTITY_SPEED, "100 1/s", "wrong unit"},
        {QUANTITY_RESISTANCE, "2.3 mH", "A resistance takes"},
        {QUANTITY_RESISTANCE, "2.3 bananas", "“bananas” is unknown"},
        {QUANTITY_RESISTANCE, "2.3 ohm/", "unknown"},
        {QUANTITY_RESISTANCE, "2.3 (ohm", "unknown"},
        {QUANTITY_RESISTANCE, "2.3 ohm)", "unknown"},
        {QUANTITY_TORQUE, "27.8 mN", "wrong unit"},
        {QUANTITY_INERTIA, "16 gcm", "wrong unit"},
        {QUANTITY_BACK_EMF_CONSTANT, "0.1 V/Hz", "wrong unit"},
        {QUANTITY_BACK_EMF_CONSTANT, "0 rpm/V", "out of range"},
        {QUANTITY_PROPORTIONAL_GAIN, "1 V/(rad/s)", "wrong unit"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(GError) error = NULL;
        double value = 7;
        if (units_parse(refusals[i].text, refusals[i].quantity, NULL, &value, &error))
            g_error("“%s” was accepted", refusals[i].text);
        assert_contains(error->message, refusals[i].cause);
        g_assert_cmpfloat(value, ==, 7);
    }
}

static void test_display_units_round_trip(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        double value = random_log(rand, 1e-9, 1e6);
        g_assert_cmpfloat(parsed(number_exact(value).text, quantity, units_si_name(quantity)), ==,
                          value);
        for (const char *const *unit = units_for_display(quantity); *unit; unit++) {
            double shown = units_from_si(value, quantity, *unit);
            assert_close(units_to_si(shown, quantity, *unit), value, 1e-15, 0);
            g_autofree char *text = g_strdup_printf("%s %s", number_exact(shown).text, *unit);
            assert_close(parsed(text, quantity, NULL), value, 1e-15, 0);
        }
    }
}

static void test_random_text_is_read_or_refused(void) {
    static const char *const pieces[] = {"1", "0", "000", ".",   ",", "e", "-", " ",  "/", "(",
                                         ")", "^", "²",   "rpm", "m", "V", "s", "oz", "·", "\xc3"};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int i = 0; i < 20000; i++) {
        g_autoptr(GString) text = g_string_new("1");
        for (int n = g_rand_int_range(rand, 0, 8); n > 0; n--)
            g_string_append(text, pieces[g_rand_int_range(rand, 0, G_N_ELEMENTS(pieces))]);
        g_autoptr(GError) error = NULL;
        double value = NAN;
        if (units_parse(text->str, (Quantity)(i % QUANTITY_COUNT), NULL, &value, &error))
            g_assert_true(isfinite(value));
        else
            g_assert_true(g_utf8_validate(error->message, -1, NULL));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/exact-spellings", test_exact_spellings);
    g_test_add_func("/units/converted-spellings", test_converted_spellings);
    g_test_add_func("/units/bare-numbers", test_bare_numbers);
    g_test_add_func("/units/refusals", test_refusals);
    g_test_add_func("/units/display-units-round-trip", test_display_units_round_trip);
    g_test_add_func("/units/random-text", test_random_text_is_read_or_refused);
    return g_test_run();
}
