#include "design/gain-map.h"
#include "design/tune.h"
#include "loop/analysis.h"
#include "support/support.h"

static Params params_at(const GainMap *map, Params params, size_t cell) {
    size_t column = cell / map->points, row = cell % map->points;
    params.controller.kp = gain_span_at(map->area.kp, (double)column, map->points);
    params.controller.ki = gain_span_at(map->area.ki, (double)row, map->points);
    return params;
}

static void cells_agree_with_the_analysis(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int drive = 0; drive < 20; drive++) {
        Params params = random_drive(rand);
        g_autoptr(GainMap) map =
            gain_map_new(&params, gain_area(&params, NAN, NAN), 100, false, NULL);
        for (size_t i = 0; i < map->points * map->points; i += 331) {
            Params at = params_at(map, params, i);
            Analysis analysis = analyze(&at);
            assert_close(map->cells[i].tau_max_s, analysis.tau_max_s, 1e-12, 0);
            g_assert_cmpint(map->cells[i].stable, ==, analysis.stable);
            at.operating.speed_rad_s = at.goal.speed_min_rad_s;
            g_assert_cmpint(map->cells[i].stable_at_lowest, ==, analyze(&at).stable);
        }
    }
}

static void the_goal_agrees_with_its_check(void) {
    Params params = params_default();
    g_autoptr(GainMap) map = gain_map_new(&params, gain_area(&params, NAN, NAN), 20, true, NULL);
    int met = 0;
    for (size_t i = 0; i < map->points * map->points; i++) {
        Params at = params_at(map, params, i);
        GoalCheck check = goal_check(&at);
        met += check.met;
        if (!is_close(check.peak_sensitivity, params.goal.max_sensitivity, 0.002, 0))
            g_assert_cmpint(map->cells[i].meets_goal, ==, check.met);
    }
    g_assert_cmpint(met, >, 40);
}

static void the_area_holds_the_design_and_keeps_still(void) {
    Params params = params_default();
    GainArea area = gain_area(&params, NAN, NAN);
    params.controller.kp = area.kp.most;
    params.controller.ki = 10 * area.ki.most;
    GainArea moved = gain_area(&params, NAN, NAN);
    g_assert_true(moved.kp.least == area.kp.least && moved.kp.most == area.kp.most);
    g_assert_cmpfloat(moved.ki.most, >, params.controller.ki);
    g_assert_cmpfloat(gain_area(&params, 1e-9, 1e-9).kp.least, <, 1e-9);
}

static void it_can_be_cancelled(void) {
    Params params = params_default();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(gain_map_new(&params, gain_area(&params, NAN, NAN), 200, true, cancellable));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/gain-map/cells", cells_agree_with_the_analysis);
    g_test_add_func("/gain-map/goal", the_goal_agrees_with_its_check);
    g_test_add_func("/gain-map/area", the_area_holds_the_design_and_keeps_still);
    g_test_add_func("/gain-map/cancel", it_can_be_cancelled);
    return g_test_run();
}
