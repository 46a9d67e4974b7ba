#include "delay/notation.h"

#include "base/excerpt.h"

#include <errno.h>
#include <string.h>

enum { MOST_BYTES = 100000 };

/* Products of many entries must stay within a double's range. */
static const double LEAST_SIZE = 1e-60, MOST_SIZE = 1e60;

#define NUMBER "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?"

/* What surrounds the numbers is removed in this order. */
static const struct {
    const char *pattern, *replacement;
} tidyings[] = {
    {"[\\x{FEFF}\\x{200B}]", ""},
    {"[\\x{2212}\\x{2013}\\x{2010}\\x{2011}]", "-"},
    {"\\R", "\n"},
    {"\\h+", " "},
    {"(?m)^ ?(?:>>>?|Out\\[\\d+\\]:)", ""},
    {"(?m)(?:^|(?<=[ \\];,)]))[%#].*", ""},
    {"(?:\\.\\.\\.|\\\\) ?\\n", " "},
    {"^\\s*(?:[A-Za-z_][\\w.]* ?=\\s*)?", ""},
    {"(?<![\\s;])[\\s;]+$", ""},
    {"(?s)^(?:\\w+\\.)?(?:array|asarray|matrix|mat) ?\\((.*?)(?:, ?\\n? ?(?:dtype ?= ?)?"
     "['\"]?(?:\\w+\\.)?(?:float|double|int)\\d*['\"]?)?\\s*\\)$",
     "\\1"},
    {"(?s)^(['\"])(.*)\\1$", "\\2"},
    {"\\b(?:np|numpy)\\.(?:float|int)64\\(([^()]*)\\)", "\\1"},
    {"(?m)^ ?Columns? \\d+(?: (?:through|and) \\d+)?:? ?$", "\f"},
};

typedef struct {
    const char *at;
    bool is_list;
    double factor;
    GPtrArray *rows;
    guint row;      /* the one being filled */
    int entries;    /* put in it since it was begun */
    bool spaced;    /* two of those had a space between them */
    int glued_run;  /* how many in a row followed a comma as the 5 does in "1,5" */
    int most_glued; /* the longest such run */
} Reader;

static char *tidied(const char *text) {
    char *result = g_utf8_make_valid(text, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(tidyings); i++) {
        g_autoptr(GRegex) regex = g_regex_new(tidyings[i].pattern, G_REGEX_NEWLINE_LF, 0, NULL);
        char *next = g_regex_replace(regex, result, -1, 0, tidyings[i].replacement, 0, NULL);
        if (next) {
            g_free(result);
            result = next;
        }
    }
    return result;
}

static bool matches(const char *pattern, const char *text) {
    return g_regex_match_simple(pattern, text, 0, 0);
}

static void skip(Reader *r, const char *characters) {
    r->at += strspn(r->at, characters);
}

static bool refuse_word(const char *word, const char *rest, GError **error) {
    if (matches("(?i)^[-+]?(?:\\w+\\.)?(?:inf|infinity|nan|∞)$", word))
        return refuse(error, _("“%s” is not finite."), excerpt(word).text);
    if (matches("[\\d.][ijJ]\\)?$|^[-+]?[ij]$", word) || matches("^ [\\d.]+[ij]", rest))
        return refuse(error, _("An entry is complex. Every entry must be real."));
    if (g_str_equal(word, "..."))
        return refuse(error, _("“...” stands for entries that were left out. Give them all."));
    if (matches("^[-+]$|[\\d.][-+]", word))
        return refuse(error,
                      _("“%s” could be a sum or the start of another entry. Write each entry as "
                        "one number, with its sign against it, as in [1 -2]."),
                      excerpt(word).text);
    return refuse(error, _("“%s” is not a number. Write entries such as -2, 0.5, 1e-3 or 1/3."),
                  excerpt(word).text);
}

static bool read_number(Reader *r, GError **error) {
    g_autofree char *word = g_strndup(r->at, strcspn(r->at, " \n\f,;[]"));
    r->at += strlen(word);
    if (!matches("^[-+]?" NUMBER "(?:/" NUMBER ")?$", word) || !g_str_is_ascii(word))
        return refuse_word(word, r->at, error);
    char *end;
    double value = g_ascii_strtod(word, &end) * r->factor;
    bool in_range = errno != ERANGE;
    if (*end == '/') {
        value /= g_ascii_strtod(end + 1, NULL);
        in_range &= errno != ERANGE;
    }
    if (!isfinite(value))
        return refuse(error, _("“%s” is not finite."), excerpt(word).text);
    if (!in_range || fabs(value) > MOST_SIZE || (value != 0 && fabs(value) < LEAST_SIZE))
        return refuse(error, _("“%s” is out of range. An entry is 0, or of size 1e-60 to 1e60."),
                      excerpt(word).text);
    if (r->row == r->rows->len)
        g_ptr_array_add(r->rows, g_array_new(false, false, sizeof(double)));
    g_array_append_val(r->rows->pdata[r->row], value);
    r->entries++;
    return true;
}

