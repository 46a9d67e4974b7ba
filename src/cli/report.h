/* Text for people, in aligned columns. */
#pragma once

#include "base/base.h"

/* Appends `rows`, lining up the cells that tabs separate. A line with no tab stays as it is. */
void report_append(GString *text, const char *rows);

/* An indented row of a label and a value. */
void report_row(GString *rows, const char *label, const char *value);
