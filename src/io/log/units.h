/* The units of a log's columns. */
#pragma once

#include "io/log/text.h"

/* What a speed's unit must still be divided by. */
typedef enum {
    BASIS_SHAFT,
    BASIS_ELECTRICAL,  /* the pole pairs */
    BASIS_COUNT_RATE,  /* the counts of a turn */
    BASIS_COUNTS,      /* those, and the time between rows */
    BASIS_TOTAL_COUNTS /* those, once the column is differentiated */
} SpeedBasis;

typedef struct {
    char name[32]; /* as in log_units() where it is one of them; may be empty */
    double scale;  /* to seconds, rad/s, a duty, volts or amperes; NaN if unknown */
    DrivenBy driven_by;
    SpeedBasis basis;
} LogUnit;

/* The unit that `text` spells. Its scale is NaN if it is none of that role's. */
LogUnit log_unit_named(const char *text, LogRole role);

/* The unit that a column states, in brackets, in its cells or in its name. */
LogUnit log_unit_of(const LogTable *table, int column, LogRole role);

/* Whether a name such as "rpm/100" or "time_10ms" scales its unit. Which way is anyone's guess. */
bool log_unit_has_factor(const LogColumn *column);

/* Whether a word is one of the commonest symbols, such as "ms" or "rpm". Fast. */
bool is_unit_symbol(Span word);
