#include "plot/stairs.h"

#include "base/number.h"

enum { DIGITS = 4, LEAST_ROOTS_SHOWN = 2 };

static int unstable_roots_at(const Solution *solution, double delay_s) {
    int stair = solution->stair_count - 1;
    while (stair > 0 && solution->stairs[stair].delay_s > delay_s)
        stair--;
    return solution->stairs[stair].unstable_roots;
}

/* A low plot has room for two ticks only, so its top must be one. */
static double round_number_above(int count) {
    double decade = pow(10, floor(log10(count))), leading = count / decade;
    return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static void add_stairs(Panel *panel, const Solution *solution) {
    Series *series = panel_add_series(panel, "unstable_roots", NULL, INK_BLUE, STROKE_MAIN);
    int most = LEAST_ROOTS_SHOWN;
    for (int i = 0; i < solution->stair_count; i++) {
        const Stair *stair = &solution->stairs[i];
        bool last = i + 1 == solution->stair_count;
        series_add(series, stair->delay_s, stair->unstable_roots);
        series_add(series, last ? solution->stairs_end_s : stair[1].delay_s, stair->unstable_roots);
        most = MAX(most, stair->unstable_roots);
    }
    panel->x.fit = (Range){0, solution->stairs_end_s};
    double top = round_number_above(most);
    panel->y.fit = (Range){-0.15 * top, 1.15 * top};
}

static void add_stable_intervals(Panel *panel, const Solution *solution) {
    Series *series = panel_add_series(panel, "stable", NULL, INK_GREEN, STROKE_MAIN);
    for (int i = 0; i < solution->interval_count; i++) {
        const DelayInterval *interval = &solution->intervals[i];
        double to_s = fmin(interval->to_s, solution->stairs_end_s);
        if (i > 0)
            series_add(series, NAN, NAN);
        series_add(series, interval->from_s, 0);
        series_add(series, to_s, 0);
    }
}

static void mark_delay(Panel *panel, Point at, Ink ink, const char *subscript) {
    panel_add_guide(panel, (Guide){.shape = GUIDE_VERTICAL, .value = at.x});
    panel_add_mark(panel, (Mark){.shape = MARK_DOT,
                                 .ink = ink,
                                 .at = at,
                                 .label = g_strdup_printf("τ<sub>%s</sub> %s", subscript,
                                                          number_time(at.x, DIGITS).text)});
}

Figure *stairs_figure(const Solution *solution, double total_delay_s) {
    Figure *figure = figure_new(_("Unstable roots against the delay"));
    Panel *panel = figure_add_panel(
        figure, (Axis){.label = _("Delay"), .unit = "s", .column = "delay_s", .prefixed = true},
        (Axis){.label = _("Roots"), .column = "unstable_roots"});
    add_stairs(panel, solution);
    add_stable_intervals(panel, solution);
    if (solution->tau_max_s > 0 && isfinite(solution->tau_max_s))
        mark_delay(panel, (Point){solution->tau_max_s, 0}, INK_DANGER, "max");
    if (total_delay_s <= solution->stairs_end_s)
        mark_delay(panel, (Point){total_delay_s, unstable_roots_at(solution, total_delay_s)},
                   INK_TEXT, "total");
    figure->summary = g_strdup_printf(
        _("Unstable roots: %d with no delay, %d at %s"), solution->unstable_roots,
        unstable_roots_at(solution, INFINITY), number_time(solution->stairs_end_s, DIGITS).text);
    figure->caption = g_markup_escape_text(figure->summary, -1);
    return figure;
}
