/* The parameters, in sections. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

GtkWidget *sidebar_new(Document *document);
