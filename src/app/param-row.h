/* One parameter in the sidebar. The row hides itself where the parameter does not apply. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_PARAM_ROW (param_row_get_type())
G_DECLARE_FINAL_TYPE(ParamRow, param_row, TAUMAX, PARAM_ROW, GtkBox)

/* A number gets an entry, a unit and a slider, and a choice a drop-down list. The widget's name is
 * the parameter's key. */
GtkWidget *param_row_new(Document *document, const Param *param);

/* For a fact that is looked up rather than tuned. */
void param_row_hide_slider(ParamRow *self);

/* Makes the row narrower and taller. */
void param_row_put_title_above(ParamRow *self);
