/* The Examples menu. */
#pragma once

#include "app/window.h"

/* Fills the menu, and adds the action "example" that its items use. */
void window_examples_add(MainWindow *window, GMenu *menu);
