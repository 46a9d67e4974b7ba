#include "delay/steps.h"
#include "loop/loop.h"
#include "support/support.h"

static Solution solution;

static Steps *steps_of(const DelaySystem *system) {
    g_assert_true(system_solve(system, 0, NULL, &solution, NULL));
    return steps_new(system, &solution);
}

static Steps *steps_of_matrices(const char *a0, const char *a1) {
    DelaySystem system;
    g_assert_true(system_parse_matrices(a0, a1, &system, NULL));
    return steps_of(&system);
}

static void assert_polynomial(const WidePoly *p, int degree, const double *highest_first) {
    g_assert_cmpint(p->degree, ==, degree);
    for (int i = 0; i <= degree; i++)
        assert_close((double)p->c[degree - i], highest_first[i], 1e-12, 0);
}

static void test_example_array(void) {
    g_autoptr(Steps) steps = steps_of_matrices("[-2 0; 0 -0.9]", "[-1 0; -1 -1]");
    const Routh *routh = &steps->routh;
    g_assert_cmpint(routh->order, ==, 4);
    assert_polynomial(routh->q[4], 2, (double[]){1, 0, 0});
    assert_polynomial(routh->q[3], 2, (double[]){0.9, 2, 0});
    assert_polynomial(routh->q[2], 2, (double[]){-0.1, 5.8, 1});
    assert_polynomial(routh->q[1], 1, (double[]){1.6, 4.9});
    assert_polynomial(routh->q[0], 0, (double[]){5.7});
    assert_polynomial(routh->numerators[2][0], 4, (double[]){-0.09, 3.42, 7.6, 2, 0});
    assert_polynomial(routh->numerators[1][0], 5, (double[]){-0.144, 0.414, 8.398, 17.64, 9.8, 0});
}

static void test_example_roots(void) {
    static const struct {
        double t_s;
        Fate fate;
    } roots[] = {{-4.67, FATE_NOT_REAL}, {-2.22, FATE_PIVOT}, {-1.46, FATE_NOT_REAL},
                 {-1, FATE_NOT_REAL},    {0, FATE_ZERO_T},    {10, FATE_KEPT}};
    g_autoptr(Steps) steps = steps_of_matrices("[-2 0; 0 -0.9]", "[-1 0; -1 -1]");
    g_assert_cmpuint(steps->candidates->len, ==, G_N_ELEMENTS(roots));
    for (unsigned i = 0; i < G_N_ELEMENTS(roots); i++) {
        assert_close(steps_candidate(steps, i)->t_s, roots[i].t_s, 0, 0.005);
        g_assert_cmpint(steps_candidate(steps, i)->fate, ==, roots[i].fate);
    }
    assert_close(steps_candidate(steps, 5)->omega_rad_s, sqrt(0.19), 1e-12, 0);
    g_assert_cmpint(steps_candidate(steps, 5)->tendency, ==, +1);
    assert_close(steps->tau_max_s, acos(-0.9) / sqrt(0.19), 1e-12, 0);
    g_assert_true(steps_agree(steps));
}

/* Both terms of s² + s + 2 + (s + 1) e^(−sτ) are 1 + j at s = j, so e^(−sτ) = −1 there. */
static void test_infinite_t(void) {
    DelaySystem system;
    g_assert_true(system_parse_loop("[1 1]", "[1 1 2]", &system, NULL));
    g_autoptr(Steps) steps = steps_of(&system);
    g_assert_cmpint(solution.crossing_count, ==, 2);
    g_assert_cmpint(steps->miss_count, ==, 1);
    g_assert_cmpint(steps->misses[1], ==, MISS_INFINITE_T);
    g_assert_false(steps_agree(steps));
}

static void test_obstacles(void) {
    static const struct {
        const char *a0, *a1;
        RouthStatus status;
    } cases[] = {
        {"[-1]", "[0]", ROUTH_NO_DELAY},
        {"[1]", "[-1]", ROUTH_ROOT_AT_ZERO},
        {"[0 1 0; -1 0 0; 0 0 -1]", "[0 0 0; 0 0 0; 0 0 -2]", ROUTH_DEGENERATE},
        {"[2]", "[-1]", ROUTH_COMPLETE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Steps) steps = steps_of_matrices(cases[i].a0, cases[i].a1);
        g_assert_cmpint(steps->routh.status, ==, cases[i].status);
        g_assert_false(steps_agree(steps));
    }
}

static void assert_same_crossings(const Steps *steps) {
    g_assert_cmpint(steps->routh.status, ==, ROUTH_COMPLETE);
    g_assert_cmpint(steps->miss_count, ==, 0);
    g_assert_cmpint(steps->extra_count, ==, 0);
    g_assert_cmpfloat(steps->error, <, 1e-8);
    if (solution.tau_max_s > 0)
        assert_close(steps->tau_max_s, solution.tau_max_s, 1e-8, 0);
}

static void check_motor_loop(const Params *params) {
    Loop loop = loop_of(params);
    DelaySystem system = {.is_loop = true};
    loop_polynomials(&loop, &system.num, &system.den);
    g_autoptr(Steps) steps = steps_of(&system);
    assert_same_crossings(steps);
}

static void test_reference_loop(JsonObject *reference) {
    Params params = reference_params(reference);
    check_motor_loop(&params);
}

static void test_random_loops(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 300; i++) {
        Params params = random_drive(rand);
        check_motor_loop(&params);
    }
}

static DelaySystem random_system(GRand *rand, int size) {
    DelaySystem system = {.a0.size = size, .a1.size = size};
    double rate = random_log(rand, 1e-3, 1e4);
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++) {
            system.a0.at[row][column] = rate * (g_rand_double_range(rand, -1, 1) - (row == column));
            system.a1.at[row][column] = rate * g_rand_double_range(rand, -1, 1);
        }
    return system;
}

static void test_random_systems(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    int crossings = 0;
    for (int i = 0; i < 100; i++) {
        DelaySystem system = random_system(rand, 1 + i % 4);
        g_autoptr(Steps) steps = steps_of(&system);
        assert_same_crossings(steps);
        crossings += solution.crossing_count;
    }
    g_assert_cmpint(crossings, >, 50);
}

/* The steps may fail here, but then they must not claim otherwise. */
static void test_largest_system(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int size = 5; size <= SYSTEM_MAX_SIZE; size++) {
        DelaySystem system = random_system(rand, size);
        g_autoptr(Steps) steps = steps_of(&system);
        int kept = 0;
        for (unsigned i = 0; i < steps->candidates->len; i++)
            kept += steps_candidate(steps, i)->fate == FATE_KEPT;
        g_test_message("size %d: status %d, %d of %d crossings, error %g", size,
                       steps->routh.status, kept, solution.crossing_count, steps->error);
        g_assert_cmpint(kept - steps->extra_count + steps->miss_count, ==, solution.crossing_count);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/steps/example/array", test_example_array);
    g_test_add_func("/steps/example/roots", test_example_roots);
    g_test_add_func("/steps/infinite-t", test_infinite_t);
    g_test_add_func("/steps/obstacles", test_obstacles);
    add_reference_tests("/steps/loops", "loops.json", test_reference_loop);
    g_test_add_func("/steps/random-loops", test_random_loops);
    g_test_add_func("/steps/random-systems", test_random_systems);
    g_test_add_func("/steps/largest", test_largest_system);
    return g_test_run();
}
