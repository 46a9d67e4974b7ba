/* The figures are read from the quartics of the response itself, so no plot affects them. */
#include "loop/continuous.h"

static const double BAND_FRACTION = 0.02;
static const double NOISE_FRACTION = 1e-5; /* a smaller overshoot is the integrator's error */
enum { MAX_STEPS = 20000, BISECTIONS = 30 };

/* A point of the response. Between two neighbours the speed only rises or only falls. */
typedef struct {
    size_t segment;
    double position, speed_rad_s;
} Knot;

typedef struct {
    const Trajectory *trajectory;
    const Knot *knots;
    size_t count;
} Outline;

/* Where `q` passes `level`, given that it does so between two positions. */
static double solve(const Quartic *q, double level, double from, double to) {
    bool starts_below = quartic_at(q, from) < level;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (from + to) / 2;
        if ((quartic_at(q, middle) < level) == starts_below)
            from = middle;
        else
            to = middle;
    }
    return (from + to) / 2;
}

static void add_knot(GArray *knots, size_t segment, const Quartic *speed, double position) {
    Knot knot = {segment, position, quartic_at(speed, position)};
    g_array_append_val(knots, knot);
}

/* The start of the response, its turning points and the end of every segment. */
static GArray *find_knots(const Trajectory *trajectory) {
    GArray *knots = g_array_sized_new(false, false, sizeof(Knot), 2 * trajectory->segments->len);
    add_knot(knots, 0, &trajectory_segment(trajectory, 0)->speed, 0);
    for (size_t i = 0; i < trajectory->segments->len; i++) {
        const Quartic *q = &trajectory_segment(trajectory, i)->speed;
        Quartic slope = {{q->c[1], 2 * q->c[2], 3 * q->c[3], 4 * q->c[4]}};
        for (int node = 0; node < LAST_NODE; node++) {
            double from = (double)node / LAST_NODE, to = (double)(node + 1) / LAST_NODE;
            if (quartic_at(&slope, from) * quartic_at(&slope, to) < 0)
                add_knot(knots, i, q, solve(&slope, 0, from, to));
        }
        add_knot(knots, i, q, 1);
    }
    return knots;
}

static double knot_time_s(const Outline *outline, const Knot *knot) {
    return trajectory_time_s(outline->trajectory, knot->segment, knot->position);
}

/* When the speed passes `level` on its way to a knot. Before the first knot it jumps. */
static double passing_time_s(const Outline *outline, const Knot *knot, double level) {
    if (knot == outline->knots)
        return knot_time_s(outline, knot);
    const Knot *before = knot - 1;
    double from = before->segment == knot->segment ? before->position : 0;
    const Quartic *speed = &trajectory_segment(outline->trajectory, knot->segment)->speed;
    return trajectory_time_s(outline->trajectory, knot->segment,
                             solve(speed, level, from, knot->position));
}

static double first_reaching_s(const Outline *outline, double level) {
    for (size_t i = 0; i < outline->count; i++)
        if (outline->knots[i].speed_rad_s >= level)
            return passing_time_s(outline, &outline->knots[i], level);
    return NAN;
}

/* The knot of the highest speed, or of the lowest for a `direction` of −1. */
static const Knot *peak(const Outline *outline, double direction) {
    const Knot *best = outline->knots;
    for (size_t i = 1; i < outline->count; i++)
        if (direction * outline->knots[i].speed_rad_s > direction * best->speed_rad_s)
            best = &outline->knots[i];
    return best;
}

static double distance_rad_s(const Outline *outline, const Knot *knot) {
    return fabs(knot->speed_rad_s - outline->trajectory->final_rad_s);
}

/* The knot farthest from the final value in one quarter of the outline. */
static const Knot *widest_in_quarter(const Outline *outline, size_t quarter) {
    const Knot *best = &outline->knots[outline->count * quarter / 4];
    const Knot *end = &outline->knots[outline->count * (quarter + 1) / 4];
    for (const Knot *knot = best; knot < end; knot++)
        if (distance_rad_s(outline, knot) > distance_rad_s(outline, best))
            best = knot;
    return best;
}

static bool ends_ringing(const Outline *outline) {
    bool above = false, below = false;
    for (size_t i = outline->count * 3 / 4; i < outline->count; i++) {
        above |= outline->knots[i].speed_rad_s > outline->trajectory->final_rad_s;
        below |= outline->knots[i].speed_rad_s < outline->trajectory->final_rad_s;
    }
    return above && below;
}

/* A loop on the edge of stability rings for longer than it can be followed. By then one mode is
 * left, and its envelope is an exponential. */
