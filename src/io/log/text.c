#include "io/log/text.h"

#include "io/log/words.h"

enum { SNIFFED_BYTES = 4096, MOST_NAME_BYTES = 200 };

static size_t space_at(const char *c, const char *end) {
    if (*c == ' ' || *c == '\t' || *c == '\x1a') /* DOS ends a file with Ctrl+Z */
        return 1;
    return end - c >= 2 && c[0] == '\xc2' && c[1] == '\xa0' ? 2 : 0;
}

Span span_trimmed(Span span) {
    for (size_t width; span.start < span.end && (width = space_at(span.start, span.end));)
        span.start += width;
    while (span.start < span.end) {
        if (space_at(span.end - 1, span.end))
            span.end--;
        else if (span_length(span) >= 2 && space_at(span.end - 2, span.end) == 2)
            span.end -= 2;
        else
            break;
    }
    return span;
}

/* The first code page in which the text holds a word that logs use, or else the Western one. */
static char *from_code_page(const char *text, gssize length) {
    static const char *const pages[] = {"CP1252", "CP1250", "CP1251", "CP1253", "CP1254",
                                        "CP932",  "CP936",  "CP949",  "CP950"};
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autofree char *decoded = g_convert(text, length, "UTF-8", pages[i], NULL, NULL, NULL);
        if (decoded && words_in(decoded))
            return g_steal_pointer(&decoded);
    }
    char *western = g_convert(text, length, "UTF-8", pages[0], NULL, NULL, NULL);
    return western ? western : g_utf8_make_valid(text, length);
}

char *span_to_text(Span span) {
    if (span.start == span.end)
        return g_strdup("");
    gssize length = (gssize)MIN(span_length(span), MOST_NAME_BYTES);
    g_autofree char *decoded = g_utf8_validate(span.start, (gssize)span_length(span), NULL)
                                   ? g_utf8_make_valid(span.start, length)
                                   : from_code_page(span.start, length);
    GString *text = g_string_new(NULL);
    for (const char *c = decoded; *c; c = g_utf8_next_char(c)) {
        gunichar letter = g_utf8_get_char(c);
        if (!g_unichar_isspace(letter) && g_unichar_isprint(letter))
            g_string_append_unichar(text, letter);
        else if (text->len && text->str[text->len - 1] != ' ')
            g_string_append_c(text, ' ');
    }
    return g_strchomp(g_string_free(text, false));
}

typedef struct {
    const char *name; /* NULL where ASCII stands for itself */
    size_t mark_bytes;
} Encoding;

static bool begins(const char *data, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(data, mark, mark_length) == 0;
}

static Encoding encoding_of(const char *data, size_t length) {
    if (begins(data, length, "\xef\xbb\xbf", 3))
        return (Encoding){NULL, 3};
    if (begins(data, length, "\xff\xfe\0\0", 4))
        return (Encoding){"UTF-32LE", 4};
    if (begins(data, length, "\0\0\xfe\xff", 4))
        return (Encoding){"UTF-32BE", 4};
    if (begins(data, length, "\xff\xfe", 2))
        return (Encoding){"UTF-16LE", 2};
    if (begins(data, length, "\xfe\xff", 2))
        return (Encoding){"UTF-16BE", 2};
    /* With no mark, UTF-16 shows as ASCII beside a zero byte. */
    size_t pairs = MIN(length, SNIFFED_BYTES) / 2, little = 0, big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += g_ascii_isprint(data[2 * i]) && !data[2 * i + 1];
        big += !data[2 * i] && g_ascii_isprint(data[2 * i + 1]);
    }
    if (2 * MAX(little, big) > pairs)
        return (Encoding){little > big ? "UTF-16LE" : "UTF-16BE", 0};
    return (Encoding){NULL, 0};
}

bool log_check_is_text(const char *data, size_t length, GError **error) {
    if (begins(data, length, "PK\3\4", 4) || begins(data, length, "\xd0\xcf\x11\xe0", 4))
        return refuse(error, _("This is a spreadsheet or an archive, not text. Save it as CSV."));
    if (encoding_of(data, length).name)
        return true;
    /* A card that lost its power leaves zeros after the text. */
    size_t sniffed = MIN(length, SNIFFED_BYTES), controls = 0;
    while (sniffed > 0 && !data[sniffed - 1])
        sniffed--;
    for (size_t i = 0; i < sniffed; i++)
        controls += g_ascii_iscntrl(data[i]) && !is_among(data[i], "\t\n\r\f\x1a\x1b");
    bool binary = 20 * controls > sniffed || (sniffed == 0 && length > 0) ||
                  begins(data, length, "%PDF", 4) || begins(data, length, "MATLAB 5", 8);
    return !binary || refuse(error, _("This is not a text file. Export the log as CSV."));
}

GBytes *log_decode(GBytes *bytes, GError **error) {
    size_t length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    if (!log_check_is_text(data, length, error))
        return NULL;
    Encoding encoding = encoding_of(data, length);
    length -= encoding.mark_bytes;
    if (!encoding.name) {
        while (length > 0 && !data[encoding.mark_bytes + length - 1])
            length--;
        return g_bytes_new_from_bytes(bytes, encoding.mark_bytes, length);
    }
    size_t read = 0, written = 0; /* asking for `read` lets the last letter be cut off */
    char *text = g_convert(data + encoding.mark_bytes, (gssize)length, "UTF-8", encoding.name,
                           &read, &written, NULL);
    if (text)
        return g_bytes_new_take(text, written);
    fail(error, TAUMAX_ERROR_REFUSED, _("The log begins as %s, but is damaged at byte %zu."),
         encoding.name, encoding.mark_bytes + read);
    return NULL;
}

bool lines_next(Lines *lines, Span *line) {
    const char *c = lines->rest.start, *end = lines->rest.end;
    if (c == end)
        return false;
    while (c < end && *c != '\n' && *c != '\r')
        c++;
    *line = (Span){lines->rest.start, c};
    /* Text mode on Windows makes CR CR LF of CR LF. */
    if (begins(c, (size_t)(end - c), "\r\r\n", 3))
        c += 3;
    else if (c < end)
        c += begins(c, (size_t)(end - c), "\r\n", 2) ? 2 : 1;
    lines->rest.start = c;
    lines->number++;
    return true;
}
