#include "base/excerpt.h"

enum { MOST_CHARACTERS = 48 };

Excerpt excerpt(const char *text) {
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(text, -1));
    Excerpt shown = {""};
    char *end = shown.text;
    const char *c = valid;
    for (int i = 0; *c && i < MOST_CHARACTERS; i++, c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        end += g_unichar_to_utf8(g_unichar_iscntrl(character) ? ' ' : character, end);
    }
    if (*c)
        g_strlcat(shown.text, "…", sizeof shown.text);
    return shown;
}
