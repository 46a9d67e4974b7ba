/* The figures by which the loop as exported is set beside the loop as designed. */
#pragma once

#include "base/number.h"
#include "loop/analysis.h"

typedef struct {
    const char *name;  /* in a header */
    const char *label; /* Pango markup, to be translated */
    Number (*show)(const Analysis *analysis);
} ExportFigure;

extern const ExportFigure export_figures[];
extern const size_t export_figure_count;
