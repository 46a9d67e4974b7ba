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

/* As in a drag: the axes hold still, and the gain differs from one call to the next. */
typedef struct {
    Params params;
    const FigureKind *kinds[2];
    View views[2];
} Drag;

static void recompute_view(const void *data) {
    static bool raised;
    const Drag *drag = data;
    Params params = drag->params;
    raised = !raised;
    params.controller.kp *= raised ? 1.001 : 1;
    FigureRequest request = {
        .analysis = analyze(&params), .quick = true, .dragging = true, .held = true};
    g_free(verdict_detail(&request.analysis));
    g_strfreev(verdict_warnings(&request.analysis));
    for (size_t i = 0; i < G_N_ELEMENTS(drag->kinds); i++) {
        request.view = drag->views[i];
        figure_free(figure_build(drag->kinds[i], &request));
    }
}

static Drag drag_from(const Params *params) {
    Drag drag = {*params,
                 .kinds = {figure_kind_find("nyquist", NULL), figure_kind_find("step", NULL)}};
    for (size_t i = 0; i < G_N_ELEMENTS(drag.kinds); i++) {
        g_autoptr(Figure) figure =
            figure_build(drag.kinds[i], &(FigureRequest){.analysis = analyze(params)});
        drag.views[i] = figure_fit(figure);
    }
    return drag;
}

int main(void) {
    base_init();
    Params params = params_default();
    long before = allocations;
    bench_solve(&params);
    bench_report("solve_allocations", (double)(allocations - before));
    bench_report("solve_s", bench_seconds(bench_solve, &params));
    Drag drag = drag_from(&params);
    bench_report("response_view_s", bench_seconds(recompute_view, &drag));
    return 0;
}
