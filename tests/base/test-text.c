#include "base/excerpt.h"
#include "base/nearest.h"
#include "support/support.h"

static void test_nearest(void) {
    static const char *const names[] = {"motor.resistance", "tolerance.resistance", "motor.kt",
                                        "controller.kp", NULL};
    g_assert_cmpstr(nearest_name("motor.resistence", names), ==, "motor.resistance");
    g_assert_cmpstr(nearest_name("tolerence.resistance", names), ==, "tolerance.resistance");
    g_assert_cmpstr(nearest_name("KP", names), ==, "controller.kp");
    g_assert_cmpstr(nearest_name("motor.kp", names), ==, "controller.kp");
    g_assert_cmpstr(nearest_name("tolerance.magnet", names), ==, "tolerance.resistance");
    g_autofree char *long_name = g_strnfill(10000, 'x');
    g_assert_nonnull(nearest_name(long_name, names));
    g_assert_nonnull(nearest_name("", names));
}

static void test_excerpt(void) {
    Excerpt shown = excerpt(" a\nb\x1b\xff ");
    g_assert_cmpstr(shown.text, ==, "a b \ufffd");
    g_autoptr(GString) wide = g_string_new(NULL);
    for (int i = 0; i < 100; i++)
        g_string_append(wide, "🙂");
    shown = excerpt(wide->str);
    g_assert_true(g_utf8_validate(shown.text, -1, NULL));
    g_assert_true(g_str_has_suffix(shown.text, "🙂…"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/nearest", test_nearest);
    g_test_add_func("/text/excerpt", test_excerpt);
    return g_test_run();
}
