/* A pinned design, beside the current one. */
#pragma once

#include "plot/catalog.h"

/* Copies the main curves of a figure of the same kind, under one legend entry. */
void figure_add_pinned(Figure *figure, const Figure *pinned, const char *label);

/* The kind's figure, with the pinned design's curves if there is one, on axes that hold both. */
Figure *figure_build(const FigureKind *kind, const FigureRequest *request);
