/* What is accepted is a finite system of an allowed size. */
#include "delay/system.h"
#include "fuzz.h"

/* A bar parts the two matrices, or the two polynomials. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    char *bar = strchr(text, '|');
    const char *second = bar ? bar + 1 : text;
    if (bar)
        *bar = '\0';
    for (int as_loop = 0; as_loop < 2; as_loop++) {
        DelaySystem system;
        g_autoptr(GError) error = NULL;
        if (!(as_loop ? system_parse_loop : system_parse_matrices)(text, second, &system, &error)) {
            assert_explained(error);
        } else if (as_loop) {
            g_assert_true(system.num.degree < system.den.degree &&
                          system.den.degree <= SYSTEM_MAX_LOOP_ORDER);
            g_assert_true(isfinite(poly_size_at(&system.num, 1) + poly_size_at(&system.den, 1)));
        } else {
            g_assert_true(system.a0.size == system.a1.size && system.a0.size <= SYSTEM_MAX_SIZE);
            for (int i = 0; i < system.a0.size; i++)
                for (int j = 0; j < system.a0.size; j++)
                    g_assert_true(isfinite(system.a0.at[i][j] + system.a1.at[i][j]));
        }
    }
    return 0;
}
