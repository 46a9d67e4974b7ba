#include "bench.h"

#include "loop/loop.h"

enum { BATCHES = 7, BATCH_US = 40000 };

static gint64 batch_us(void (*work)(const void *data), const void *data, long calls) {
    gint64 start = g_get_monotonic_time();
    for (long call = 0; call < calls; call++)
        work(data);
    return g_get_monotonic_time() - start;
}

double bench_seconds(void (*work)(const void *data), const void *data) {
    long calls = 1;
    while (batch_us(work, data, calls) < BATCH_US / 2)
        calls *= 2;
    gint64 best_us = G_MAXINT64;
    for (int batch = 0; batch < BATCHES; batch++) {
        gint64 elapsed_us = batch_us(work, data, calls);
        best_us = MIN(best_us, elapsed_us);
    }
    return 1e-6 * (double)best_us / (double)calls;
}

void bench_report(const char *name, double value) {
    g_print("%s %.6g\n", name, value);
}

void bench_solve(const void *params) {
    Loop loop = loop_of(params);
    Crossovers crossovers = loop_crossovers(&loop);
    volatile double result = crossovers_tau_max_s(&crossovers) +
                             crossovers_phase_margin_rad(&crossovers, loop.delay_s, NULL);
    (void)result;
}
