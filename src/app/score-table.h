/* The figures of the gains before tuning and after it. */
#pragma once

#include "app/widgets.h"
#include "design/scorecard.h"

typedef enum { SCORE_BEFORE = 1, SCORE_AFTER } ScoreRow;

void score_table_fill(GtkGrid *table);

/* A NULL card empties the row. */
void score_table_show(GtkGrid *table, ScoreRow row, const char *name, const Scorecard *card);
