#include "design/tune-report.h"

TuneReport *tune_report_new(const TuneQuestion *question, GCancellable *cancellable) {
    TuneReport *report = g_new0(TuneReport, 1);
    report->question = *question;
    Params params = question->params;
    if (question->nominal_only)
        params.tolerance = params_default().tolerance;

    g_autoptr(GError) error = NULL;
    report->before = scorecard_of(&params);
    if (!tune(&params, cancellable, &report->tuned, &error)) {
        report->problem = g_strdup(error->message);
        report->nearest = params;
        report->has_nearest = tune_nearest_goal(&report->nearest, cancellable);
        return report;
    }
    params = tuned_params(&params, &report->tuned);
    report->after = scorecard_of(&params);
    report->profile_time_s = suggest_profile_time_s(&params);
    return report;
}

void tune_report_free(TuneReport *report) {
    g_free(report->problem);
    g_free(report);
}
