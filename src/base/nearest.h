/* Suggestions for mistyped names. */
#pragma once

#include "base/base.h"

/* The one of `names`, ended by NULL, that is most like `typed`. */
const char *nearest_name(const char *typed, const char *const *names);
