/* The parameters, in sections. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

GtkWidget *sidebar_new(Document *document);

/* Just the gains, the filter and the speed, for a presentation. */
void sidebar_add_main_sliders(GtkBox *box, Document *document);
