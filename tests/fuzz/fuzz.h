/* Each target is one function. libFuzzer drives it under scripts/fuzz, and replay.c in the tests.
 */
#pragma once

#include "base/base.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A refusal must come with a message that can be shown. */
static inline void assert_explained(const GError *error) {
    g_assert_true(error && *error->message && g_utf8_validate(error->message, -1, NULL));
}
