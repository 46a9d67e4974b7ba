/* Starts the real program and an empty GTK window in turn, with probe.c in each. */
#include "bench.h"

#include <gsl/gsl_statistics_double.h>

enum { RUNS = 15, RESPONSE_VIEW_PLOTS = 2 };

typedef struct {
    const char *name, *path;
    int plots;
    double start_s[RUNS], cpu_s[RUNS], kib[RUNS];
} Program;

static void start(Program *program, const char *probe, int run) {
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LD_PRELOAD", probe, true);
    g_autofree char *output = NULL;
    gint64 spawned_us = g_get_monotonic_time();
    if (!g_spawn_sync(NULL, (char *[]){(char *)program->path, NULL}, environment,
                      G_SPAWN_LEAVE_DESCRIPTORS_OPEN, NULL, NULL, &output, NULL, NULL, NULL))
        g_error("%s does not start.", program->path);
    char *rest = output;
    program->start_s[run] = 1e-6 * (g_ascii_strtod(rest, &rest) - (double)spawned_us);
    program->cpu_s[run] = 1e-6 * g_ascii_strtod(rest, &rest);
    if (g_ascii_strtod(rest, &rest) != program->plots || program->start_s[run] < 0)
        g_error("%s did not draw a complete first frame.", program->path);
    program->kib[run] = g_ascii_strtod(rest, &rest);
}

static void report(const Program *program, const char *figure, double runs[RUNS]) {
    g_autofree char *name = g_strdup_printf("%s_%s", program->name, figure);
    bench_report(name, gsl_stats_median(runs, 1, RUNS));
}

int main(int argc, char **argv) {
    if (argc != 4)
        g_error("Usage: bench-start PROBE EMPTY-WINDOW TAUMAX");
    Program programs[] = {{"empty", argv[2], .plots = 0},
                          {"taumax", argv[3], .plots = RESPONSE_VIEW_PLOTS}};
    for (int run = 0; run < RUNS; run++)
        for (size_t i = 0; i < G_N_ELEMENTS(programs); i++)
            start(&programs[i], argv[1], run);
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        report(&programs[i], "start_s", programs[i].start_s);
        report(&programs[i], "start_cpu_s", programs[i].cpu_s);
        report(&programs[i], "kib", programs[i].kib);
    }
    return 0;
}
