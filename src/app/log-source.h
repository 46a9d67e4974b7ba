/* A log's text and what the user said about it, read on a worker. */
#pragma once

#include "io/log.h"

typedef struct {
    char *name;
    char *path; /* NULL for `text` */
    GBytes *text;
    LogChoices choices; /* its strings are interned */
    Params params;
    int *percent; /* an atomic box that the reading counts up */

    LogTable *table;     /* NULL if it could not be loaded */
    LogReading *reading; /* NULL, like `table`, with `problem` set */
    Recording *thinned;  /* NULL unless the reading has a recording */
    char *problem;
} LogSource;

/* Either `path` or `text` is NULL. */
LogSource *log_source_new(const char *path, const char *text, const Params *params);

/* The same table, to be read with other choices. */
LogSource *log_source_revised(const LogSource *source, const LogChoices *choices,
                              const Params *params);

/* A job's `run`: returns a new source with the results. */
void *log_source_read(const void *source, GCancellable *cancellable);

void log_source_free(void *source);
