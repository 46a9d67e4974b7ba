#include "delay/solution.h"
#include "delay/winding.h"
#include "loop/analysis.h"
#include "support/support.h"

static Solution *solved(const DelaySystem *system, double horizon_s) {
    Solution *solution = g_new(Solution, 1);
    g_assert_true(system_solve(system, horizon_s, NULL, solution, NULL));
    g_assert_false(solution->uncertain);
    return solution;
}

static void assert_counts_hold(const DelaySystem *system, const Solution *s) {
    for (int i = 0; i + 1 < MIN(s->stair_count, 9); i++) {
        double delay_s = 0.7 * s->stairs[i].delay_s + 0.3 * s->stairs[i + 1].delay_s;
        g_assert_cmpint(winding_unstable_roots(system, delay_s, 0), ==,
                        s->stairs[i].unstable_roots);
    }
}

typedef struct {
    const char *name;
    bool is_loop;
    const char *first, *second;
    double tau_max_s;
    int crossings, first_unstable, intervals; /* up to a delay of 5 s */
    const char *note;
} Special;

static const Special specials[] = {
    {"no-delayed-term", false, "[-1 2; -2 -1]", "[0 0; 0 0]", INFINITY, 0, 0, 1, NULL},
    {"all-zero", false, "0", "0", 0, 0, 0, 0, "s = 0"},
    {"zero-frequency", false, "-1", "-1", INFINITY, 0, 0, 1, NULL},
    {"zero-frequency-turning", false, "[-1 0; 0 -1]", "[.6 .8; -.8 .6]", INFINITY, 0, 0, 1, NULL},
    {"zero-frequency-loop", true, "1", "[1 1]", INFINITY, 0, 0, 1, NULL},
    {"jordan", false, "[0 1 0; 0 0 1; 0 0 0]", "[-1 0 0; 0 -1 0; 0 0 -1]", G_PI_2, 1, 0, 1, "is 3"},
    {"hidden-jordan", false, "[1 1; -1 -1]", "[-1 0; 0 -1]", G_PI_2, 1, 0, 1, "is 2"},
    {"one-frequency", false, "[0 0; 0 0]", "[-.6 .8; -.8 -.6]", 0.6435011087932844, 2, 0, 1, NULL},
    {"leaves-right", false, "[0 1; 0 0]", "[0 0; -1 0]", 0, 1, 2, 0, "to the right"},
    {"leaves-right-loop", true, "1", "[1 0 0]", 0, 1, 2, 0, "to the right"},
    {"leaves-left", false, "[0 1; -2 0]", "[0 0; 1 0]", 0, 2, 0, 1, "to the left"},
    {"leaves-left-loop", true, "-1", "[1 0 2]", 0, 2, 0, 1, "to the left"},
    {"starts-touching", false, "[0 1; -1 -1]", "[0 0; 0 1]", 0, 1, 0, 1, "touch"},
    {"starts-touching-loop", true, "[-1 0]", "[1 1 1]", 0, 1, 0, 1, "touch"},
    {"touch-loop", true, "[1 0]", "[1 1 1]", G_PI, 1, 0, 2, "touch"},
    {"through-origin", false, "1", "-1", 0, 0, 0, 0, "At τ = 1.0000 s, a real root"},
    {"double-at-origin", true, "-1", "[1 0 1]", 0, 1, 0, 0, "s = 0"},
    {"consensus", false, "[0 0 0; 0 0 0; 0 0 0]", "[-2 1 1; 1 -2 1; 1 1 -2]", 0, 1, 0, 0, "s = 0"},
    {"oscillator", false, "[0 2; -2 0]", "[0 0; 0 0]", 0, 0, 0, 0, "ω = 2.0000 rad/s for every"},
    {"common-pair", true, "[1 0 4]", "[1 0 4 0]", 0, 1, 0, 0, "ω = 2.0000 rad/s for every"},
    {"common-pair-and-origin", true, "[-1 -1 -2 -2]", "[1 1 3 2 2]", 0, 1, 0, 0, "ω = 1.4142"},
    {"common-origin", true, "[1 0]", "[1 0 0]", 0, 1, 0, 0, "s = 0"},
    {"common-unstable", true, "[1 -1]", "[1 -1 0]", 0, 1, 1, 0, "share an unstable root"},
    {"common-stable", true, "[1 1]", "[1 1 0]", G_PI_2, 1, 0, 1, NULL},
    {"open-loop", true, "0", "[1 1]", INFINITY, 0, 0, 1, NULL},
    {"stiff", false, "[-1e9 1; 1e-9 0]", "[0 0; 0 -1e-3]", 1e3 * G_PI_2, 1, 0, 1, NULL},
    {"tiny", false, "0", "-1e-50", 1e50 * G_PI_2, 1, 0, 1, NULL},
    {"huge", true, "1e50", "[1e-50 0]", 1e-100 * G_PI_2, 1, 0, 1, NULL},
};

