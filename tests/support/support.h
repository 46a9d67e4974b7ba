/* Shared by the tests: reference cases, tolerances and random drives. */
#pragma once

#include "loop/params.h"

#include <json-glib/json-glib.h>

/* Within a relative or an absolute tolerance. Equal infinities, and two NaNs, count as close. */
bool is_close(double actual, double expected, double relative, double absolute);

#define assert_close(actual, expected, relative, absolute)                                         \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected);                                         \
        if (!is_close(actual_, expected_, relative, absolute))                                     \
            g_error("%s: %s is %.15g, not %.15g", G_STRLOC, #actual, actual_, expected_);          \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        const char *text_ = (text);                                                                \
        if (!text_ || !strstr(text_, part))                                                        \
            g_error("%s: “%s” is not in “%s”", G_STRLOC, part, text_ ? text_ : "(null)");          \
    } while (0)

/* Adds a test under `path` for each case of a file in tests/reference. */
void add_reference_tests(const char *path, const char *file, void (*test)(JsonObject *));

/* The defaults with a case's changes. */
Params reference_params(JsonObject *reference);

/* A member, or NaN for null. */
double reference_number(JsonObject *object, const char *member);

double random_log(GRand *rand, double least, double most);

/* A plausible drive of any mode, model and sensor, resonant at times, with gains near its limit. */
Params random_drive(GRand *rand);

/* Stable as a continuous loop, but not as sampled. */
Params slowly_sampled_params(void);
