#include "design/goal-region.h"

#include "base/number.h"
#include "design/keep-out.h"
#include "loop/sampled-stability.h"

enum { DIGITS = 4 };

/* Of the way from 1 to the limit: room for a peak that lies between two frequencies. */
static const double FIRST_ALLOWANCE = 2e-3;

struct GoalRegion {
    Params params;
    GArray *motors; /* of KeepOut: the nominal one first */
    double allowance;
    bool check_sampled; /* slow, and seldom the limit */
};

static KeepOut *motor_with(GoalRegion *self, Deviation deviation) {
    Params params = params_deviated(&self->params, deviation);
    for (size_t i = 0; i < self->motors->len; i++)
        if (params_equal(&g_array_index(self->motors, KeepOut, i).params, &params))
            return &g_array_index(self->motors, KeepOut, i);
    g_array_set_size(self->motors, self->motors->len + 1);
    KeepOut *motor = &g_array_index(self->motors, KeepOut, self->motors->len - 1);
    keep_out_init(motor, &params);
    return motor;
}

GoalRegion *goal_region_new(const Params *params) {
    GoalRegion *self = g_new(GoalRegion, 1);
    *self =
        (GoalRegion){*params, g_array_new(false, false, sizeof(KeepOut)), FIRST_ALLOWANCE, false};
    g_array_set_clear_func(self->motors, (GDestroyNotify)keep_out_clear);
    motor_with(self, (Deviation){0});
    for (int corner = 0; has_tolerances(params) && corner < 1 << TOLERANCES; corner++) {
        Deviation deviation;
        for (int i = 0; i < TOLERANCES; i++)
            deviation.at[i] = corner >> i & 1 ? 1 : -1;
        motor_with(self, deviation);
    }
    return self;
}

void goal_region_free(GoalRegion *self) {
    g_array_unref(self->motors);
    g_free(self);
}

void goal_region_learn(GoalRegion *self, const GoalCheck *failed) {
    motor_with(self, failed->at_ratio);
    KeepOut *motor = motor_with(self, failed->at_peak);
    if (!failed->stable)
        self->check_sampled = true;
    else if (isfinite(failed->peak_rad_s))
        keep_out_add_frequency(motor, failed->peak_rad_s);
    self->allowance *= 1.2;
}

static const KeepOut *nominal(const GoalRegion *self) {
    return &g_array_index(self->motors, KeepOut, 0);
}

void goal_region_kp_range(const GoalRegion *self, double *least, double *most) {
    *least = fmin(nominal(self)->least_kp, nominal(self)->most_kp / 100);
    *most = nominal(self)->most_kp;
}

static int by_low_end(const void *a, const void *b) {
    double first = ((const Span *)a)->low, second = ((const Span *)b)->low;
    return (first > second) - (first < second);
}

/* The rising Spans of k_i that keep the sensitivity limit, whether they are stable or not. */
static GArray *gaps_at(const GoalRegion *self, double kp) {
    double limit = 1 + (self->params.goal.max_sensitivity - 1) * (1 - self->allowance);
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(Span));
    for (size_t i = 0; i < self->motors->len; i++)
        keep_out_spans(&g_array_index(self->motors, KeepOut, i), kp, limit, spans);
    g_array_append_val(spans, ((Span){nominal(self)->most_ki, INFINITY}));
    g_array_sort(spans, by_low_end);

    GArray *gaps = g_array_new(false, false, sizeof(Span));
    double free_from = 0;
    for (size_t i = 0; i < spans->len; i++) {
        Span span = g_array_index(spans, Span, i);
        if (span.low > free_from)
            g_array_append_val(gaps, ((Span){free_from, span.low}));
        free_from = fmax(free_from, span.high);
    }
    return gaps;
}

/* The rest of the goal: the delay ratio, which implies stability, and the sampled verdict. */
static bool tolerates_delay(const GoalRegion *self, double kp, double ki, bool check_sampled) {
    for (size_t i = 0; i < self->motors->len; i++) {
        const KeepOut *motor = &g_array_index(self->motors, KeepOut, i);
        Loop loop = motor->plant;
        loop.kp = kp;
        loop.ki = ki;
        Crossovers crossovers = loop_crossovers(&loop);
        if (crossovers_tau_max_s(&crossovers) / motor->most_delay_s <
            self->params.goal.min_delay_ratio)
            return false;
    }
    for (size_t i = 0; check_sampled && i < self->motors->len; i++) {
        Params params = g_array_index(self->motors, KeepOut, i).params;
        params.controller.kp = kp;
        params.controller.ki = ki;
        if (!stable_as_sampled_over(&params, params.goal.speed_min_rad_s,
                                    params.goal.speed_max_rad_s))
            return false;
    }
    return true;
}

void goal_region_column(const GoalRegion *self, double kp, const double *ki, size_t count,
                        bool *meets) {
    g_autoptr(GArray) gaps = gaps_at(self, kp);
    size_t gap = 0;
    for (size_t i = 0; i < count; i++) {
        while (gap < gaps->len && g_array_index(gaps, Span, gap).high < ki[i])
            gap++;
        meets[i] = meets[i] && gap < gaps->len && ki[i] >= g_array_index(gaps, Span, gap).low;
    }
    /* The tolerances and the sampling take their toll from the top. */
    for (size_t i = count; i-- > 0;)
        if (meets[i] && (meets[i] = tolerates_delay(self, kp, ki[i], true)))
            break;
}

static double rounded_down(double value) {
    double rounded = number_rounded(value, DIGITS);
    return rounded <= value ? rounded : number_rounded(value * (1 - 5e-4), DIGITS);
}

/* Steps down, ever faster, to a k_i that passes, and then bisects. */
static double top_of_gap(const GoalRegion *self, double kp, Span gap) {
    double failed = 0, passed = rounded_down(gap.high);
    for (double fall = 1.15; !tolerates_delay(self, kp, passed, self->check_sampled);) {
        if (passed <= gap.low)
            return 0;
        failed = passed;
        passed = fmax(rounded_down(passed / fall), gap.low);
        fall = pow(fall, 1.5);
    }
    while (failed > passed * (1 + 1.5e-3)) {
        double middle = number_rounded(sqrt(passed * failed), DIGITS);
        *(tolerates_delay(self, kp, middle, self->check_sampled) ? &passed : &failed) = middle;
    }
    return passed;
}

double goal_region_top(const GoalRegion *self, double kp, double floor_ki) {
    const Param *limits = param_lookup("controller.ki");
    g_autoptr(GArray) gaps = gaps_at(self, kp);
    for (size_t i = gaps->len; i-- > 0;) {
        Span gap = g_array_index(gaps, Span, i);
        gap = (Span){number_rounded(fmax(fmax(gap.low, floor_ki), limits->min) * 1.0005, DIGITS),
                     fmin(gap.high, limits->max)};
        double top = gap.high > gap.low ? top_of_gap(self, kp, gap) : 0;
        if (top > 0)
            return top;
    }
    return 0;
}
