/* The solver, and all that a slider change recomputes for the Response view. */
#include "bench.h"
#include "loop/verdict.h"
#include "plot/comparison.h"

/* glibc lets a program wrap its allocator, which is how the allocations are counted. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
static long allocations;

void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size) {
    allocations++;
    return __libc_calloc(nmemb, size);
}

/* The gain differs a little from one call to the next, as in a drag: nothing can be remembered. */
static void recompute_view(const void *defaults) {
    static bool raised;
    Params params = *(const Params *)defaults;
    raised = !raised;
    params.controller.kp *= raised ? 1.001 : 1;
    FigureRequest request = {.analysis = analyze(&params), .quick = true};
    g_free(verdict_detail(&request.analysis));
    g_strfreev(verdict_warnings(&request.analysis));
    figure_free(figure_build(figure_kind_find("nyquist", NULL), &request));
    figure_free(figure_build(figure_kind_find("step", NULL), &request));
}

int main(void) {
    base_init();
    Params params = params_default();
    long before = allocations;
    bench_solve(&params);
    bench_report("solve_allocations", (double)(allocations - before));
    bench_report("solve_s", bench_seconds(bench_solve, &params));
    bench_report("response_view_s", bench_seconds(recompute_view, &params));
    return 0;
}
