/* Reads and fits logs of 100,000 and 1,000,000 rows. */
#include "bench.h"
#include "design/fit.h"
#include "io/log.h"

static LogReading *read_log(const void *text) {
    Params params = params_default();
    g_autoptr(LogTable) table = log_table_parse((GBytes *)text, NULL, NULL);
    return log_read(table, &(LogChoices){0}, &params, NULL, NULL);
}

static void run_read(const void *text) {
    log_reading_free(read_log(text));
}

static void run_fit(const void *recording) {
    fit_unref(fit_recording((Recording *)recording, -INFINITY, INFINITY, NULL, NULL));
}

typedef struct {
    double read_s, fit_s, bytes;
} Cost;

static Cost cost_of(size_t rows) {
    g_autoptr(GBytes) text = bench_log_text(rows);
    Cost cost = {.read_s = bench_seconds(run_read, text), .bytes = -bench_heap_bytes()};
    g_autoptr(LogReading) reading = read_log(text);
    g_autoptr(Fit) fit = fit_recording(reading->recording, -INFINITY, INFINITY, NULL, NULL);
    cost.bytes += bench_heap_bytes() + (double)g_bytes_get_size(text);
    cost.fit_s = bench_seconds(run_fit, fit->recording);
    return cost;
}

int main(void) {
    base_init();
    Cost small = cost_of(100000), large = cost_of(1000000);
    bench_report("log_million_read_s", large.read_s);
    bench_report("log_million_fit_s", large.fit_s);
    bench_report("log_million_bytes", large.bytes);
    bench_report("log_read_ratio", large.read_s / small.read_s);
    bench_report("log_fit_ratio", large.fit_s / small.fit_s);
    bench_report("log_memory_ratio", large.bytes / small.bytes);
    return 0;
}
