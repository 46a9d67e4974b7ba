#include "bench.h"

#include "loop/loop.h"

#include <malloc.h>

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

GBytes *bench_log_text(size_t rows) {
    GString *text = g_string_new("time_ms,duty_percent,speed_rpm\n");
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double speed = 0;
    for (size_t i = 0; i < rows; i++) {
        int duty = i / 250 % 2 ? 60 : 40;
        g_string_append_printf(text, "%zu,%d,%ld\n", i, duty,
                               lround(speed + 20 * g_rand_double(rand)));
        speed += 0.05 * (100 * duty - speed);
    }
    return g_string_free_to_bytes(text);
}

double bench_heap_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}