static void special_case(const void *data) {
    const Special *c = data;
    DelaySystem system;
    g_assert_true((c->is_loop ? system_parse_loop : system_parse_matrices)(c->first, c->second,
                                                                           &system, NULL));
    g_autofree Solution *s = solved(&system, 5);
    assert_close(s->tau_max_s, c->tau_max_s, 1e-8, 0);
    g_assert_cmpint(s->crossing_count, ==, c->crossings);
    g_assert_cmpint(s->stairs[0].unstable_roots, ==, c->first_unstable);
    g_assert_cmpint(s->interval_count, ==, c->intervals);
    g_autoptr(GString) notes = g_string_new(NULL);
    for (int i = 0; i < s->note_count; i++)
        g_string_append(notes, s->notes[i].text);
    if (c->note)
        assert_contains(notes->str, c->note);
    else
        g_assert_cmpstr(notes->str, ==, "");
}

static void motor_loop(JsonObject *reference) {
    Params params = reference_params(reference);
    Analysis a = analyze(&params);
    DelaySystem system = {.is_loop = true};
    loop_polynomials(&a.loop, &system.num, &system.den);
    g_autofree Solution *s = solved(&system, a.delays.total_s);
    assert_close(s->tau_max_s, a.tau_max_s, 1e-9, 0);
    g_assert_cmpint(s->crossing_count, ==, a.crossovers.count);
    g_assert_cmpint(s->interval_count && s->intervals[s->interval_count - 1].to_s > s->horizon_s,
                    ==, a.stable);
}

static DelaySystem as_matrices(const DelaySystem *loop) {
    int n = loop->den.degree;
    DelaySystem system = {.a0.size = n, .a1.size = n};
    for (int i = 0; i < n; i++) {
        system.a0.at[n - 1][i] = -loop->den.c[i] / loop->den.c[n];
        system.a1.at[n - 1][i] = i <= loop->num.degree ? -loop->num.c[i] / loop->den.c[n] : 0;
        if (i > 0)
            system.a0.at[i - 1][i] = 1;
    }
    return system;
}

static void random_drives_agree_in_both_forms(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 60; trial++) {
        Params params = random_drive(rand);
        Analysis a = analyze(&params);
        DelaySystem loop = {.is_loop = true};
        loop_polynomials(&a.loop, &loop.num, &loop.den);
        DelaySystem matrices = as_matrices(&loop);
        g_autofree Solution *first = solved(&loop, 0), *second = solved(&matrices, 0);
        assert_close(first->tau_max_s, a.tau_max_s, 1e-9, 0);
        assert_close(second->tau_max_s, a.tau_max_s, 1e-8, 0);
        g_assert_cmpint(second->crossing_count, ==, a.crossovers.count);
    }
}

static DelaySystem random_system(GRand *rand, int n) {
    DelaySystem system = {.a0.size = n, .a1.size = n};
    double damping = g_rand_double_range(rand, 0, 1.2);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            system.a0.at[i][j] = g_rand_double_range(rand, -1, 1) - (i == j) * damping;
            system.a1.at[i][j] = g_rand_double_range(rand, -1, 1) - (i == j) * damping;
        }
    return system;
}

static void random_counts_match_the_argument_principle(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 80; trial++) {
        DelaySystem system = random_system(rand, trial == 0 ? 10 : 1 + trial % 4);
        g_autofree Solution *s = solved(&system, 20);
        assert_counts_hold(&system, s);

        QuasiPoly q = system_characteristic(&system);
        for (const SystemCrossing *c = s->crossings; c < s->crossings + s->crossing_count; c++) {
            double complex sum = 0, z = cexp(-c->omega_rad_s * c->delay_s * I);
            double size = 0;
            for (int k = q.highest; k >= 0; k--) {
                sum = sum * z + poly_on_axis(&q.p[k], c->omega_rad_s);
                size += poly_size_at(&q.p[k], c->omega_rad_s);
            }
            assert_close(cabs(sum) / size, 0, 0, 1e-12);
        }
    }
}

