/* A log's bytes as lines of text. */
#pragma once

#include "io/log.h"

#include <string.h>

/* A piece of the text, which has no terminator of its own. */
typedef struct {
    const char *start, *end;
} Span;

static inline size_t span_length(Span span) {
    return (size_t)(span.end - span.start);
}

static inline bool span_equal(Span a, Span b) {
    size_t length = span_length(a);
    return length == span_length(b) && (length == 0 || memcmp(a.start, b.start, length) == 0);
}

static inline bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

/* Without spaces at its ends, the no-break ones included. */
Span span_trimmed(Span span);

/* One short line of UTF-8. Bytes that are not UTF-8 are read in the likeliest Windows code page. */
char *span_to_text(Span span);

/* Judges by the first few thousand bytes. */
bool log_check_is_text(const char *data, size_t length, GError **error);

/* Drops a byte-order mark and converts UTF-16 and UTF-32. A code page stays, since it only bears on
 * names, and a serial line's noise must not change how those are read. */
GBytes *log_decode(GBytes *bytes, GError **error);

typedef struct {
    Span rest;
    size_t number; /* of the line last taken, from 1 */
} Lines;

/* Takes a line with any ending. False when there are no more. */
bool lines_next(Lines *lines, Span *line);
