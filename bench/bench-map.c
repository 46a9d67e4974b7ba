#include "bench.h"
#include "design/gain-map.h"

enum { POINTS = 200 };

static void run_map(const void *params) {
    gain_map_free(gain_map_new(params, gain_area(params, NAN, NAN), POINTS, true, NULL));
}

int main(void) {
    base_init();
    Params params = params_default();
    double cell_s = bench_seconds(run_map, &params) / (POINTS * POINTS);
    bench_report("map_solves_a_cell", cell_s / bench_seconds(bench_solve, &params));
    return 0;
}
