/* A plot with its title and its menu. Several figures share one card through tabs. */
#pragma once

#include "app/plot-view.h"

#define TAUMAX_TYPE_PLOT_CARD (plot_card_get_type())
G_DECLARE_FINAL_TYPE(PlotCard, plot_card, TAUMAX, PLOT_CARD, GtkBox)

/* The names of figures, ended by NULL. */
GtkWidget *plot_card_new(Document *document, const char *figure, ...) G_GNUC_NULL_TERMINATED;

/* For a kind that is not in the catalog. */
GtkWidget *plot_card_new_for(Document *document, const FigureKind *kind);

/* Controls that appear below one figure. */
void plot_card_add_footer(PlotCard *self, const char *figure, GtkWidget *footer);

/* For all its plots. */
void plot_card_set_options(PlotCard *self, const FigureOptions *options);

/* The plot that is showing. */
PlotView *plot_card_plot(PlotCard *self);

/* Tells how to read the figure in view. */
void plot_card_show_help(PlotCard *self);
