#include "delay/crossing.h"
#include "delay/real-roots.h"
#include "support/support.h"

static Poly with_roots(const double *roots, int count) {
    Poly p = poly_quadratic(1, 0, 0);
    for (int i = 0; i < count; i++) {
        Poly factor = poly_quadratic(-roots[i], 1, 0);
        p = poly_product(&p, &factor);
    }
    return p;
}

static void roots_of_every_scale(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 2000; trial++) {
        double all[8], positive[8], size = random_log(rand, 1e-20, 1);
        int count = g_rand_int_range(rand, 1, 9), positive_count = 0;
        for (int i = 0; i < count; i++) {
            size *= random_log(rand, 1.3, 1e4);
            all[i] = g_rand_boolean(rand) ? -size : size;
            if (all[i] > 0)
                positive[positive_count++] = size;
        }
        Poly p = with_roots(all, count);
        RealRoot roots[POLY_MAX_DEGREE];
        g_assert_cmpint(poly_positive_roots(&p, roots), ==, positive_count);
        for (int i = 0; i < positive_count; i++) {
            assert_close(roots[i].x, positive[i], 1e-11, 0);
            g_assert_cmpint(roots[i].slope, ==, (positive_count - i) % 2 ? 1 : -1);
        }
    }
}

static void multiple_roots(void) {
    Poly p = with_roots((double[]){0, 0.3, 0.3, 7, 7, 7, -2}, 7);
    RealRoot roots[POLY_MAX_DEGREE];
    g_assert_cmpint(poly_positive_roots(&p, roots), ==, 2);
    assert_close(roots[0].x, 0.3, 1e-12, 0);
    g_assert_cmpint(roots[0].slope, ==, 0);
    assert_close(roots[1].x, 7, 1e-12, 0);
    g_assert_cmpint(roots[1].slope, ==, 1);
}

static void phase_of_a_cubic_is_continuous(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 500; trial++) {
        double roots[3];
        for (int i = 0; i < 3; i++)
            roots[i] = random_log(rand, 0.1, 10) * (g_rand_boolean(rand) ? 1 : -1);
        Poly p = with_roots(roots, 3), flip = poly_quadratic(copysign(1, p.c[0]), 0, 0);
        p = poly_product(&p, &flip);
        double omega = random_log(rand, 0.01, 1000), expected = 0;
        for (int i = 0; i < 3; i++)
            expected -= atan(omega / roots[i]);
        assert_close(poly_axis_phase(&p, omega), expected, 0, 1e-12);
    }
}

/* x′ = −x − 2 x(t − τ) first oscillates at ω = √3, τ = 2π/(3√3). */
static void first_order_crossing(void) {
    Poly num = poly_quadratic(2, 0, 0), den = poly_quadratic(1, 1, 0);
    Crossing crossings[POLY_MAX_DEGREE];
    g_assert_cmpint(crossings_of_loop(&num, &den, crossings), ==, 1);
    assert_close(crossings[0].omega_rad_s, sqrt(3), 1e-14, 0);
    assert_close(crossings[0].delay_s, TWO_PI / (3 * sqrt(3)), 1e-14, 0);
    g_assert_cmpint(crossings[0].tendency, ==, 1);
}

static void sharp_resonance_keeps_its_crossings(void) {
    Poly num = poly_quadratic(1e-10, 0, 0), den = poly_quadratic(1, 1e-11, 1);
    Crossing crossings[POLY_MAX_DEGREE];
    g_assert_cmpint(crossings_of_loop(&num, &den, crossings), ==, 2);
    g_assert_cmpint(crossings[0].tendency, ==, -1);
    g_assert_cmpint(crossings[1].tendency, ==, 1);
    assert_close(crossings[1].omega_rad_s - 1, sqrt(1e-20 - 1e-22) / 2, 1e-3, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roots/every-scale", roots_of_every_scale);
    g_test_add_func("/roots/multiple", multiple_roots);
    g_test_add_func("/poly/cubic-phase", phase_of_a_cubic_is_continuous);
    g_test_add_func("/crossing/first-order", first_order_crossing);
    g_test_add_func("/crossing/sharp-resonance", sharp_resonance_keeps_its_crossings);
    return g_test_run();
}
