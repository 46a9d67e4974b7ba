/* A project, and its XML file. */
#pragma once

#include "design/recording.h"
#include "loop/params.h"

#define PROJECT_EXTENSION ".taumax"
#define PROJECT_FORMAT_VERSION 1
#define PROJECT_LIMIT_BYTES ((size_t)16 * 1024 * 1024)

enum { EXPORT_NAME_BYTES = 48, LOG_NAME_BYTES = 256, PROJECT_LOG_ROWS = 5000 };

typedef struct {
    Recording *recording;      /* thinned; NULL if the project has no log */
    char name[LOG_NAME_BYTES]; /* of its file, without the folder */
    double from_s, to_s;       /* the chosen range; infinite where it is open */
} KeptLog;

/* The very same rows, and the same range of them. */
static inline bool kept_log_is(const KeptLog *a, const KeptLog *b) {
    return a->recording == b->recording && a->from_s == b->from_s && a->to_s == b->to_s;
}

typedef struct {
    Params params;
    char *name, *notes;                    /* valid UTF-8, never NULL */
    char export_target[EXPORT_NAME_BYTES]; /* empty for the default */
    char export_prefix[EXPORT_NAME_BYTES]; /* the same */
    KeptLog log;
} Project;

Project *project_new(void); /* the defaults */
Project *project_copy(const Project *project);
void project_free(Project *project);
bool project_equal(const Project *a, const Project *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_free)

/* Keeps a copy of `recording` that is thinned to PROJECT_LOG_ROWS, or removes the log if it is
 * NULL. An end of the range that is not finite is open. */
void project_set_log(Project *project, Recording *recording, const char *name, double from_s,
                     double to_s);

/* The two keys under "export." that hold names, and so are not in the parameter table. Setting one
 * refuses an unknown target or a bad prefix. `project_export_key` is NULL for any other key. */
const char *project_export_key(const char *key);
bool project_set_export_name(Project *project, const char *key, const char *text, GError **error);

/* `warnings`, which may be NULL, collects newly allocated sentences. */
Project *project_parse(const char *xml, size_t length, GPtrArray *warnings, GError **error);
char *project_to_xml(const Project *project);

/* Messages name the file. */
Project *project_load(const char *path, GPtrArray *warnings, GError **error);
bool project_save(const Project *project, const char *path, GError **error);
