/* A result made of columns of numbers, as CSV or JSON. */
#pragma once

#include "base/base.h"

typedef struct {
    const char *name; /* "time_s": never a user's text */
    const double *values;
} Column;

/* A line of names, then a line a row. NaN is an empty field, and infinity is "inf". */
void columns_to_csv(const Column *columns, size_t count, size_t rows, GString *text);

/* One object from each name to its array. */
void columns_to_json(const Column *columns, size_t count, size_t rows, GString *text);
