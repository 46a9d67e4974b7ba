#include "delay/system.h"
#include "support/support.h"

static void pasted_matrices_are_read(void) {
    static const char *const texts[] = {
        "[1 -2; 0.5 4000]",
        "[1,-2;.5,4e3]",
        "1 -2; 1/2 +4E+3",
        "A0 = [1, -2;\r\n      0.5, 4000;];  % the plant\r\n",
        "\xEF\xBB\xBF[1\xC2\xA0−2\n0.5\t4000]",
        ">> A = [1 ...\n -2; 0.5 ... \n 4000]",
        "A =\n\n   1.0e+03 *\n\n    0.0010   -0.0020\n    0.0005    4.0000\n\n",
        "A =\n\n  Column 1\n\n  1\n  0.5\n\n  Column 2\n\n  -2\n  4000\n",
        "[[1, -2], [0.5, 4000],]",
        "a0 = np.array([[1, -2],  # first\n  [0.5, 4000]])",
        "array([[ 1.e+00, -2.e+00],\n       [ 5.e-01,  4.e+03]], dtype=float32)",
        "numpy.array([[1,-2],[0.5,4000]], dtype=np.float64)",
        "[[ 1.  -2. ]\n [ 0.5\n  4000. ]]",
        "np.matrix('1 -2; 0.5 4000')",
    };
    static const double expected[2][2] = {{1, -2}, {0.5, 4000}};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        DelaySystem system;
        g_autoptr(GError) error = NULL;
        if (!system_parse_matrices(texts[i], texts[0], &system, &error))
            g_error("%s: %s", texts[i], error->message);
        g_assert_cmpint(system.a0.size, ==, 2);
        for (int k = 0; k < 4; k++)
            assert_close(system.a0.at[k / 2][k % 2], expected[k / 2][k % 2], 1e-15, 0);
    }
}

static void polynomials_are_read(void) {
    static const char *const texts[] = {"[1 2 3]", "1,2,3",       "[0 0 1 2 3]",
                                        "[1;2;3]", "[1, 2,\n 3]", "np.array([1., 2., 3.])"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        DelaySystem system;
        g_assert_true(system_parse_loop("-7", texts[i], &system, NULL));
        g_assert_true(system.num.degree == 0 && system.num.c[0] == -7 && system.den.degree == 2);
        g_assert_true(system.den.c[0] == 3 && system.den.c[1] == 2 && system.den.c[2] == 1);
    }
}

static void bad_systems_are_refused(void) {
    static const struct {
        bool is_loop;
        const char *first, *second, *reason;
    } cases[] = {
        {false, "[1 2; 3]", "1", "A0: The matrix is ragged"},
        {false, "1", "[1 2]", "A1: The matrix is 1×2"},
        {false, "[1 2; 3 4]", "1", "do not match"},
        {false, "[1 - 2; 3 4]", "1", "a sum"},
        {false, "[1-2]", "1", "a sum"},
        {false, "[1,5 2,5; 3,5 4,5]", "1", "decimal comma"},
        {false, "-0,5", "1", "decimal comma"},
        {false, "[NaN]", "1", "not finite"},
        {false, "[-np.inf]", "1", "not finite"},
        {false, "1e999", "1", "not finite"},
        {false, "1/0", "1", "not finite"},
        {false, "1e-999", "1", "out of range"},
        {false, "[1+2i]", "1", "complex"},
        {false, "[1.0000 + 2.0000i]", "1", "complex"},
        {false, "[[1.+0.j]]", "1", "complex"},
        {false, "[1 2; 3 4]'", "1", "Unexpected text"},
        {false, "[[1, ..., 2]]", "1", "left out"},
        {false, "[1 2; 3 4", "1", "brackets"},
        {false, "[[[1]]]", "1", "brackets"},
        {false, "[1,,2]", "1", "missing"},
        {false, "0x10", "1", "not a number"},
        {false, "50%", "1", "not a number"},
        {false, "\xFF", "1", "not a number"},
        {false, "[]", "1", "no numbers"},
        {false, "", "1", "no numbers"},
        {true, "[1 1]", "[2 1]", "neutral"},
        {true, "[1 1 1]", "[0 2 1]", "improper"},
        {true, "1", "[0 0]", "denominator is zero"},
        {true, "1", "[1 0,5 2]", "decimal comma"},
        {true, "1", "[1 2; 3 4]", "one row"},
        {true, "1", "[1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1]", "too large"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        DelaySystem system;
        g_autoptr(GError) error = NULL;
        if ((cases[i].is_loop ? system_parse_loop : system_parse_matrices)(
                cases[i].first, cases[i].second, &system, &error))
            g_error("“%s” was accepted", cases[i].first);
        assert_contains(error->message, cases[i].reason);
    }
}

static void oversized_matrix_is_refused(void) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 11; i++)
        g_string_append(text, "1 2 3 4 5 6 7 8 9 10 11\n");
    DelaySystem system;
    g_autoptr(GError) error = NULL;
    g_assert_false(system_parse_matrices(text->str, text->str, &system, &error));
    assert_contains(error->message, "11×11");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/notation/matrices", pasted_matrices_are_read);
    g_test_add_func("/notation/polynomials", polynomials_are_read);
    g_test_add_func("/notation/refusals", bad_systems_are_refused);
    g_test_add_func("/notation/oversized", oversized_matrix_is_refused);
    return g_test_run();
}
