#include "bench.h"
#include "design/fit.h"

static void run_fit(const void *log) {
    fit_unref(fit_recording((Recording *)log, -INFINITY, INFINITY, NULL, NULL));
}

static double fit_seconds(size_t rows) {
    g_autoptr(Recording) log = recording_new(rows, true, false);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double speed = 0;
    for (size_t i = 0; i < rows; i++) {
        log->time_s[i] = 1e-3 * (double)i;
        log->input[i] = (double)(i / 250 % 2);
        log->speed[i] = speed + g_rand_double(rand);
        speed += 0.05 * (100 * log->input[i] - speed);
    }
    return bench_seconds(run_fit, log);
}

int main(void) {
    base_init();
    bench_report("fit_tenfold_rows_ratio", fit_seconds(1000000) / fit_seconds(100000));
    return 0;
}
