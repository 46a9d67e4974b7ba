/* The paper's experiments, each with a hint for the lecturer. */
#pragma once

#include "loop/params.h"

typedef struct {
    const char *name;
    const char *title, *drag, *watch; /* to be translated */
    const char *preset;
    double speed_rpm;
    const char *view;    /* where to look; NULL for the response */
    const char *a0, *a1; /* of a general delay system, or NULL */
} Example;

extern const Example example_table[];
extern const size_t example_count;

Params example_params(const Example *example);
