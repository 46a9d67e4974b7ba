/* What the survey of a log keeps for reading it. */
#pragma once

#include "io/log/layout.h"
#include "io/log/words.h"

typedef struct {
    Words words;
    Span unit;                   /* that most of its cells carry */
    size_t clocks, rises, falls; /* cells that are times of day; steps between its values */
    size_t points, commas;       /* cells that prove that decimal mark */
    size_t plain_hundreds;       /* cells from 100 to 999 with no mark */
    Span doubtful;               /* its first cell such as 1,234 */
} ColumnFacts;

struct LogSurvey {
    GBytes *text;
    Layout layout;
    ColumnFacts *facts; /* one for each column */
};

/* Whether a column holds times of day. */
static inline bool column_is_clock(const LogTable *table, int column) {
    return 2 * table->source->facts[column].clocks > table->columns[column].count;
}
