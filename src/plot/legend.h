/* The rows of curve names above the panels. */
#pragma once

#include "plot/theme.h"

enum { MAX_LEGEND_ENTRIES = 24 };

typedef struct {
    int count;
    struct LegendEntry {
        const Series *series;
        Box box;
    } entries[MAX_LEGEND_ENTRIES];
    double bottom;
} Legend;

/* Centres the entries between `left` and `right`, in as many rows as they need. */
Legend legend_arrange(const Figure *figure, const Theme *theme, double left, double right);
void legend_draw(const Legend *legend, const Theme *theme, cairo_t *cr);
int legend_toggle_at(const Legend *legend, Point pixel);
