/* A fit in words: its values, its quality, and what the log cannot tell. */
#include "base/number.h"
#include "design/fit-model.h"

static const double FAIR_PERCENT = 70, GOOD_PERCENT = 85;
static const double FAIR_ERROR = 0.35, GOOD_ERROR = 0.1;
enum { FEW_ROWS = 30 };

static const struct {
    const char *name, *label;
} qualities[] = {
    [FIT_POOR] = {"poor", N_("Poor fit")},
    [FIT_FAIR] = {"fair", N_("Fair fit")},
    [FIT_GOOD] = {"good", N_("Good fit")},
};

const char *fit_quality_name(FitQuality quality) {
    return qualities[quality].name;
}

const char *fit_quality_label(FitQuality quality) {
    return _(qualities[quality].label);
}

static double relative_error(Estimate estimate) {
    return estimate.value == 0 ? INFINITY : estimate.error / fabs(estimate.value);
}

/* Under a current the inertia follows from the acceleration alone, so the speed need not settle. */
static double worst_error(const Fit *fit) {
    if (fit->recording->driven_by == DRIVEN_BY_CURRENT)
        return relative_error(fit->acceleration);
    return fmax(relative_error(fit->gain), relative_error(fit->time_constant_s));
}

static char *why_poor(const Fit *fit, const FitRows *rows) {
    if (fit->fit_percent < FAIR_PERCENT)
        return g_strdup_printf(_("The fit is poor: the model explains only %s of the speed. Check "
                                 "the columns, or choose a range with clean steps."),
                               number_fixed(fit->fit_percent, 0, " %").text);
    if (fit->outliers > fit->count / 5)
        return g_strdup(_("The fit is poor: it leaves out more than a fifth of the samples."));
    if (fit->time_constant_s.value < fit->period_s / 2)
        return g_strdup_printf(_("The fit is poor: the speed settles between two samples, %s "
                                 "apart, so its time constant cannot be told. Log faster."),
                               number_time(fit->period_s, 3).text);
    if (worst_error(fit) <= FAIR_ERROR)
        return NULL;
    if (fit->time_constant_s.value > fit_rows_duration_s(rows) / 2)
        return g_strdup(_("The fit is poor: the speed does not settle within this range, so the "
                          "gain cannot be told from the time constant. Log for longer."));
    return g_strdup_printf(_("The fit is poor: the gain or the time constant is uncertain by more "
                             "than %s. Log larger steps, or more of them."),
                           number_fixed(100 * FAIR_ERROR, 0, " %").text);
}

static void warn_of_spikes(const Fit *fit, const FitRows *rows, GPtrArray *warnings) {
    if (fit->outliers == 0)
        return;
    size_t first = 0;
    while (!fit->outlier[first])
        first++;
    g_ptr_array_add(
        warnings,
        g_strdup_printf(ngettext("%zu spike, at %s s, is left out of the fit as an outlier.",
                                 "%zu spikes, the first at %s s, are left out of the "
                                 "fit as outliers.",
                                 fit->outliers),
                        fit->outliers, number_short(rows->time_s[first], 6).text));
}

static bool warn_of_little_data(const Fit *fit, const FitRows *rows, GPtrArray *warnings) {
    unsigned before = warnings->len;
    if (rows->one_level)
        g_ptr_array_add(warnings,
                        g_strdup(_("The input never changes. It is taken to have been switched on "
                                   "at the first sample, with no offset, and the delay counts from "
                                   "there. Start the log before the step.")));
    if (fit->count < FEW_ROWS)
        g_ptr_array_add(warnings, g_strdup_printf(_("There are too few samples, %zu, to trust the "
                                                    "uncertainties. Log faster or for longer."),
                                                  fit->count));
    else if (fit->time_constant_s.value < 1.5 * fit->period_s)
        g_ptr_array_add(warnings, g_strdup(_("Too few samples fall on each step to show its "
                                             "shape. Log faster.")));
    return warnings->len > before;
}

static GStrv to_strv(GPtrArray *sentences) {
    g_ptr_array_add(sentences, NULL);
    return (GStrv)g_ptr_array_free(sentences, false);
}

static GStrv list_limits(const Fit *fit) {
    GPtrArray *limits = g_ptr_array_new();
    g_ptr_array_add(
        limits, g_strdup(fit->recording->driven_by == DRIVEN_BY_CURRENT
                             ? _("A log cannot tell the torque constant apart from the inertia: "
                                 "only their ratio shows. The inertia is as right as the "
                                 "project's torque constant.")
                             : _("A log cannot tell the resistance R apart from the inertia J: "
                                 "only their product shows. The inertia is as right as the "
                                 "project's resistance.")));
    g_ptr_array_add(limits, g_strdup_printf(_("A lag shorter than the log's sample period, %s, "
                                              "cannot be seen. It counts as delay."),
                                            number_time(fit->period_s, 3).text));
    return to_strv(limits);
}

void fit_review(Fit *fit, const FitRows *rows) {
    GPtrArray *warnings = g_ptr_array_new();
    char *poor = why_poor(fit, rows);
    if (poor)
        g_ptr_array_add(warnings, poor);
    warn_of_spikes(fit, rows, warnings);
    bool doubtful = fit_review_steps(fit, rows, warnings);
    doubtful |= warn_of_little_data(fit, rows, warnings);
    doubtful |= fit->fit_percent < GOOD_PERCENT || worst_error(fit) > GOOD_ERROR;
    if (!poor && fit->gain.value < 0)
        g_ptr_array_add(warnings, g_strdup(_("The speed falls as the input rises. Check its sign: "
                                             "a loop closed this way round runs away.")));
    fit->quality = poor ? FIT_POOR : doubtful ? FIT_FAIR : FIT_GOOD;
    fit->warnings = to_strv(warnings);
    fit->limits = list_limits(fit);
}

static FitLine line_of(const char *label, Estimate estimate, const char *value, Number error) {
    FitLine line = {.label = label};
    g_strlcpy(line.value, value, sizeof line.value);
    if (isfinite(estimate.error))
        g_snprintf(line.error, sizeof line.error, "± %s", error.text);
    else
        g_strlcpy(line.error, _("not told by this log"), sizeof line.error);
    return line;
}

static FitLine time_line(const char *label, Estimate time_s) {
    return line_of(label, time_s, number_time(time_s.value, 3).text, number_time(time_s.error, 2));
}

FitLine fit_line(const Fit *fit, int index) {
    if (index == 1)
        return time_line(_("Time constant"), fit->time_constant_s);
    if (index == 2)
        return time_line(_("Delay"), fit->delay_s);
    const char *speed_unit = fit->recording->speed_unit, *input_unit = fit->recording->input_unit;
    Estimate estimate = index == 0 ? fit->gain : fit->offset;
    Number amount = number_with_unit(estimate.value, 4, *speed_unit ? speed_unit : NULL);
    /* Translators: a gain, such as "1.26 rad/s per V". */
    g_autofree char *ratio =
        g_strdup_printf(_("%s per %s"), amount.text, *input_unit ? input_unit : _("unit of input"));
    return line_of(index == 0 ? _("Gain") : _("Offset"), estimate, index == 0 ? ratio : amount.text,
                   number_with_unit(estimate.error, 2, NULL));
}
