/* Typesets a sheet. It draws the text itself and shapes only what changed, to keep up with a drag.
 */
#pragma once

#include "app/widgets.h"
#include "io/sheet.h"

#define TAUMAX_TYPE_SHEET_VIEW (sheet_view_get_type())
G_DECLARE_FINAL_TYPE(SheetView, sheet_view, TAUMAX, SHEET_VIEW, GtkWidget)

/* Takes over the sheet. */
void sheet_view_show(SheetView *self, GArray *sheet);

char *sheet_view_text(SheetView *self);
