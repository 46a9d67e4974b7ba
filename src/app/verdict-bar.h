/* The verdict, the margins, and a bar of what uses up the delay. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_VERDICT_BAR (verdict_bar_get_type())
G_DECLARE_FINAL_TYPE(VerdictBar, verdict_bar, TAUMAX, VERDICT_BAR, GtkBox)

GtkWidget *verdict_bar_new(Document *document);

/* Leaves out the lesser figures, to make room for large type. */
void verdict_bar_set_brief(VerdictBar *self, bool brief);
