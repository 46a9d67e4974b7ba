#include "design/thin.h"
#include "io/project.h"
#include "support/support.h"

enum { ROWS = 100000, STEP_ROWS = 20011 };

static Recording *steps(bool has_input, bool has_setpoint) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    Recording *log = recording_new(ROWS, has_input, has_setpoint);
    for (size_t i = 0; i < ROWS; i++) {
        double level = 0.1 * (double)(i / STEP_ROWS % 3);
        log->time_s[i] = 17 + 1e-3 * ((double)i + g_rand_double_range(rand, 0, 0.5));
        log->speed[i] = g_rand_double_range(rand, -1, 1) * random_log(rand, 1e-30, 1e30);
        if (has_input)
            log->input[i] = level;
        if (has_setpoint)
            log->setpoint[i] = 3 * level;
    }
    return log;
}

static void test_round_trip(void) {
    for (int layout = 0; layout < 4; layout++) {
        g_autoptr(Recording) log = steps(layout & 1, layout & 2);
        log->speed_scale_rad_s = layout ? RAD_S_PER_RPM : NAN;
        g_strlcpy(log->speed_unit, "<1/µs>", sizeof log->speed_unit);
        g_autoptr(Project) project = project_new();
        project_set_log(project, log, "logs/a&b\x01.csv", layout ? 20.1 : NAN, INFINITY);
        g_assert_cmpstr(project->log.name, ==, "a&b?.csv");
        g_autofree char *xml = project_to_xml(project);
        g_autoptr(Project) reread = project_parse(xml, strlen(xml), NULL, NULL);
        g_assert_true(project_equal(project, reread));
        reread->log.recording->speed[7] = nextafter(reread->log.recording->speed[7], 0);
        g_assert_false(project_equal(project, reread));
    }
}

static void test_copies_share_the_rows(void) {
    g_autoptr(Recording) log = steps(true, false);
    g_autoptr(Project) project = project_new();
    project_set_log(project, log, "a.csv", NAN, NAN);
    g_autoptr(Project) copy = project_copy(project);
    g_assert_true(copy->log.recording == project->log.recording);
    project_set_log(copy, copy->log.recording, copy->log.name, 20, 30);
    g_assert_true(copy->log.recording == project->log.recording);
    g_assert_false(project_equal(copy, project));
    project_set_log(copy, NULL, NULL, NAN, NAN);
    g_autoptr(Project) defaults = project_new();
    g_assert_true(project_equal(copy, defaults));
}

static void test_keeps_steps_and_transients(void) {
    g_autoptr(Recording) log = steps(true, false);
    g_autoptr(Recording) thin = recording_thin(log, 2000, -INFINITY, INFINITY);
    g_assert_cmpuint(thin->count, <=, 2000);
    g_assert_cmpuint(thin->count, >, 1900);
    size_t kept = 0;
    for (size_t i = 0; i < ROWS; i++) {
        bool is_kept = thin->time_s[kept] == log->time_s[i];
        g_assert_true(is_kept || (i + 1 < STEP_ROWS) || (i + 1) % STEP_ROWS > 20);
        if (is_kept)
            g_assert_cmpfloat(thin->speed[kept++], ==, log->speed[i]);
        g_assert_cmpfloat(thin->input[kept - 1], ==, log->input[i]);
    }
    g_assert_cmpuint(kept, ==, thin->count);
}

static double input_area(const Recording *log) {
    double area = 0;
    for (size_t i = 1; i < log->count; i++)
        area += log->input[i - 1] * (log->time_s[i] - log->time_s[i - 1]);
    return area;
}

static void test_a_ramp_is_not_delayed(void) {
    g_autoptr(Recording) log = steps(true, false);
    memcpy(log->input, log->time_s, ROWS * sizeof *log->input);
    g_autoptr(Recording) thin = recording_thin(log, 1000, 30, 40);
    g_assert_cmpfloat_with_epsilon(input_area(thin), input_area(log), 1e-8);
    size_t inside = 0;
    for (size_t i = 0; i < thin->count; i++)
        inside += thin->time_s[i] >= 30 && thin->time_s[i] <= 40;
    g_assert_cmpuint(inside, >, 600);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project-log/round-trip", test_round_trip);
    g_test_add_func("/project-log/copies-share-the-rows", test_copies_share_the_rows);
    g_test_add_func("/project-log/keeps-steps-and-transients", test_keeps_steps_and_transients);
    g_test_add_func("/project-log/a-ramp-is-not-delayed", test_a_ramp_is_not_delayed);
    return g_test_run();
}
