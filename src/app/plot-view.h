/* A figure of the document, live. It is computed only when it is about to be seen. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"
#include "plot/catalog.h"

#define TAUMAX_TYPE_PLOT_VIEW (plot_view_get_type())
G_DECLARE_FINAL_TYPE(PlotView, plot_view, TAUMAX, PLOT_VIEW, GtkWidget)

/* The widget's name is the figure's. */
GtkWidget *plot_view_new(Document *document, const FigureKind *kind);

void plot_view_set_options(PlotView *self, const FigureOptions *options);

/* A kind with no `build` shows what it is handed here, and takes that over. */
void plot_view_set_figure(PlotView *self, Figure *figure);

/* What was last drawn, and the parameters it shows. NULL before the first frame. */
const Figure *plot_view_figure(PlotView *self);
const Params *plot_view_params(PlotView *self);

/* Writes the whole figure as PNG, SVG, PDF or CSV. */
bool plot_view_save(PlotView *self, const char *path, GError **error);
