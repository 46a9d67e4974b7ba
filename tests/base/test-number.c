#include "base/number.h"
#include "support/support.h"

#define assert_reads(number, expected)                                                             \
    do {                                                                                           \
        Number number_ = (number);                                                                 \
        g_assert_cmpstr(number_.text, ==, expected);                                               \
    } while (0)

static void test_exact(void) {
    assert_reads(number_exact(2.3), "2.3");
    assert_reads(number_exact(0.1 + 0.2), "0.30000000000000004");
    assert_reads(number_exact(-0.0), "0");
    assert_reads(number_exact(16e-7), "1.6e-6");
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 10000; i++) {
        int power = i % 2 ? g_rand_int_range(rand, -1074, 1024) : g_rand_int_range(rand, -9, 24);
        double value = ldexp(g_rand_double_range(rand, -1, 1), power);
        Number number = number_exact(value);
        g_assert_cmpfloat(g_ascii_strtod(number.text, NULL), ==, value);
    }
}

static void test_short(void) {
    assert_reads(number_short(0.06543, 4), "0.06543");
    assert_reads(number_short(1.024e-3, 4), "1.024e-3");
    assert_reads(number_short(6000, 4), "6000");
    assert_reads(number_short(9.9996, 4), "10");
    assert_reads(number_short(999999.9, 4), "1e6");
}

static void test_for_people(void) {
    assert_reads(number_with_unit(15.8, 4, "ms"), "15.80 ms");
    assert_reads(number_with_unit(-2, 2, NULL), "−2.0");
    assert_reads(number_with_unit(INFINITY, 3, "s"), "∞");
    assert_reads(number_with_unit(NAN, 3, "s"), "—");
    assert_reads(number_fixed(69.96, 1, "°"), "70.0°");
    assert_reads(number_fixed(-0.01, 1, "°"), "0.0°");
    assert_reads(number_fixed(-1e300, 1, ""), "−1.00e300");
    assert_reads(number_time(0.0158, 4), "15.80 ms");
    assert_reads(number_time(0.99996, 4), "1.000 s");
    assert_reads(number_time(62.5e-6, 3), "62.5 µs");
    assert_reads(number_rpm(723.6 * RAD_S_PER_RPM), "724 rpm");
    assert_reads(number_rpm(12345 * RAD_S_PER_RPM), "12345 rpm");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number/exact", test_exact);
    g_test_add_func("/number/short", test_short);
    g_test_add_func("/number/for-people", test_for_people);
    return g_test_run();
}
