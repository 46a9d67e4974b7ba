/* C code in a text view, with its comments dimmed. */
#pragma once

#include "app/widgets.h"

/* The view keeps its place. */
void code_preview_show(GtkTextView *view, const char *code);