/* Changes the state so that x_i becomes x_i + factor x_j. */
static void shear(SystemMatrix *m, int i, int j, double factor) {
    for (int k = 0; k < m->size; k++)
        m->at[i][k] += factor * m->at[j][k];
    for (int k = 0; k < m->size; k++)
        m->at[k][j] -= factor * m->at[k][i];
}

/* Copies of a 2×2 system, each driving the next if `chained`, in states that hide the fact. */
static DelaySystem hidden_copies(GRand *rand, const DelaySystem *one, int copies, bool chained) {
    int n = 2 * copies;
    DelaySystem all = {.a0.size = n, .a1.size = n};
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            all.a0.at[i][j] = i / 2 == j / 2 ? one->a0.at[i % 2][j % 2] : chained && j == i + 2;
            all.a1.at[i][j] = i / 2 == j / 2 ? one->a1.at[i % 2][j % 2] : 0;
        }
    for (int k = 0; k < 2 * n; k++) {
        int i = k % n, j = (i + g_rand_int_range(rand, 1, n)) % n;
        double factor = g_rand_double_range(rand, -0.7, 0.7);
        shear(&all.a0, i, j, factor);
        shear(&all.a1, i, j, factor);
    }
    return all;
}

static void hidden_copies_cross_together(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 24; trial++) {
        DelaySystem one = random_system(rand, 2);
        if (trial % 3 == 0)
            g_assert_true(system_parse_matrices("[0 1; -1 -1]", "[0 0; 0 -1]", &one, NULL));
        int copies = trial < 4 ? 4 : 2 + trial / 2 % 2;
        DelaySystem all = hidden_copies(rand, &one, copies, trial % 2);
        g_autofree Solution *expected = solved(&one, 10), *s = solved(&all, 10);
        assert_close(s->tau_max_s, expected->tau_max_s, 1e-6, 0);
        g_assert_cmpint(s->interval_count, ==, expected->interval_count);
        g_assert_cmpint(s->crossing_count, ==, expected->crossing_count);
        for (int i = 0; i < s->crossing_count; i++) {
            assert_close(s->crossings[i].delay_s, expected->crossings[i].delay_s, 1e-6, 0);
            g_assert_cmpint(s->crossings[i].multiplicity, ==, copies);
        }
    }
}

static void default_horizon_shows_every_window(void) {
    DelaySystem system;
    g_assert_true(system_parse_loop("0.1", "[1 0.01 1]", &system, NULL));
    g_autofree Solution *chosen = solved(&system, 0), *far = solved(&system, 1e12);
    g_assert_cmpint(chosen->interval_count, >, 3);
    g_assert_cmpint(chosen->interval_count, ==, far->interval_count);
    assert_counts_hold(&system, chosen);
}

static void lost_precision_is_admitted(void) {
    DelaySystem system;
    g_autofree Solution *s = g_new(Solution, 1);
    g_assert_true(system_parse_matrices("[-1e15 1; 1 0]", "[0 0; 0 -1e-3]", &system, NULL));
    g_assert_true(system_solve(&system, 0, NULL, s, NULL));
    g_assert_true(s->uncertain);
    assert_contains(s->notes[0].text, "uncertain");
    g_assert_true(system_parse_loop("1e60", "[1e-60 1e60 1e-60 1]", &system, NULL));
    g_assert_true(system_solve(&system, 0, NULL, s, NULL));
    g_assert_true(s->uncertain);
}

static void cancelled_solve_fails(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_autofree Solution *s = g_new(Solution, 1);
    DelaySystem system = random_system(rand, 10);
    g_cancellable_cancel(cancellable);
    g_assert_false(system_solve(&system, 0, cancellable, s, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(specials); i++) {
        g_autofree char *path = g_strconcat("/solution/special/", specials[i].name, NULL);
        g_test_add_data_func(path, &specials[i], special_case);
    }
    add_reference_tests("/solution/motor", "loops.json", motor_loop);
    g_test_add_func("/solution/drives", random_drives_agree_in_both_forms);
    g_test_add_func("/solution/counts", random_counts_match_the_argument_principle);
    g_test_add_func("/solution/copies", hidden_copies_cross_together);
    g_test_add_func("/solution/horizon", default_horizon_shows_every_window);
    g_test_add_func("/solution/uncertain", lost_precision_is_admitted);
    g_test_add_func("/solution/cancel", cancelled_solve_fails);
    return g_test_run();
}
