/* Simulated seconds a second: the default project, with its load on for half the time. */
#include "bench.h"
#include "loop/drive.h"

enum { POINTS = 1001 };
static const DriveExperiment experiment = {.input = STEP_LOAD, .duration_s = 10};

static void simulate(const void *params) {
    static DrivePoint points[POINTS];
    if (drive_simulate(params, &experiment, POINTS, points, NULL, NULL) < POINTS)
        g_error("The drive model stopped early.");
}

int main(void) {
    base_init();
    Params params = params_default();
    bench_report("drive_s_per_s", experiment.duration_s / bench_seconds(simulate, &params));
    return 0;
}
