/* The paper's experiments, each with a hint for the lecturer. */
#pragma once

#include "loop/params.h"

typedef struct {
    const char *name;
    const char *title, *drag, *watch; /* to be translated */
    const char *preset;
    double speed_rpm, to_rpm;  /* the second is 0 unless the drive steps */
    const char *view, *figure; /* where to look; NULL for the response and its set-point step */
    const char *a0, *a1;       /* of a general delay system, or NULL */
} Example;

extern const Example example_table[];
extern const size_t example_count;

Params example_params(const Example *example);
