/* How to read each figure. */
#pragma once

/* A few translated sentences; NULL for an unknown name. */
const char *figure_help(const char *name);
