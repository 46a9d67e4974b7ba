/* All that the Tune view shows, worked out in one go so that a worker can do it. */
#pragma once

#include "design/scorecard.h"
#include "design/tune.h"

typedef struct {
    Params params;     /* with the gains to compare with */
    bool nominal_only; /* a quick first answer that leaves out the tolerances */
} TuneQuestion;

typedef struct {
    TuneQuestion question;
    char *problem; /* why the goal cannot be met; NULL if it can */
    bool has_nearest;
    Params nearest; /* a goal that can */
    Tuned tuned;
    Scorecard before, after;
    double profile_time_s;
} TuneReport;

TuneReport *tune_report_new(const TuneQuestion *question, GCancellable *cancellable);
void tune_report_free(TuneReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TuneReport, tune_report_free)
