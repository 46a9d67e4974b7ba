#include "design/fit.h"
#include "support/support.h"

/* Rows 1 ms apart, unless jittered. */
static Recording *blank(size_t count, double jitter, GRand *rand) {
    Recording *log = recording_new(count, true, false);
    for (size_t i = 0; i < count; i++) {
        log->time_s[i] = 1e-3 * ((double)i + (jitter > 0 ? jitter * g_rand_double(rand) : 0));
        log->input[i] = log->speed[i] = 0;
    }
    return log;
}

static void hold(Recording *log, size_t from, double input) {
    for (size_t i = from; i < log->count; i++)
        log->input[i] = input;
}

static void add_step(Recording *log, size_t row, double change, double lag_s, double delay_s) {
    for (size_t i = row; i < log->count; i++)
        log->speed[i] -=
            change * expm1(-fmax(log->time_s[i] - log->time_s[row] - delay_s, 0) / lag_s);
}

/* By superposing steps, which is not how the fit computes it. */
static void respond(Recording *log, double gain, double lag_s, double delay_s, double offset) {
    for (size_t i = 0; i < log->count; i++)
        log->speed[i] = gain * log->input[0] + offset;
    for (size_t i = 1; i < log->count; i++)
        if (log->input[i] != log->input[i - 1])
            add_step(log, i, gain * (log->input[i] - log->input[i - 1]), lag_s, delay_s);
}

static void add_noise(Recording *log, GRand *rand, double deviation, double memory) {
    double noise = 0;
    for (size_t i = 0; i < log->count; i++) {
        noise = memory * noise + sqrt(3 * (1 - memory * memory)) * g_rand_double_range(rand, -1, 1);
        log->speed[i] += deviation * noise;
    }
}

static Recording *one_step(double lag_s, double delay_s) {
    Recording *log = blank(400, 0, NULL);
    hold(log, 100, 2);
    respond(log, 50, lag_s, delay_s, 7);
    return log;
}

static Fit *fit_all(Recording *log) {
    g_autoptr(GError) error = NULL;
    Fit *fit = fit_recording(log, -INFINITY, INFINITY, NULL, &error);
    g_assert_no_error(error);
    return fit;
}

static void assert_warns(const Fit *fit, const char *words) {
    g_autofree char *all = g_strjoinv("\n", fit->warnings);
    assert_contains(all, words);
}

static void assert_refused(Recording *log, double from_s, const char *words) {
    g_autoptr(GError) error = NULL;
    g_assert_null(fit_recording(log, from_s, INFINITY, NULL, &error));
    assert_contains(error->message, words);
}

static void clean_step_is_exact(void) {
    g_autoptr(Recording) log = one_step(0.02, 0.0034);
    g_autoptr(Fit) fit = fit_all(log);
    assert_close(fit->gain.value, 50, 1e-6, 0);
    assert_close(fit->time_constant_s.value, 0.02, 1e-6, 0);
    assert_close(fit->delay_s.value, 0.0034, 1e-6, 0);
    assert_close(fit->offset.value, 7, 1e-5, 0);
    assert_close(fit->fit_percent, 100, 1e-6, 0);
    g_assert_cmpint(fit->quality, ==, FIT_GOOD);
    g_assert_null(fit->warnings[0]);
    assert_contains(fit->limits[0], "resistance");
    g_assert_cmpstr(fit_line(fit, 1).value, ==, "20.0 ms");
}

static void shape_input(Recording *log, GRand *rand, int shape) {
    double level = 0;
    for (size_t i = 0; i < log->count; i++) {
        double turns = (double)i / 170;
        if (shape == 0 && g_rand_double(rand) < 0.1)
            level = 1 - level;
        else if (shape == 1)
            level = fmod(turns, 1) > 0.5;
        else if (shape == 2)
            level = 0.5 * sin(turns * turns * 5);
        else if (shape == 3 && i % 120 == 60)
            level = (double)(i / 120 % 2) + 0.3 * g_rand_double(rand) - 0.5;
        log->input[i] = level;
    }
}

