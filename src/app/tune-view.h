/* The goal, the best gains for it, and how they compare with the present ones. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_TUNE_VIEW (tune_view_get_type())
G_DECLARE_FINAL_TYPE(TuneView, tune_view, TAUMAX, TUNE_VIEW, GtkBox)

GtkWidget *tune_view_new(Document *document);

/* Sets the best gains once they are found, as one step of undo. */
void tune_view_tune(TuneView *self);
