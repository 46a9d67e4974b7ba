/* The gain schedule, from the table to the compiled headers around the nonlinear motor. */
#include "design/schedule-run.h"
#include "firmware.h"
#include "io/export.h"
#include "support/support.h"

enum { POINTS = 851 };

static Params scheduled(Schedule *schedule) {
    Params p = params_default();
    p.export.schedule_points = DEFAULT_SCHEDULE_POINTS;
    g_assert_true(schedule_design(&p, NULL, schedule, NULL));
    return p;
}

static void gains_rise_with_speed(void) {
    Schedule s;
    Params p = scheduled(&s);
    assert_close(s.points[s.count - 1].ki / s.points[0].ki, 2.4, 0, 0.05);
    p.sensor.type = SENSOR_ENCODER;
    g_assert_true(schedule_design(&p, NULL, &s, NULL));
    assert_contains(schedule_why_flat(&p, &s), "encoder");
}

static void meets_the_goal_between_points(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (int i = 0; i < 20; i++) {
        Params p = random_drive(rand);
        p.export.schedule_points = 2 + i % 7;
        Schedule s;
        g_assert_true(schedule_design(&p, NULL, &s, NULL));
        for (int j = 0; j < 100; j++) {
            double speed = random_log(rand, p.goal.speed_min_rad_s, p.goal.speed_max_rad_s);
            g_assert_true(schedule_check_point(&p, schedule_at(&s, speed)).met);
        }
    }
}

static double load_error_sum(const Params *p, const DriveController *pi) {
    DrivePoint points[POINTS];
    DriveExperiment load = {STEP_LOAD, 0, 0.6, pi};
    g_assert_cmpuint(drive_simulate(p, &load, POINTS, points, NULL, NULL), ==, POINTS);
    double sum = 0;
    for (int i = 0; i < POINTS; i++)
        sum += fabs(points[i].speed_rad_s - points[i].setpoint_rad_s);
    return sum;
}

static void runs_the_drive(const void *target) {
    Schedule s;
    Params p = scheduled(&s), fixed = schedule_params(&p, s.fixed);
    ScheduledLaw law = scheduled_law_of(&p, &s);
    DriveController pi = firmware_load(&p, target), model = scheduled_law_controller(&law);
    DrivePoint actual[POINTS], expected[POINTS];
    g_assert_cmpuint(schedule_run(&p, &pi, 0.85, POINTS, actual, NULL, NULL), ==, POINTS);
    g_assert_cmpuint(schedule_run(&p, &model, 0.85, POINTS, expected, NULL, NULL), ==, POINTS);
    for (int i = 0; i < POINTS; i++)
        assert_close(actual[i].speed_rad_s, expected[i].speed_rad_s, 1e-3, 0);
    for (int i = 245; i < POINTS; i += 200)
        assert_close(actual[i].speed_rad_s, actual[i].setpoint_rad_s, 0.01, 0);
    g_assert_cmpfloat(load_error_sum(&p, &pi), <, 0.6 * load_error_sum(&fixed, NULL));
}

/* Under a standing error the output moves by the integral's step alone, as k_p changes. */
static void is_bumpless(const void *target) {
    Schedule s;
    Params p = scheduled(&s);
    p.filter.cutoff_rad_s = 2 / p.drive.sample_time_s; /* the mean of two samples */
    g_assert_true(schedule_design(&p, NULL, &s, NULL));
    DriveController pi = firmware_load(&p, target);
    pi.start(pi.data, 100, 0.2);
    double last = pi.step(pi.data, 120, 100);
    for (int i = 0; i < 5; i++) {
        double filtered = 150 + 100 * i, before = i ? filtered - 100 : 100;
        double output = pi.step(pi.data, filtered + 20, filtered + 50);
        assert_close(output - last, schedule_at(&s, before).ki * 20e-3, 1e-3, 0);
        last = output;
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 100000; i++) {
        double reach = i % 1000 < 500 ? 700 : 30000;
        double output = pi.step(pi.data, g_rand_double_range(rand, -reach, reach),
                                g_rand_double_range(rand, -reach, reach));
        g_assert_true(output >= 0 && output <= 1);
    }
}

static void other_targets_refuse(void) {
    g_autoptr(Project) project = project_new();
    project->params.export.schedule_points = 4;
    g_autoptr(GError) error = NULL;
    g_assert_null(export_header(project, &(ExportOptions){.target = "cmsis-f32"}, NULL, &error));
    assert_contains(error->message, "gain schedule");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/schedule/rises", gains_rise_with_speed);
    g_test_add_data_func("/schedule/c-float/drive", "c-float", runs_the_drive);
    g_test_add_data_func("/schedule/c-fixed/drive", "c-fixed", runs_the_drive);
    g_test_add_data_func("/schedule/c-float/bumpless", "c-float", is_bumpless);
    g_test_add_data_func("/schedule/c-fixed/bumpless", "c-fixed", is_bumpless);
    g_test_add_func("/schedule/refusal", other_targets_refuse);
    g_test_add_func("/schedule/between", meets_the_goal_between_points);
    return g_test_run();
}
