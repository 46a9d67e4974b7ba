/* Firmware headers. */
#pragma once

#include "io/project.h"
#include "loop/analysis.h"

#define EXPORT_DEFAULT_TARGET "c-float"
#define EXPORT_DEFAULT_PREFIX "speed_pi"

struct Header;

typedef enum { FITS_BOTH_MODES, FITS_VOLTAGE_MODE, FITS_CURRENT_MODE } ExportFit;

enum { MOST_EXPORT_SETTINGS = 4 };

typedef struct {
    const char *name;
    const char *summary; /* one short line, to be translated */
    ExportFit fit;

    /* Keys of the parameter table, ended by NULL. One that it needs has no safe default: the export
     * is refused while that one is 0. A key that does not apply to the project is passed over. */
    const char *needs[MOST_EXPORT_SETTINGS + 1], *takes[MOST_EXPORT_SETTINGS + 1];

    /* Rounds the design to the firmware's numbers, and turns `header->running` into the loop that
     * they make; or refuses, with the reason and what to change. It adds the notes and warnings,
     * and runs twice: in the user's language, and in the header's. */
    bool (*realize)(struct Header *header, GError **error);

    /* Appends what goes between the include guards. */
    bool (*write)(struct Header *header, GError **error);
} ExportTarget;

extern const ExportTarget *const export_targets[];
extern const size_t export_target_count;

/* An unknown name is refused, with the nearest one suggested. */
const ExportTarget *export_target_find(const char *name, GError **error);

/* Whether it can hold the gain schedule that export.schedule-points asks for. */
bool export_target_schedules(const ExportTarget *target);

typedef struct {
    const char *target, *prefix; /* NULL for the project's own */
    bool force;                  /* export a loop that is not safe */
} ExportOptions;

const char *export_target_name(const Project *project);
const char *export_prefix(const Project *project);

/* All that an export found out, even if it was refused. */
typedef struct {
    char *text;                  /* the header; NULL if refused */
    bool realized;               /* whether it came as far as `exported` */
    Analysis designed, exported; /* the second is the loop that the firmware will run */
    bool unsafe;                 /* it takes `force` */
    GPtrArray *notes, *warnings; /* translated sentences; the header repeats them */
} Export;

/* A loop that is unsafe, as designed or as exported, fails with TAUMAX_ERROR_UNMET. Clear `export`
 * afterwards in either case. */
bool export_run(Export *export, const Project *project, const ExportOptions *options,
                GError **error);
void export_clear(Export *export);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Export, export_clear)

/* Only the text. `warnings`, which may be NULL, collects newly allocated sentences. */
char *export_header(const Project *project, const ExportOptions *options, GPtrArray *warnings,
                    GError **error);
