/* A user's text, made fit to quote in a message. */
#pragma once

#include "base/base.h"

typedef struct {
    char text[256];
} Excerpt;

/* One short line of valid UTF-8, whatever `text` holds. */
Excerpt excerpt(const char *text);
