/* The views of the window's main area. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

/* Adds a page for each view. A view is built when it is first shown. */
void views_fill(GtkStack *stack, Document *document);

/* Brings a figure to the front of its card, if `view` has it. */
void view_show_figure(GtkWidget *view, const char *figure);

/* In the order of the tabs; NULL after the last. */
const char *view_name(size_t index);
