#include "delay/root-path.h"
#include "loop/analysis.h"
#include "support/support.h"

enum { WANTED = 16 };

static QuasiPolynomial equation_of(const Params *params) {
    Loop loop = loop_of(params);
    QuasiPolynomial f = {.delay_s = loop.delay_s};
    loop_polynomials(&loop, &f.num, &f.den);
    return f;
}

/* s + gain e^(−sτ), whose roots are W(−gain τ)/τ on the branches of Lambert's W. */
static Spectrum lambert_roots(double gain, double delay_s) {
    QuasiPolynomial f = {poly_quadratic(gain, 0, 0), poly_quadratic(0, 1, 0), delay_s};
    return spectrum_rightmost(&f, WANTED);
}

static void assert_root(double complex root, double complex expected, double relative) {
    assert_close(cabs(root - expected), 0, 0, relative * cabs(expected));
}

static void assert_solves(const QuasiPolynomial *f, double complex s) {
    double complex lag = cexp(-s * f->delay_s);
    double size = poly_size_at(&f->den, cabs(s)) + poly_size_at(&f->num, cabs(s)) * cabs(lag);
    assert_close(cabs(poly_at_complex(&f->den, s) + poly_at_complex(&f->num, s) * lag), 0, 0,
                 1e-13 * size * (1 + cabs(s) * f->delay_s));
}

static void test_lambert(void) {
    for (int power = -6; power <= 6; power += 3) {
        double delay_s = pow(10, power);
        Spectrum spectrum = lambert_roots(1 / delay_s, delay_s);
        g_assert_cmpint(spectrum.count, ==, WANTED);
        assert_root(spectrum.roots[0] * delay_s, -0.3181315052047641 + 1.3372357014306895 * I,
                    1e-13);
        assert_root(spectrum.roots[1] * delay_s, -2.062277729598284 + 7.588631178472513 * I, 1e-13);
        for (int i = 0; i < WANTED; i++) /* one on each branch */
            g_assert_cmpint((int)(cimag(spectrum.roots[i]) * delay_s / TWO_PI), ==, i);
    }
    assert_root(lambert_roots(G_PI_2, 1).roots[0], G_PI_2 * I, 1e-13);
    assert_root(lambert_roots(-1, 1).roots[0], 0.5671432904097838, 1e-13);
    Spectrum two_real = lambert_roots(G_LN2 / 2, 1);
    assert_root(two_real.roots[0], -G_LN2, 1e-13);
    assert_root(two_real.roots[1], -2 * G_LN2, 1e-13);
}

static void test_double_root(void) {
    Spectrum spectrum = lambert_roots(exp(-1), 1);
    assert_root(spectrum.roots[0], -1, 1e-6);
    assert_root(spectrum.roots[1], -1, 1e-6);
    assert_root(spectrum.roots[2], -3.088843015613044 + 7.461489285654254 * I, 1e-12);
}

/* From the loop's continuous phase at its crossovers, which the search never uses. */
static double unstable_roots(const Analysis *analysis) {
    return crossovers_unstable_roots(&analysis->crossovers, analysis->loop.delay_s);
}

/* Newton's method, started all over the region, finds no root that the list lacks. */
static void assert_none_missed(const QuasiPolynomial *f, const Spectrum *spectrum, GRand *rand) {
    double last = creal(spectrum->roots[spectrum->count - 1]);
    for (int i = 0; i < 60; i++) {
        double complex near = spectrum->roots[i % spectrum->count];
        double complex root = spectrum_refine(f, creal(near) * g_rand_double_range(rand, 0, 1.5) +
                                                     cabs(near) * random_log(rand, 0.01, 10) * I);
        bool listed = !(creal(root) > last + 1e-6 * fabs(last));
        for (int j = 0; j < spectrum->count; j++)
            listed |=
                cabs(creal(root) + fabs(cimag(root)) * I - spectrum->roots[j]) < 1e-6 * cabs(root);
        g_assert_true(listed);
    }
}