static void any_input_and_uneven_sampling(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 24; i++) {
        g_autoptr(Recording) log = blank(600, 0.8, rand);
        shape_input(log, rand, i % 4);
        double gain = random_log(rand, 1e-3, 1e4), lag_s = random_log(rand, 0.003, 0.06);
        double delay_s = random_log(rand, 1e-4, 0.07);
        respond(log, gain, lag_s, delay_s, 20 * gain);
        add_noise(log, rand, 0.005 * gain, 0);
        g_autoptr(Fit) fit = fit_all(log);
        assert_close(fit->gain.value, gain, 0.02, 0);
        assert_close(fit->time_constant_s.value, lag_s, 0.04, 0);
        assert_close(fit->delay_s.value, delay_s, 0, 1e-3);
        g_assert_cmpstr(fit->warnings[0], ==, NULL);
    }
}

/* Taken as white, this noise would give errors three times too small. */
static void errors_match_the_scatter(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    double gain = 0, lag = 0, delay = 0, runs = 30;
    for (int i = 0; i < runs; i++) {
        g_autoptr(Recording) log = one_step(0.02, 0.0054);
        add_noise(log, rand, 1, 0.8);
        g_autoptr(Fit) fit = fit_all(log);
        gain += pow((fit->gain.value - 50) / fit->gain.error, 2) / runs;
        lag += pow((fit->time_constant_s.value - 0.02) / fit->time_constant_s.error, 2) / runs;
        delay += pow((fit->delay_s.value - 0.0054) / fit->delay_s.error, 2) / runs;
    }
    assert_close(sqrt(gain), 1, 0, 0.4);
    assert_close(sqrt(lag), 1, 0, 0.4);
    assert_close(sqrt(delay), 1, 0, 0.4);
}

static void spikes_at_a_coarse_step_are_flagged(void) {
    g_autoptr(Recording) log = one_step(0.004, 0);
    for (size_t i = 0; i < log->count; i++)
        log->speed[i] = 6 * round(log->speed[i] / 6);
    log->speed[100] = 150;
    log->speed[101] = 155;
    g_autoptr(Fit) fit = fit_all(log);
    assert_close(fit->time_constant_s.value, 0.004, 0.1, 0);
    g_assert_true(fit->outliers == 2 && fit->outlier[100] && fit->outlier[101]);
    assert_warns(fit, "2 spikes");
}

static void long_glitch_is_left_out(void) {
    g_autoptr(Recording) log = one_step(0.02, 0.003);
    for (size_t i = 300; i < 308; i++)
        log->speed[i] = 65535;
    g_autoptr(Fit) fit = fit_all(log);
    assert_close(fit->time_constant_s.value, 0.02, 1e-3, 0);
    g_assert_cmpuint(fit->outliers, ==, 8);
}

static void unequal_steps_and_gaps_are_named(void) {
    g_autoptr(Recording) log = blank(600, 0, NULL);
    for (size_t i = 303; i < log->count; i++)
        log->time_s[i] += 0.01;
    hold(log, 100, 1);
    hold(log, 300, 2);
    add_step(log, 100, 20, 0.005, 0.002);
    add_step(log, 300, 14, 0.005, 0.002);
    g_autoptr(Fit) fit = fit_all(log);
    assert_warns(fit, "from 14.0 to 20.0");
    assert_warns(fit, "missing during steps (1 of 2)");
    g_assert_cmpint(fit->quality, ==, FIT_FAIR);

    g_autoptr(Fit) part = fit_recording(log, 0.05, 0.25, NULL, NULL);
    g_assert_true(part->first == 50 && part->count == 201 && !part->warnings[0]);
    assert_close(part->gain.value, 20, 1e-6, 0);
}

