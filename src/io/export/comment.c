#include "io/export/comment.h"

enum { LINE_CHARACTERS = 92 };

static bool is_invisible(gunichar character) {
    return g_unichar_iscntrl(character) || g_unichar_isspace(character) ||
           g_unichar_type(character) == G_UNICODE_FORMAT;
}

/* The two ends of a comment, and the start of a trigraph. */
static bool is_active_pair(gunichar first, gunichar second) {
    return (first == '*' && second == '/') || (first == '/' && second == '*') ||
           (first == '?' && second == '?');
}

static char *defused(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *safe = g_string_new(NULL);
    gunichar previous = 0;
    for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        if (character != '\n' && is_invisible(character))
            character = ' ';
        if (is_active_pair(previous, character))
            g_string_append_c(safe, ' ');
        g_string_append_unichar(safe, character);
        previous = character;
    }
    return g_string_free(safe, false);
}

/* At a newline, else at the last space that fits, else in the middle of a word. */
static const char *line_end(const char *line) {
    const char *c = line, *space = NULL;
    for (int i = 0; *c && *c != '\n'; i++, c = g_utf8_next_char(c)) {
        if (*c == ' ')
            space = c;
        if (i == LINE_CHARACTERS)
            return space ? space : c;
    }
    return c;
}

static void append_line(GString *code, const char *start, const char *end) {
    while (end > start && end[-1] == ' ')
        end--;
    g_string_append(code, end > start ? " * " : " *");
    /* A last backslash would join the next line, so its full-width twin stands in. */
    bool joins = end > start && end[-1] == '\\';
    g_string_append_len(code, start, end - start - joins);
    g_string_append(code, joins ? "\uff3c\n" : "\n");
}

void comment_append(GString *code, const char *text) {
    g_autofree char *safe = defused(text);
    const char *line = safe;
    do {
        const char *end = line_end(line);
        append_line(code, line, end);
        line = end + (*end == ' ' || *end == '\n');
    } while (*line);
}

void comment_printf(GString *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    comment_append(code, text);
}