static double envelope_time_s(const Outline *outline, double band_rad_s) {
    const Knot *early = widest_in_quarter(outline, 2), *late = widest_in_quarter(outline, 3);
    double late_s = knot_time_s(outline, late), late_rad_s = distance_rad_s(outline, late);
    double decay_per_s =
        log(distance_rad_s(outline, early) / late_rad_s) / (late_s - knot_time_s(outline, early));
    return decay_per_s > 0 ? late_s + log(late_rad_s / band_rad_s) / decay_per_s : NAN;
}

static double settling_time_s(const Outline *outline, double band_rad_s) {
    size_t inside = outline->count;
    while (inside > 0 && distance_rad_s(outline, &outline->knots[inside - 1]) <= band_rad_s)
        inside--;
    if (inside == 0)
        return outline->trajectory->start_s;
    /* A swing that was cut off may be only passing through the band. */
    bool cut_off = outline->trajectory->end != TRAJECTORY_SETTLED;
    if (cut_off && inside > outline->count - outline->count / 16)
        return ends_ringing(outline) ? envelope_time_s(outline, band_rad_s) : NAN;
    double final = outline->trajectory->final_rad_s;
    double edge = final + copysign(band_rad_s, outline->knots[inside - 1].speed_rad_s - final);
    return passing_time_s(outline, &outline->knots[inside], edge);
}

static void read_setpoint(const Outline *outline, StepFigures *figures) {
    double final = figures->final_rad_s;
    const Knot *highest = peak(outline, 1);
    double overshoot = highest->speed_rad_s / final - 1;
    figures->overshoot_percent = 0;
    if (overshoot > NOISE_FRACTION) {
        figures->overshoot_percent = 100 * overshoot;
        figures->peak_time_s = knot_time_s(outline, highest);
    }
    figures->rise_time_s =
        first_reaching_s(outline, 0.9 * final) - first_reaching_s(outline, 0.1 * final);
    figures->settling_time_s = settling_time_s(outline, BAND_FRACTION * final);
}

static void read_load(const Outline *outline, StepFigures *figures) {
    const Knot *lowest = peak(outline, -1);
    figures->dip_rad_s = -fmin(lowest->speed_rad_s, figures->final_rad_s);
    if (lowest->speed_rad_s < figures->final_rad_s * (1 + NOISE_FRACTION))
        figures->peak_time_s = knot_time_s(outline, lowest);
    figures->settling_time_s = settling_time_s(outline, BAND_FRACTION * figures->dip_rad_s);
}

StepFigures continuous_figures(const Analysis *analysis, StepInput input, Trajectory *trajectory) {
    StepFigures figures = {NAN, NAN, NAN, NAN, NAN, NAN};
    if (!analysis->stable)
        return figures;
    if (input == STEP_LOAD && analysis->params.operating.load_torque_nm == 0) {
        figures.final_rad_s = figures.dip_rad_s = figures.settling_time_s = 0;
        return figures;
    }
    Simulation simulation = {.input = input,
                             .delayed = true,
                             .duration_s = INFINITY,
                             .settled_fraction = 5e-4,
                             .max_steps = MAX_STEPS};
    *trajectory = continuous_simulate(&analysis->params, &simulation);
    figures.final_rad_s = trajectory->final_rad_s;
    if (trajectory->end == TRAJECTORY_OVERFLOWED)
        return figures;
    g_autoptr(GArray) knots = find_knots(trajectory);
    Outline outline = {trajectory, &g_array_index(knots, Knot, 0), knots->len};
    (input == STEP_SETPOINT ? read_setpoint : read_load)(&outline, &figures);
    /* Cut off on its way to the final value, it may have its peak still to come. */
    if (isnan(figures.settling_time_s) && !ends_ringing(&outline))
        figures.overshoot_percent = figures.dip_rad_s = figures.peak_time_s = NAN;
    return figures;
}

StepFigures response_figures(const Analysis *analysis, StepInput input) {
    g_auto(Trajectory) trajectory = {0};
    return continuous_figures(analysis, input, &trajectory);
}

double response_round_up_s(double duration_s) {
    static const double steps[] = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
    double exponent = floor(log10(duration_s)), decade = pow(10, fabs(exponent));
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        double rounded = exponent < 0 ? steps[i] / decade : steps[i] * decade;
        if (rounded >= duration_s)
            return rounded;
    }
    return pow(10, exponent + 1);
}

double response_duration_s(const Analysis *analysis, const StepFigures *figures) {
    double least_s = 4 * analysis->delays.total_s;
    double swing_s = TWO_PI / analysis->crossover_rad_s;
    /* fmax() and fmin() pass over a figure that is undefined. */
    double wanted_s = fmax(1.2 * figures->settling_time_s, 1.5 * figures->peak_time_s);
    if (!isfinite(wanted_s))
        wanted_s = (analysis->stable ? 15 : 4) * swing_s;
    else if (analysis->phase_margin_deg < 5)
        wanted_s = fmin(wanted_s, 15 * swing_s);
    return response_round_up_s(fmax(wanted_s, least_s));
}
