/* A header while it is made: what every target shares. Its code is never translated. */
#pragma once

#include "design/schedule.h"
#include "io/export/law.h"
#include "io/export/targets.h"

typedef struct Header {
    const Project *project;
    const ExportTarget *target;
    const char *prefix;
    const Params *design;
    Params running; /* starts as the design */
    GPtrArray *notes, *warnings;

    /* NULL for fixed gains. With a schedule, the design's gains are those of its first point. */
    const Schedule *schedule;
    Schedule running_schedule; /* starts as the schedule */
    ScheduleCheck worst;       /* of the running schedule */

    /* Only for a target's write(). */
    const Analysis *designed, *exported;
    GString *code;
} Header;

/* For a target's realize(): whole, translated sentences. The first note gives the units. */
void header_note(Header *header, const char *format, ...) G_GNUC_PRINTF(2, 3);
void header_warn(Header *header, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The note for a controller that takes rad/s and gives the duty, or amperes. */
void header_note_si_units(Header *header);

/* These take out of the running loop what the firmware lacks, and say so. */
void header_drop_filter(Header *header);
void header_drop_profiler(Header *header);

/* Gives the running loop the firmware's sample time, and warns if that is not the design's. */
void header_set_sample_time(Header *header, double sample_time_s);

/* The opening comment: the project, the notes and warnings, the margins and the licence. */
void header_describe(const Header *header);

/* The closing comment: the parameters. */
void header_describe_design(const Header *header);

/* Appends a target's own code, with the prefix for each "@", and in capitals for each "$". */
void header_append(Header *header, const char *code);
void header_printf(Header *header, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Appends the macro PREFIX_name. */
void header_define(Header *header, const char *name, const char *value, const char *remark);
void header_define_integer(Header *header, const char *name, gint64 value, const char *remark);

typedef struct {
    const char *name; /* after the prefix */
    double value;     /* infinity is written as FLT_MAX */
    const char *remark;
} FloatConstant;

/* Appends a block of macros. Refuses a value that a float cannot hold to its full precision. */
bool header_define_floats(Header *header, const FloatConstant *constants, size_t count,
                          GError **error);

/* PREFIX_TAU_MAX_S and PREFIX_MIN_SPEED_RAD_S, as floats. They need <float.h>. */
bool header_define_margins(Header *header, GError **error);

/* The shortest C literal that gives this float. */
char *float_literal(float value);
