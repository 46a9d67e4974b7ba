/* A log's plot, and the time range that is picked on it or typed below it.
 * It emits "range-chosen" when the user has changed the range. */
#pragma once

#include "app/plot-card.h"
#include "plot/log.h"

#define TAUMAX_TYPE_LOG_PLOT (log_plot_get_type())
G_DECLARE_FINAL_TYPE(LogPlot, log_plot, TAUMAX, LOG_PLOT, GtkBox)

/* This widget is the footer of the card that it returns. */
LogPlot *log_plot_new(Document *document, GtkWidget **card);

/* Borrows the scene's pointers until the next call. */
void log_plot_show(LogPlot *self, LogScene scene);
Range log_plot_range_s(LogPlot *self);
void log_plot_reset_view(LogPlot *self);
