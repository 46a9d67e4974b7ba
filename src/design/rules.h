/* The classical PI tuning rules, and the paper's printed tunings in the same form. */
#pragma once

#include "design/lag-match.h"
#include "design/presets.h"

typedef enum { TUNINGS_RULES, TUNINGS_PAPER } TuningSource;

enum { RULE_COUNT = 11, MAX_TUNINGS = RULE_COUNT };

typedef struct {
    const char *name;     /* "chr-load" */
    const char *label;    /* to be translated, like `obstacle` */
    const char *obstacle; /* why the rule does not apply; NULL if it does */
    double kp, ki;        /* within the parameters' limits, or NaN where it does not apply */
    bool extrapolated;    /* θ/T lies outside the range that the rule was fitted to */
    const Preset *preset; /* NULL for a rule */
} Tuning;

/* The names and their order depend on the source alone. */
typedef struct {
    LagMatch match;
    int count;
    Tuning at[MAX_TUNINGS];
} Tunings;

/* The gains in `params` play no part. */
Tunings tunings_for(const Params *params, TuningSource source, bool ignore_filter);

/* `params` with the gains of a tuning that applies. */
Params tuning_applied(const Tuning *tuning, const Params *params);

/* Whether `params` has these gains, to the four digits that are shown. */
bool tuning_is_in_use(const Tuning *tuning, const Params *params);
