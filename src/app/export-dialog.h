/* Exports the gains as a firmware header, with a preview that follows the document. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_EXPORT_DIALOG (export_dialog_get_type())
G_DECLARE_FINAL_TYPE(ExportDialog, export_dialog, TAUMAX, EXPORT_DIALOG, GtkWindow)

void export_dialog_show(GtkWindow *parent, Document *document);
