/* The entries of a datasheet. It emits "changed". */
#pragma once

#include "app/widgets.h"
#include "design/datasheet.h"

#define TAUMAX_TYPE_DATASHEET_FORM (datasheet_form_get_type())
G_DECLARE_FINAL_TYPE(DatasheetForm, datasheet_form, TAUMAX, DATASHEET_FORM, GtkGrid)

/* Also puts the focus in the first entry. */
void datasheet_form_fill(DatasheetForm *self, const Datasheet *sheet);

/* Refuses while any entry cannot be read. */
bool datasheet_form_read(DatasheetForm *self, Datasheet *sheet, GError **error);