static void coasting_is_named(void) {
    for (int slower = 3; slower < 30; slower *= 3) {
        g_autoptr(Recording) log = blank(900, 0, NULL);
        hold(log, 50, 5);
        hold(log, 300, 0);
        add_step(log, 50, 4, 0.005, 0.001);
        add_step(log, 300, -4, slower * 0.005, 0.001);
        g_autoptr(Fit) fit = fit_all(log);
        assert_warns(fit, "coast");
    }
}

static void log_that_starts_at_its_step(void) {
    g_autoptr(Recording) log = one_step(0.02, 0.0034);
    g_autoptr(Fit) fit = fit_recording(log, 0.0999, INFINITY, NULL, NULL);
    assert_close(fit->gain.value, 53.5, 1e-6, 0);
    assert_close(fit->time_constant_s.value, 0.02, 1e-6, 0);
    assert_close(fit->delay_s.value, 0.0034, 1e-5, 0);
    assert_warns(fit, "never changes");
}

static void poor_fits_say_why(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    static const struct {
        double lag_s, noise;
        const char *words;
    } cases[] = {{0.02, 60, "explains only"}, {1e-5, 0.5, "Log faster"}, {20, 0.02, "not settle"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Recording) log = one_step(cases[i].lag_s, 0.0025);
        add_noise(log, rand, cases[i].noise, 0);
        g_autoptr(Fit) fit = fit_all(log);
        g_assert_cmpint(fit->quality, ==, FIT_POOR);
        assert_contains(fit->warnings[0], cases[i].words);
    }
}

static void refusals_give_the_reason(void) {
    g_autoptr(Recording) log = blank(50, 0, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    g_autoptr(Recording) loop = recording_new(20, false, true);
    assert_refused(loop, 0, "closed loop");
    assert_refused(log, 0.045, "Too few samples");
    assert_refused(log, 0, "input never changes");
    hold(log, 0, 1);
    assert_refused(log, 0, "speed never changes");
    add_noise(log, rand, 1, 0);
    assert_refused(log, 0, "input never changes");
    log->speed[3] = 1e300;
    assert_refused(log, 0, "too large");
}

/* Each is invisible at the magnification that suits the other. */
static void long_logs_fast_and_slow(void) {
    for (int slow = 0; slow < 2; slow++) {
        double lag_s = slow ? 4 : 0.004;
        g_autoptr(GRand) rand = g_rand_new_with_seed(5);
        g_autoptr(Recording) log = blank(60000, 0, NULL);
        hold(log, 31007, 1);
        respond(log, 10, lag_s, lag_s / 2, 3);
        add_noise(log, rand, 0.05, 0);
        g_autoptr(Fit) fit = fit_all(log);
        assert_close(fit->time_constant_s.value, lag_s, 0.03, 0);
        assert_close(fit->delay_s.value, lag_s / 2, 0.05, 0);
        g_assert_cmpint(fit->quality, ==, FIT_GOOD);
    }
}

static void can_be_cancelled(void) {
    g_autoptr(Recording) log = one_step(0.02, 0);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(fit_recording(log, 0, 1, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/fit/clean-step", clean_step_is_exact);
    g_test_add_func("/fit/any-input", any_input_and_uneven_sampling);
    g_test_add_func("/fit/errors", errors_match_the_scatter);
    g_test_add_func("/fit/spikes", spikes_at_a_coarse_step_are_flagged);
    g_test_add_func("/fit/glitch", long_glitch_is_left_out);
    g_test_add_func("/fit/unequal-steps", unequal_steps_and_gaps_are_named);
    g_test_add_func("/fit/coasting", coasting_is_named);
    g_test_add_func("/fit/one-level", log_that_starts_at_its_step);
    g_test_add_func("/fit/poor", poor_fits_say_why);
    g_test_add_func("/fit/refusals", refusals_give_the_reason);
    g_test_add_func("/fit/long", long_logs_fast_and_slow);
    g_test_add_func("/fit/cancel", can_be_cancelled);
    return g_test_run();
}
