#include "delay/solution.h"

#include "base/number.h"
#include "delay/stairs.h"
#include "delay/winding.h"

#include <stdlib.h>

enum { CHECKED_INTERVALS = 4, CHECKED_STAIRS = 4, NOTE_DIGITS = 5 };

static const double SAME_CROSSING = 1e-12; /* relative, in frequency and in delay */
static const double HALF_TURN_ERROR_RAD = 1e-9;

static bool is_near(double a, double b) {
    return fabs(a - b) <= SAME_CROSSING * fmax(a, b);
}

static int by_delay(const void *a, const void *b) {
    const SystemCrossing *first = a, *second = b;
    if (first->delay_s != second->delay_s)
        return first->delay_s < second->delay_s ? -1 : 1;
    return (first->omega_rad_s > second->omega_rad_s) - (first->omega_rad_s < second->omega_rad_s);
}

/* Equal blocks of a system give the same crossing, which is listed once. */
static void list_crossings(const Axis *axis, Solution *s) {
    for (int i = 0; i < axis->crossing_count; i++) {
        const SystemCrossing *next = &axis->crossings[i];
        SystemCrossing *twin = s->crossings, *end = s->crossings + s->crossing_count;
        while (twin < end &&
               !(twin->tendency == next->tendency && is_near(twin->delay_s, next->delay_s) &&
                 is_near(twin->omega_rad_s, next->omega_rad_s)))
            twin++;
        if (twin < end)
            twin->multiplicity += next->multiplicity;
        else
            s->crossings[s->crossing_count++] = *next;
    }
    qsort(s->crossings, s->crossing_count, sizeof(SystemCrossing), by_delay);
}

static bool count_differs(const DelaySystem *system, const Axis *axis, double from_s, double to_s,
                          int expected) {
    /* Not the middle, where a root may well touch the axis. */
    int count = winding_unstable_roots(system, from_s + 0.43 * (to_s - from_s), axis->origin_roots);
    return count != WINDING_UNKNOWN && count != expected;
}

/* Counts again in the first stairs, and in the first and last stable intervals. */
static bool check_fails(const DelaySystem *system, const Axis *axis, const Solution *s) {
    if (axis->fixed_omega_rad_s > 0)
        return false;
    for (int i = 0; i < MIN(s->stair_count, CHECKED_STAIRS); i++) {
        double to_s = i + 1 < s->stair_count ? s->stairs[i + 1].delay_s : s->stairs_end_s;
        if (count_differs(system, axis, s->stairs[i].delay_s, to_s, s->stairs[i].unstable_roots))
            return true;
    }
    for (int i = 0; i < s->interval_count; i++) {
        DelayInterval interval = s->intervals[i];
        double to_s = isinf(interval.to_s) ? 10 * s->horizon_s : interval.to_s;
        if ((i < CHECKED_INTERVALS || i == s->interval_count - 1) &&
            count_differs(system, axis, interval.from_s, to_s, 0))
            return true;
    }
    return false;
}

static void G_GNUC_PRINTF(2, 3) note(Solution *s, const char *format, ...) {
    if (s->note_count == SOLUTION_MAX_NOTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *text = s->notes[s->note_count++].text;
    g_vsnprintf(text, sizeof s->notes[0].text, format, arguments);
    va_end(arguments);
    const char *end;
    g_utf8_validate(text, -1, &end);
    text[end - text] = '\0';
}

static Number frequency(double omega_rad_s) {
    return number_with_unit(omega_rad_s, NOTE_DIGITS, _("rad/s"));
}

static void note_crossing(Solution *s, const SystemCrossing *c) {
    Number omega = frequency(c->omega_rad_s), delay = number_time(c->delay_s, NOTE_DIGITS);
    if (c->delay_s == 0 && c->tendency > 0)
        note(s, _("With no delay, roots lie on the axis at ω = %s. Delay moves them to the right."),
             omega.text);
    else if (c->delay_s == 0 && c->tendency < 0)
        note(s, _("With no delay, roots lie on the axis at ω = %s. Delay moves them to the left."),
             omega.text);
    else if (c->delay_s == 0)
        note(s, _("With no delay, roots touch the axis at ω = %s."), omega.text);
    else if (c->tendency == 0)
        note(s, _("At τ = %s, roots touch the axis at ω = %s and return."), delay.text, omega.text);
    if (c->multiplicity > 1)
        note(s, _("The root at ω = %s is repeated: its multiplicity is %d."), omega.text,
             c->multiplicity);
    if (fabs(c->omega_rad_s * c->delay_s - G_PI) < HALF_TURN_ERROR_RAD)
        note(s, _("The crossing at ω = %s has ωτ = π, where Rekasius’s T is infinite."),
             omega.text);
}

static void write_notes(const Axis *axis, double complete_s, Solution *s) {
    if (s->uncertain)
        note(s, _("This result is uncertain: the system is too ill-conditioned for its roots to "
                  "be counted reliably. Do not take it as proof of stability."));
    if (complete_s < s->horizon_s)
        note(s,
             _("There are too many crossings to follow. Stable intervals are listed up to "
               "τ = %s only."),
             number_time(complete_s, NOTE_DIGITS).text);
    if (axis->origin_roots > 0)
        note(s, _("A root stays at s = 0 for every delay, so the system is never asymptotically "
                  "stable."));
    if (axis->fixed_omega_rad_s > 0)
        note(s,
             _("Roots stay on the axis at ω = %s for every delay, so the system is never "
               "asymptotically stable."),
             frequency(axis->fixed_omega_rad_s).text);
    if (axis->unstable_common_factor)
        note(s, _("The numerator and the denominator share an unstable root, which no feedback "
                  "can move."));
    if (s->unstable_roots > 0 && s->interval_count > 0)
        note(s, _("Delay stabilises this system: it is unstable with none."));
    for (int i = 0; i < axis->passage_count; i++)
        if (axis->passages[i].change != 0)
            note(s, _("At τ = %s, a real root passes through s = 0."),
                 number_time(axis->passages[i].delay_s, NOTE_DIGITS).text);
    for (int i = 0; i < s->crossing_count; i++)
        note_crossing(s, &s->crossings[i]);
}

static bool is_representable(const Axis *axis) {
    for (int i = 0; i < axis->crossing_count; i++)
        if (!isnormal(axis->crossings[i].omega_rad_s) || !isfinite(axis->crossings[i].delay_s))
            return false;
    return true;
}

bool system_solve(const DelaySystem *system, double horizon_s, GCancellable *cancellable,
                  Solution *solution, GError **error) {
    Axis axis = {0};
    if (system->is_loop)
        axis_add_loop(&axis, system);
    else
        axis_add_matrices(&axis, system, cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return false;
    if (!is_representable(&axis))
        return refuse(error, _("The system’s scales are too far apart to compute with."));

    *solution = (Solution){
        .unstable_roots = axis.unstable_at_zero,
        .always_on_axis = axis.origin_roots > 0 || axis.fixed_omega_rad_s > 0,
        .uncertain = axis.doubtful,
        .horizon_s =
            horizon_s > 0 ? horizon_s : stairs_horizon_s(&axis, 10 / system_root_bound(system)),
    };
    list_crossings(&axis, solution);
    if (!solution->always_on_axis && solution->unstable_roots == 0)
        solution->tau_max_s = solution->crossing_count ? solution->crossings[0].delay_s : INFINITY;
    double complete_s = stairs_climb(&axis, solution);
    solution->uncertain = solution->uncertain || check_fails(system, &axis, solution);
    write_notes(&axis, complete_s, solution);
    return true;
}
