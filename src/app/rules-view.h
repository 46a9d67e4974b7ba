/* The tuning rules and the paper's tunings, as a table beside their responses. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_RULES_VIEW (rules_view_get_type())
G_DECLARE_FINAL_TYPE(RulesView, rules_view, TAUMAX, RULES_VIEW, GtkBox)

GtkWidget *rules_view_new(Document *document);
