/* A project, and its XML file. */
#pragma once

#include "loop/params.h"

#define PROJECT_EXTENSION ".taumax"
#define PROJECT_FORMAT_VERSION 1
#define PROJECT_LIMIT_BYTES ((size_t)16 * 1024 * 1024)

typedef struct {
    Params params;
    char *name, *notes; /* valid UTF-8, never NULL */
    char export_target[48], export_prefix[48]; /* empty for the defaults */
} Project;

Project *project_new(void); /* the defaults */
Project *project_copy(const Project *project);
void project_free(Project *project);
bool project_equal(const Project *a, const Project *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_free)

/* `warnings`, which may be NULL, collects newly allocated sentences. */
Project *project_parse(const char *xml, size_t length, GPtrArray *warnings, GError **error);
char *project_to_xml(const Project *project);

/* Messages name the file. */
Project *project_load(const char *path, GPtrArray *warnings, GError **error);
bool project_save(const Project *project, const char *path, GError **error);
