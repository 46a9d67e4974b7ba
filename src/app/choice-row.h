/* The sidebar's row for a parameter that is a choice. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_CHOICE_ROW (choice_row_get_type())
G_DECLARE_FINAL_TYPE(ChoiceRow, choice_row, TAUMAX, CHOICE_ROW, GtkBox)

GtkWidget *choice_row_new(Document *document, const Param *param);
