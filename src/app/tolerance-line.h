/* The verdict's line on the worst case. It shows while any tolerance is set. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_TOLERANCE_LINE (tolerance_line_get_type())
G_DECLARE_FINAL_TYPE(ToleranceLine, tolerance_line, TAUMAX, TOLERANCE_LINE, GtkBox)

GtkWidget *tolerance_line_new(Document *document);
