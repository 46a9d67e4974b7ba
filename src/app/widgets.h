/* Small things that many widgets need. */
#pragma once

#include "base/base.h"

#include <gtk/gtk.h>

#define RESOURCE(name) "/app/taumax/Taumax/" name

void widget_set_class(GtkWidget *widget, const char *css_class, bool on);
void widget_set_accessible_name(GtkWidget *widget, const char *name);
void widget_set_accessible_description(GtkWidget *widget, const char *description);

/* GTK 4.8 names a button with a mnemonic "_Open Open". This leaves "Open", at and below `root`. */
void widget_mend_button_names(GtkWidget *root);

/* Whether the theme shows this widget as light on dark. */
bool widget_is_dark(GtkWidget *widget);

/* Leaves the label alone if it already reads so, which spares a drag the layout. */
void label_update(GtkLabel *label, const char *text);

/* Sets an entry's text. If the user leaves it with another text, that counts as Enter. */
void entry_show(GtkEditable *entry, const char *text);

/* Adds an action that calls `run(map, parameter)`. `type` is that of the parameter, or NULL. */
void action_add(void *map, const char *name, const GVariantType *type, GCallback run);

GtkWindow *widget_window(GtkWidget *widget);

/* Builds the button's popover when it is first opened, so the window starts sooner. */
void menu_button_defer(GtkMenuButton *button, GMenuModel *menu);
