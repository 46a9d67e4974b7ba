#include "cli/console.h"

#include <errno.h>
#include <stdio.h>

bool console_print(const char *text, GError **error) {
    if (fputs(text, stdout) != EOF && fflush(stdout) == 0)
        return true;
    const char *cause = g_strerror(errno);
    return refuse(error, _("Cannot write to standard output: %s."), cause);
}

void console_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    (void)fprintf(stderr, PROGRAM_NAME ": %s\n", valid);
}
