/* The prefix of every name in a header. */
#pragma once

#include "base/base.h"

/* Refuses a prefix that would not give valid C and C++ names. */
bool prefix_check(const char *prefix, GError **error);

/* Whether PREFIX_t is also a type of the POSIX headers, which many C libraries pull in. */
bool prefix_meets_posix(const char *prefix);