static Spectrum checked_spectrum(const Params *params, GRand *rand) {
    Analysis analysis = analyze(params);
    QuasiPolynomial f = equation_of(params);
    Spectrum spectrum = spectrum_rightmost(&f, WANTED);
    g_assert_cmpint(spectrum.count, ==, WANTED);
    double unstable = 0;
    for (int i = 0; i < spectrum.count; i++) {
        double complex root = spectrum.roots[i];
        assert_solves(&f, root);
        g_assert_true(i == 0 || creal(root) <= creal(spectrum.roots[i - 1]));
        unstable += (creal(root) > 0) * (cimag(root) > 0 ? 2 : 1);
    }
    g_assert_cmpint(unstable == 0, ==, analysis.stable);
    if (creal(spectrum.roots[WANTED - 1]) < 0)
        g_assert_cmpfloat(unstable, ==, unstable_roots(&analysis));
    assert_none_missed(&f, &spectrum, rand);
    return spectrum;
}

static void test_random_drives(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 1000; i++) {
        Params params = random_drive(rand);
        checked_spectrum(&params, rand);
    }
}

static void test_root_on_the_axis_at_tau_max(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    int checked = 0;
    for (int i = 0; i < 300; i++) {
        Params params = random_drive(rand);
        Analysis analysis = analyze(&params);
        QuasiPolynomial f = equation_of(&params);
        f.delay_s = analysis.tau_max_s;
        if (f.delay_s == 0 || isinf(f.delay_s))
            continue;
        double omega_rad_s;
        crossovers_phase_margin_rad(&analysis.crossovers, f.delay_s, &omega_rad_s);
        assert_root(spectrum_rightmost(&f, 1).roots[0], omega_rad_s * I, 1e-9);
        checked++;
    }
    g_assert_cmpint(checked, >, 100);
}

static void test_long_delays(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    Params params = params_default();
    params.operating.speed_rad_s = 0.1 * RAD_S_PER_RPM;
    QuasiPolynomial f = equation_of(&params);
    Analysis analysis = analyze(&params);
    g_assert_cmpfloat(unstable_roots(&analysis), >, 1000);
    g_assert_cmpfloat(spectrum_count_right_of(&f, 1e-12), ==, unstable_roots(&analysis));
    checked_spectrum(&params, rand);

    params.controller.kp = 0.122e-3;
    params.controller.ki = 0.366e-3;
    params.operating.speed_rad_s = 3 * RAD_S_PER_RPM;
    g_assert_cmpfloat(creal(checked_spectrum(&params, rand).roots[0]), <, 0);
}

static void test_path(void) {
    QuasiPolynomial f = {poly_quadratic(1, 0, 0), poly_quadratic(0, 1, 0), G_PI_2};
    g_autoptr(GArray) path = root_path(&f, I, 1, 10), to_the_axis = root_path(&f, I, 0, 10);
    PathPoint end = g_array_index(path, PathPoint, path->len - 1);
    g_assert_cmpfloat(end.delay_s, ==, 1);
    assert_root(end.root, -0.3181315052047641 + 1.3372357014306895 * I, 1e-13);

    /* The pair meets at −e when the delay is 1/e. */
    end = g_array_index(to_the_axis, PathPoint, to_the_axis->len - 1);
    assert_close(end.delay_s, 1 / G_E, 1e-3, 0);
    assert_root(end.root, -G_E, 0.02);
    for (size_t i = 0; i < to_the_axis->len; i++) {
        f.delay_s = g_array_index(to_the_axis, PathPoint, i).delay_s;
        assert_solves(&f, g_array_index(to_the_axis, PathPoint, i).root);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/spectrum/lambert", test_lambert);
    g_test_add_func("/spectrum/random-drives", test_random_drives);
    g_test_add_func("/spectrum/root-on-the-axis-at-tau-max", test_root_on_the_axis_at_tau_max);
    g_test_add_func("/spectrum/long-delays", test_long_delays);
    g_test_add_func("/spectrum/path", test_path);
    g_test_add_func("/spectrum/double-root", test_double_root);
    return g_test_run();
}
