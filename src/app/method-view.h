/* The six steps and the exact result, for the motor loop or for a system that is typed in. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_METHOD_VIEW (method_view_get_type())
G_DECLARE_FINAL_TYPE(MethodView, method_view, TAUMAX, METHOD_VIEW, GtkBox)

/* The widget's name is "method-view". */
GtkWidget *method_view_new(Document *document);

/* Switches to matrices, and enters these. */
void method_view_show_system(GtkWidget *view, const char *a0, const char *a1);
