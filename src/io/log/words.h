/* What a column's name says about it, in the languages that logs come in. */
#pragma once

#include "base/base.h"

typedef enum {
    WORD_TIME = 1 << 0,
    WORD_SPEED = 1 << 1,
    WORD_MEASURED = 1 << 2, /* "actual", "y": the speed that the controller sees */
    WORD_SETPOINT = 1 << 3,
    WORD_DUTY = 1 << 4,
    WORD_INPUT = 1 << 5,
    WORD_VOLTAGE = 1 << 6,
    WORD_CURRENT = 1 << 7,
    WORD_SUPPLY = 1 << 8,
    WORD_ELECTRICAL = 1 << 9,
    WORD_OTHER = 1 << 10, /* "error", "limit": about a role, but not the role itself */
} Words;

Words words_in(const char *name);

/* Lower-case words without accents, one space apart: "motorSpeed [rad/s]" is "motor speed rad s".
 */
char *words_folded(const char *text);
