/* Recent projects, kept in the desktop's own list, so that its privacy settings apply. */
#pragma once

#include <gtk/gtk.h>

void recent_add(const char *path);

/* Refills the button's menu whenever it opens. Its items activate "win.open-recent" with a URI. */
void recent_attach_menu(GtkMenuButton *button);
