/* One tuning in a grid: its check box, its figures and its Apply button. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"
#include "design/rating.h"

enum {
    COLUMN_NAME,
    COLUMN_KP,
    COLUMN_KI,
    COLUMN_INTEGRAL_TIME,
    COLUMN_TAU_MAX,
    COLUMN_STATIC, /* for the paper's tunings only */
    COLUMN_SLOW_END,
    COLUMN_FAST_END,
    COLUMN_APPLY,
    COLUMN_COUNT,
};

typedef struct {
    Document *document;
    Tuning tuning;
    bool in_use;
    GtkWidget *band, *check, *apply;
    GtkLabel *name, *obstacle, *cells[COLUMN_COUNT];
} TuningRow;

/* The grid owns the widgets, and `row` must last as long. They are named after the tuning:
 * "chr-load" is the check box, then "chr-load.apply", "chr-load.tau-max" and so on. */
void tuning_row_attach(TuningRow *row, GtkGrid *grid, int top, Document *document,
                       const Tuning *tuning);

void tuning_row_show(TuningRow *row, const Tuning *tuning);

/* Marks the row if the document has its gains. */
void tuning_row_mark(TuningRow *row);
