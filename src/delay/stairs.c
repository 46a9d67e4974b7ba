#include "delay/stairs.h"

enum { MAX_EVENTS = 200000, EVENTS_IN_VIEW = 3 };

static const double SAME_DELAY = 1e-12; /* relative */

/* Goes through the delays at which a root is on the axis, in order. */
typedef struct {
    const Axis *axis;
    double from_s, to_s; /* two such delays in a row */
    int unstable_roots;  /* between them */
    int events;
    int turns[SOLUTION_MAX_CROSSINGS];
} Walk;

static double period_s(const SystemCrossing *crossing) {
    return TWO_PI / crossing->omega_rad_s;
}

static int change_of(const SystemCrossing *crossing) {
    return 2 * crossing->tendency * crossing->multiplicity;
}

static double due_s(const Walk *walk, int i) {
    const SystemCrossing *crossing = &walk->axis->crossings[i];
    return crossing->delay_s + walk->turns[i] * period_s(crossing);
}

static double next_event_s(const Walk *walk, double after_s) {
    double next_s = INFINITY;
    for (int i = 0; i < walk->axis->crossing_count; i++)
        next_s = fmin(next_s, due_s(walk, i));
    for (int i = 0; i < walk->axis->passage_count; i++)
        if (walk->axis->passages[i].delay_s > after_s)
            next_s = fmin(next_s, walk->axis->passages[i].delay_s);
    return next_s;
}

static Walk walk_start(const Axis *axis) {
    Walk walk = {.axis = axis, .unstable_roots = axis->unstable_past_zero};
    for (int i = 0; i < axis->crossing_count; i++)
        walk.turns[i] = axis->crossings[i].delay_s == 0;
    walk.to_s = next_event_s(&walk, 0);
    return walk;
}

static void walk_on(Walk *walk) {
    const Axis *axis = walk->axis;
    double until_s = walk->to_s * (1 + SAME_DELAY);
    for (int i = 0; i < axis->crossing_count; i++)
        if (due_s(walk, i) <= until_s) {
            walk->unstable_roots += change_of(&axis->crossings[i]);
            walk->turns[i]++;
        }
    for (int i = 0; i < axis->passage_count; i++)
        if (axis->passages[i].delay_s >= walk->to_s && axis->passages[i].delay_s <= until_s)
            walk->unstable_roots += axis->passages[i].change;
    walk->from_s = walk->to_s;
    walk->to_s = next_event_s(walk, until_s);
    walk->events++;
}

/* No stable interval starts after this delay. Roots leave faster than they return, so a straight
 * line under the staircase tells; where they only touch the axis, there is no such delay. */
static double last_hope_s(const Axis *axis) {
    if (axis->origin_roots > 0 || axis->fixed_omega_rad_s > 0)
        return -1;
    double start = axis->unstable_past_zero, rate_hz = 0;
    bool crosses = false;
    for (int i = 0; i < axis->crossing_count; i++) {
        const SystemCrossing *c = &axis->crossings[i];
        double first_turns = c->delay_s == 0 ? 1 : c->delay_s / period_s(c);
        start += change_of(c) * ((c->tendency < 0) - first_turns);
        rate_hz += change_of(c) / period_s(c);
        crosses |= c->tendency != 0;
    }
    if (!crosses && axis->unstable_past_zero > 0)
        return -1;
    return rate_hz > 0 ? fmax(0, (1 - start) / rate_hz) : INFINITY;
}

double stairs_climb(const Axis *axis, Solution *s) {
    double hope_s = last_hope_s(axis), complete_s = s->horizon_s;
    s->stairs_end_s = s->horizon_s;
    for (Walk walk = walk_start(axis); walk.from_s < s->horizon_s; walk_on(&walk)) {
        if (s->stair_count == SOLUTION_MAX_STAIRS)
            s->stairs_end_s = fmin(s->stairs_end_s, walk.from_s);
        else if (!s->stair_count ||
                 s->stairs[s->stair_count - 1].unstable_roots != walk.unstable_roots)
            s->stairs[s->stair_count++] = (Stair){walk.from_s, walk.unstable_roots};
        s->uncertain |= walk.unstable_roots < 0;

        bool hopeful = walk.from_s <= hope_s, stable = hopeful && walk.unstable_roots == 0;
        if (walk.events == MAX_EVENTS || (stable && s->interval_count == SOLUTION_MAX_INTERVALS)) {
            s->stairs_end_s = fmin(s->stairs_end_s, walk.from_s);
            return hopeful ? walk.from_s : complete_s;
        }
        if (stable)
            s->intervals[s->interval_count++] = (DelayInterval){walk.from_s, walk.to_s};
        if (isinf(walk.to_s) || (!hopeful && s->stairs_end_s < s->horizon_s))
            break;
    }
    return complete_s;
}

static double rounded_up(double value) {
    static const double steps[] = {1, 1.5, 2, 3, 4, 5, 6, 8, 10};
    double decade = pow(10, floor(log10(value)));
    size_t i = 0;
    while (i + 1 < G_N_ELEMENTS(steps) && steps[i] * decade < value)
        i++;
    return steps[i] * decade;
}

double stairs_horizon_s(const Axis *axis, double natural_s) {
    double hope_s = last_hope_s(axis), early_s = 0, stable_s = 0;
    for (Walk walk = walk_start(axis); isfinite(walk.to_s) && walk.events < MAX_EVENTS;
         walk_on(&walk)) {
        if (walk.events < EVENTS_IN_VIEW)
            early_s = walk.to_s;
        else if (walk.from_s > hope_s || isinf(hope_s))
            break;
        if (walk.unstable_roots == 0 && walk.from_s <= hope_s)
            stable_s = walk.to_s;
    }
    return rounded_up(stable_s > 0 ? 2 * stable_s : early_s > 0 ? 1.1 * early_s : natural_s);
}
