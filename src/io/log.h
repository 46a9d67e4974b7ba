/* Logs as people save them. First the text is surveyed as a table of columns; then the chosen ones
 * are read into a recording. What is ambiguous becomes a question. */
#pragma once

#include "design/recording.h"
#include "loop/params.h"

enum { LOG_MOST_ROWS = 5000000, LOG_MOST_BYTES = 256 * 1024 * 1024, LOG_PREVIEW_ROWS = 8 };

/* Any member may be NULL, and so may the whole. Cancelling gives G_IO_ERROR_CANCELLED. */
typedef struct {
    void (*report)(double fraction, void *data); /* on the thread that reads */
    void *data;
    GCancellable *cancellable;
} LogProgress;

typedef enum { LOG_TIME, LOG_INPUT, LOG_SPEED, LOG_SETPOINT, LOG_ROLE_COUNT } LogRole;
enum { LOG_NO_COLUMN = -1 };

/* All text is plain UTF-8. */
typedef struct {
    char *name;      /* as the header has it; the column's number from 1 if it has none */
    char unit[32];   /* as the header or the cells have it; may be empty */
    size_t count;    /* of its cells that hold a number; 0 for a column of text */
    double min, max; /* of those */
    char preview[LOG_PREVIEW_ROWS][32]; /* its first cells, as written */
} LogColumn;

/* It keeps the text rather than the numbers, so its size does not depend on its width. */
typedef struct {
    LogColumn *columns;
    size_t column_count, row_count, preview_count;
    int guess[LOG_ROLE_COUNT]; /* an index of `columns`, or LOG_NO_COLUMN where none is clear */
    struct LogSurvey *source;  /* private */
} LogTable;

LogTable *log_table_load(const char *path, const LogProgress *progress, GError **error);
LogTable *log_table_parse(GBytes *bytes, const LogProgress *progress, GError **error);

/* Counted references. A table never changes, so threads may share it. */
LogTable *log_table_ref(LogTable *table);
void log_table_unref(LogTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LogTable, log_table_unref)

/* What the user says about the log. All zero leaves everything to be recognised. */
typedef struct {
    const char *column[LOG_ROLE_COUNT]; /* a name, a number from 1, or "none" */
    const char *unit[LOG_ROLE_COUNT];   /* see log_units(); the set-point shares the speed's */
    double period_s;                    /* replaces the time column */
    double input_full_scale;            /* the counts of a full duty, such as 255 */
    char decimal;                       /* '.' or ',' */
} LogChoices;

/* The units worth offering for a role, ended by NULL. Other spellings are understood too, and so is
 * a number as the input's unit, which is its full scale. */
const char *const *log_units(LogRole role);

typedef enum {
    LOG_ASK_TIME, /* the first four are columns, in the order of LogRole */
    LOG_ASK_INPUT,
    LOG_ASK_SPEED,
    LOG_ASK_SETPOINT,
    LOG_ASK_PERIOD,
    LOG_ASK_TIME_UNIT,
    LOG_ASK_INPUT_UNIT,
    LOG_ASK_SPEED_UNIT,
    LOG_ASK_DECIMAL,
} LogAsk;

typedef struct {
    LogAsk ask;
    char *sentence;     /* for people; it names no option */
    const char *option; /* the one that answers it: "--period" */
    char **candidates;  /* values for LogChoices or the option, ended by NULL; there may be none */
} LogQuestion;

typedef enum {
    LOG_DROP_TEXT,     /* a message among the data; titles, headers and comments do not count */
    LOG_DROP_BROKEN,   /* cut short, run together, or garbled in a chosen column */
    LOG_DROP_EMPTY,    /* a chosen cell is empty */
    LOG_DROP_REPEATED, /* the time of the row before */
    LOG_DROP_MISTIMED, /* a time that does not fit among its neighbours */
    LOG_DROP_RESTART,  /* the clock restarted, and another run is longer */
    LOG_DROP_COUNT,
} LogDrop;

/* Either a recording or a question. */
typedef struct {
    Recording *recording;
    LogQuestion *question;

    /* What was chosen or recognised, as far as the reading got. */
    int column[LOG_ROLE_COUNT];
    char unit[LOG_ROLE_COUNT][32]; /* spelled as in log_units() where it is one of them; or empty */

    struct {
        size_t count, first_line;
    } dropped[LOG_DROP_COUNT];
    size_t dropped_count;
    char **notes; /* sentences on what was dropped, mended or assumed, ended by NULL */
} LogReading;

/* Scans the text again, so a long log wants a worker. `params` gives the pole pairs and the counts
 * a turn. NULL if it was cancelled, or if no answer could make the log usable. */
LogReading *log_read(const LogTable *table, const LogChoices *choices, const Params *params,
                     const LogProgress *progress, GError **error);
void log_reading_free(LogReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LogReading, log_reading_free)

/* For the command line: the sentence, then the option to pass and its candidates. */
char *log_question_for_command_line(const LogQuestion *question);
