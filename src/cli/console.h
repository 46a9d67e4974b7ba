/* Standard output and standard error. Both carry UTF-8, in every locale. */
#pragma once

#include "base/base.h"

#define PROGRAM_NAME "taumax-cli"

/* To standard output. A full disk or a closed pipe is a failure. */
bool console_print(const char *text, GError **error);

/* A line on standard error, after the program's name. */
void console_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
