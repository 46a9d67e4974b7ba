/* Light or dark: as the system prefers, unless the action "app.appearance" says otherwise. */
#pragma once

#include <gtk/gtk.h>

void appearance_start(GtkApplication *application);
