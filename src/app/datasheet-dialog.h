/* A motor from its datasheet, and the user's saved motors. The dialog emits:
 *   "applied"         the document has taken the motor
 *   "motors-changed"  a motor was saved or removed */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_DATASHEET_DIALOG (datasheet_dialog_get_type())
G_DECLARE_FINAL_TYPE(DatasheetDialog, datasheet_dialog, TAUMAX, DATASHEET_DIALOG, GtkWindow)

GtkWindow *datasheet_dialog_show(GtkWindow *parent, Document *document);
