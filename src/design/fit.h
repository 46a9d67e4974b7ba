/* A first-order lag with a delay, fitted to a log:  T ω' + ω = gain × input(t − delay) + offset. */
#pragma once

#include "design/recording.h"

typedef struct {
    double value;
    double error; /* one standard deviation; infinite where the log cannot tell */
} Estimate;

typedef enum { FIT_POOR, FIT_FAIR, FIT_GOOD } FitQuality;

typedef struct {
    Recording *recording;
    size_t first, count; /* the rows that were fitted */
    double period_s;     /* the usual time between two of them */

    Estimate gain, offset, initial_speed; /* in the log's own units */
    Estimate time_constant_s, delay_s;
    Estimate acceleration; /* gain over time constant: known even where the speed never settles */

    double fit_percent; /* 100 (1 − |residual| / |speed − mean|), without the spikes */
    FitQuality quality;

    /* `count` of each: entry i belongs to row `first + i`. The residual is speed less model. */
    double *model, *residual;
    bool *outlier; /* the spikes */
    size_t outliers;

    /* Sentences, ended by NULL: what is wrong with this log, and what it cannot tell. A poor fit
     * has its reason as the first warning. */
    GStrv warnings, limits;

    struct FitRows *rows; /* private: what the values were refined on */
} Fit;

/* Fits the rows from `from_s` to `to_s`, which may be infinite. NULL with the reason where the log
 * has no input, shows no response, the rows are too few, or it was cancelled. */
Fit *fit_recording(Recording *recording, double from_s, double to_s, GCancellable *cancellable,
                   GError **error);

Fit *fit_ref(Fit *fit);
void fit_unref(Fit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fit, fit_unref)

const char *fit_quality_name(FitQuality quality);  /* "good", "fair" or "poor", for JSON */
const char *fit_quality_label(FitQuality quality); /* translated: "Good fit" */

/* The fitted values for people: "Time constant", "7.41 ms", "± 0.12 ms". */
typedef struct {
    const char *label; /* translated */
    char value[160], error[80];
} FitLine;

enum { FIT_LINES = 4 }; /* gain, time constant, delay, offset */
FitLine fit_line(const Fit *fit, int index);
