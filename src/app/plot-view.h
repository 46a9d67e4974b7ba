/* A figure of the document, live. It is computed only when it is about to be seen. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"
#include "plot/catalog.h"
#include "plot/navigate.h"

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

const View *plot_view_view(PlotView *self);
Document *plot_view_document(PlotView *self);

/* Of the first panel, as last drawn. There must be a figure. */
Frame plot_view_frame(PlotView *self);

/* Brings the figure up to date without waiting for a frame. */
void plot_view_refresh(PlotView *self);

/* A plot that was moved keeps its axes until it is reset. */
void plot_view_move(PlotView *self, Movement movement);
void plot_view_reset(PlotView *self);
bool plot_view_is_moved(PlotView *self);

/* Whether slow work has kept it waiting. "state-changed" tells of this, and of being moved. */
bool plot_view_is_waiting(PlotView *self);

/* Reads out the curve near a pixel; NaN for none. */
void plot_view_read_at(PlotView *self, Point pixel);

/* Switch the curve of a legend entry, by its pixel or its place. False if there is none. */
bool plot_view_toggle_at(PlotView *self, Point pixel);
bool plot_view_toggle_entry(PlotView *self, int place);

/* Writes the whole figure as PNG, SVG, PDF or CSV. */
bool plot_view_save(PlotView *self, const char *path, GError **error);