static bool refuse_comma(GError **error) {
    return refuse(error, _("A comma here could be a decimal comma. Write decimals with a point, "
                           "and separate all entries alike, as in [1.5, 2]."));
}

static bool end_row(Reader *r, GError **error) {
    if (r->spaced && r->most_glued == 1)
        return refuse_comma(error);
    r->row += r->entries > 0;
    r->entries = r->glued_run = r->most_glued = 0;
    r->spaced = false;
    return true;
}

/* Reads entries up to the end of a row. `blanks` may stand between them. */
static bool read_row(Reader *r, const char *blanks, GError **error) {
    for (skip(r, blanks); *r->at && !strchr("\n\f;[]", *r->at);) {
        const char *start = r->at;
        if (*start == ',')
            return refuse(error, _("An entry is missing before a comma."));
        if (!read_number(r, error))
            return false;
        const char *end = r->at;
        skip(r, blanks);
        if (*r->at == ',') {
            r->at++;
            skip(r, r->is_list ? " \n" : blanks);
        }
        if (!*r->at || strchr("\n\f;[]", *r->at))
            break;
        bool glued = *end == ',' && g_ascii_isdigit(end[1]) && !memchr(start, '.', end - start) &&
                     end[1 + strspn(end + 1, "0123456789")] != '.';
        if (glued && end[1] == '0' && g_ascii_isdigit(end[2]))
            return refuse_comma(error);
        r->glued_run = glued ? r->glued_run + 1 : 0;
        r->most_glued = MAX(r->most_glued, r->glued_run);
        r->spaced |= *end != ',' || r->at > end + 1;
    }
    return end_row(r, error);
}

/* MATLAB's rows. A form feed marks the next columns of a display that was too wide. */
static bool read_plain_rows(Reader *r, GError **error) {
    while (read_row(r, " ", error)) {
        if (!*r->at || strchr("[]", *r->at))
            return true;
        if (*r->at++ == '\f')
            r->row = 0;
    }
    return false;
}

static bool close_bracket(Reader *r, GError **error) {
    if (*r->at != ']')
        return refuse(error, _("The brackets do not match. Write [1 2; 3 4] or [[1, 2], [3, 4]]."));
    r->at++;
    return true;
}

/* NumPy's rows, each in brackets of its own and of any number of lines. */
static bool read_nested_rows(Reader *r, GError **error) {
    while (*r->at == '[') {
        r->at++;
        guint row = r->row;
        if (!read_row(r, " \n", error) || !close_bracket(r, error))
            return false;
        if (r->row == row)
            return refuse(error, _("Row %u is empty."), row + 1);
        skip(r, " \n,;");
    }
    return true;
}

/* "1.0e+03 *" in front, as MATLAB displays it. */
static void read_factor(Reader *r) {
    if (!matches("^[-+]?" NUMBER " ?\\*(?: ?\\n| ?\\[)", r->at))
        return;
    char *end;
    r->factor = g_ascii_strtod(r->at, &end);
    r->at = end;
    skip(r, " *\n");
}

static bool read_all(Reader *r, GError **error) {
    skip(r, " \n");
    read_factor(r);
    if (matches("^[-+]?\\d+,\\d+$", r->at))
        return refuse_comma(error);
    if (*r->at != '[')
        return read_plain_rows(r, error) &&
               (!*r->at || refuse(error, _("Unexpected text: “%s”."), excerpt(r->at).text));
    r->at++;
    skip(r, " \n");
    if (!(*r->at == '[' ? read_nested_rows : read_plain_rows)(r, error) || !close_bracket(r, error))
        return false;
    skip(r, " \n");
    return !*r->at ||
           refuse(error, _("Unexpected text after the last bracket: “%s”."), excerpt(r->at).text);
}

static bool read_text(Reader *r, const char *text, GError **error) {
    if (strlen(text) > MOST_BYTES)
        return refuse(error, _("The text is too large: a matrix may be 10×10 at most."));
    g_autofree char *tidy = tidied(text);
    r->at = tidy;
    bool read = read_all(r, error);
    r->at = NULL;
    return read && (r->rows->len > 0 || refuse(error, _("There are no numbers.")));
}

GPtrArray *notation_read(const char *text, bool is_list, GError **error) {
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Reader reader = {.is_list = is_list, .factor = 1, .rows = rows};
    return read_text(&reader, text, error) ? g_steal_pointer(&rows) : NULL;
}
