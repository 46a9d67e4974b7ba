/* The work of log_read(), which its steps share. */
#pragma once

#include "io/log/source.h"
#include "io/log/units.h"

typedef struct {
    const LogTable *table;
    const LogChoices *choices;
    const Params *params;
    LogReading *reading;
    GStrvBuilder *notes;

    char decimal[LOG_ROLE_COUNT];
    /* The rows so far, in the log's own units. A role with no column has no values. */
    size_t count;
    double *values[LOG_ROLE_COUNT];
    guint32 *lines;
    double step; /* the usual one of the time */
} Reader;

void reader_drop(Reader *reader, LogDrop reason, size_t line);

/* Sets the reading's question, which takes `candidates`. Returns false, so that the work stops. */
bool reader_ask(Reader *reader, LogAsk ask, char **candidates, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Adds a note for each reason that rows were dropped for. */
void reader_note_drops(Reader *reader);

/* Makes the times rise strictly, by mending or dropping rows, and finds their usual step. */
void reader_order_times(Reader *reader);

/* Settles the units, and moves the rows into the reading's recording. */
bool reader_make_recording(Reader *reader, GError **error);
