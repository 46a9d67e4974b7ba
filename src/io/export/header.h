/* A header while it is written: what every target shares. Its text is never translated. */
#pragma once

#include "io/project.h"
#include "loop/analysis.h"

typedef struct Header {
    const Project *project;
    const Analysis *analysis;
    const char *prefix;
    GString *code;
} Header;

/* The opening comment: the project, its motor, its margins, `warnings` and the licence. */
void header_describe(Header *header, const GPtrArray *warnings);

/* Appends a target's own code, with the prefix for each "@", and in capitals for each "$". */
void header_append(Header *header, const char *code);

typedef struct {
    const char *name; /* after the prefix */
    double value;     /* infinity is written as FLT_MAX */
    const char *remark;
} FloatConstant;

/* Appends a block of macros. Refuses a value that a float cannot hold to its full precision. */
bool header_define_floats(Header *header, const FloatConstant *constants, size_t count,
                          GError **error);

/* 0 where the speed does not matter, and infinite where no speed is safe. */
double header_min_speed_rad_s(const Header *header);

/* The targets. Each appends what goes between the include guards. */
bool write_c_float(Header *header, GError **error);
