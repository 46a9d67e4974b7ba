/* The sidebar's chooser of a firmware preset. It shows the one that the present values match. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_FIRMWARE_ROW (firmware_row_get_type())
G_DECLARE_FINAL_TYPE(FirmwareRow, firmware_row, TAUMAX, FIRMWARE_ROW, GtkBox)

GtkWidget *firmware_row_new(Document *document);
