/* Firmware headers. */
#pragma once

#include "io/project.h"

#define EXPORT_DEFAULT_TARGET "c-float"
#define EXPORT_DEFAULT_PREFIX "speed_pi"

typedef struct {
    const char *target, *prefix;
    bool force; /* export a loop that is not safe */
} ExportOptions;

/* The header's text. An unsafe loop fails with TAUMAX_ERROR_UNMET. `warnings`, which may be NULL,
 * collects newly allocated sentences; the header repeats them. */
char *export_header(const Project *project, const ExportOptions *options, GPtrArray *warnings,
                    GError **error);
