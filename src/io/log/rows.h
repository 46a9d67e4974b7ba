/* The rows of a log, one after another, whatever its layout. */
#pragma once

#include "io/log/layout.h"

typedef enum {
    ROW_WHOLE,
    ROW_MESSAGE, /* too few cells, and none that holds a value */
    ROW_BROKEN,
} RowKind;

typedef struct {
    RowKind kind;
    size_t line;
    Span cells[LOG_MOST_COLUMNS + 1]; /* one for each column, if it is whole */

    /* private */
    const Layout *layout;
    const LogProgress *progress;
    Lines lines;
    Cells split;
    size_t lengths[8], whole_rows; /* of the last cell, in the latest rows */
    const char *next_report;
} Rows;

/* Free it with g_free(). */
Rows *rows_new(const Layout *layout, const LogProgress *progress);

/* Passes over blank lines, comments and repeated headers. False at the end, or if cancelled. */
bool rows_next(Rows *rows);

/* False, with the error, if the work was cancelled. */
bool progress_check(const LogProgress *progress, GError **error);
