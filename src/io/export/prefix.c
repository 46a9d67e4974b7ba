#include "io/export/prefix.h"

#include "base/excerpt.h"

#include <string.h>

/* C99 tells names apart by their first 63 characters. */
enum { LONGEST_PREFIX = 40 };

static bool matches(const char *pattern, const char *text) {
    return g_regex_match_simple(pattern, text, G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0);
}

bool prefix_check(const char *prefix, GError **error) {
    /* A leading or a double underscore would make a reserved name. */
    if (strlen(prefix) > LONGEST_PREFIX || !matches("^[A-Za-z](_?[A-Za-z0-9])*$", prefix))
        return refuse(error,
                      _("“%s” cannot be a prefix. Give up to %d ASCII letters and digits, starting "
                        "with a letter, with single underscores between them."),
                      excerpt(prefix).text, LONGEST_PREFIX);
    if (matches("^(u?int(_least|_fast)?(8|16|32|64|max|ptr)|char(8|16|32)|l{0,2}div|clock|double|"
                "float|fpos|max_align|mbstate|nullptr|ptrdiff|size|time|wchar|wint)$",
                prefix))
        return refuse(error, _("“%s” cannot be a prefix, because %s_t is a type of standard C."),
                      prefix, prefix);
    return true;
}

bool prefix_meets_posix(const char *prefix) {
    return matches("^(dev|gid|id|key|mode|off|pid|speed|ssize|timer|uid)$", prefix);
}
