/* Firmware headers. */
#pragma once

#include "io/project.h"

#define EXPORT_DEFAULT_TARGET "c-float"
#define EXPORT_DEFAULT_PREFIX "speed_pi"

struct Header;

typedef struct {
    const char *name;
    const char *summary; /* to be translated */
    bool (*write)(struct Header *header, GError **error);
} ExportTarget;

extern const ExportTarget export_targets[];
extern const size_t export_target_count;

/* An unknown name is refused, with the nearest one suggested. */
const ExportTarget *export_target_find(const char *name, GError **error);

typedef struct {
    const char *target, *prefix; /* NULL for the default */
    bool force;                  /* export a loop that is not safe */
} ExportOptions;

/* The header's text. An unsafe loop fails with TAUMAX_ERROR_UNMET. `warnings`, which may be NULL,
 * collects newly allocated sentences; the header repeats them. */
char *export_header(const Project *project, const ExportOptions *options, GPtrArray *warnings,
                    GError **error);
