/* The application: start-up, and the commands that belong to no one window. */
#pragma once

#include "app/widgets.h"

GtkApplication *application_new(void);
