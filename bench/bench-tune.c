#include "bench.h"
#include "design/tune.h"

static void run_tune(const void *params) {
    Tuned tuned;
    tune(params, NULL, &tuned, NULL);
}

static void report(const char *name, const Params *params) {
    bench_report(name, bench_seconds(run_tune, params) / bench_seconds(bench_solve, params));
}

int main(void) {
    base_init();
    Params params = params_default();
    report("tune_solves", &params);
    params.drive.mode = MODE_CURRENT;
    report("tune_current_solves", &params);
    params = params_default();
    params.goal.min_delay_ratio = 6;
    report("tune_ratio_solves", &params);
    params = params_default();
    params.tolerance.resistance_percent = params.tolerance.inertia_percent = 20;
    params.tolerance.kt_percent = params.tolerance.voltage_percent = 10;
    report("tune_tolerances_solves", &params);
    return 0;
}
