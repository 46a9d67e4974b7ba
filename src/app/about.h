/* The windows that tell about the application. */
#pragma once

#include "app/window.h"

void about_show(MainWindow *window);
void shortcuts_show(MainWindow *window);
