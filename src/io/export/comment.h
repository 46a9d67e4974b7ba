/* Any text as part of a C block comment. */
#pragma once

#include "base/base.h"

/* Appends wrapped lines that start with " * ". Nothing in `text` can end the comment, join two
 * lines, draw a compiler's warning or reorder what an editor shows. */
void comment_append(GString *code, const char *text);
void comment_printf(GString *code, const char *format, ...) G_GNUC_PRINTF(2, 3);
