/* A command's own options. A reader leaves its result alone where `text` is NULL. */
#pragma once

#include "loop/params.h"

#define FLAG_OPTION(name, flag, help)                                                              \
    { name, 0, 0, G_OPTION_ARG_NONE, flag, help, NULL }

/* Kept as bytes: as a string, GLib would refuse "µs" in the C locale of a Makefile. */
#define TEXT_OPTION(name, text, help, placeholder)                                                 \
    { name, 0, 0, G_OPTION_ARG_FILENAME, text, help, placeholder }

/* The text itself where it is UTF-8, and else as the locale reads it. */
char *option_to_utf8(const char *text);

/* A missing option is wrong usage. */
bool option_require(const char *option, const char *text, GError **error);

/* `choices` are ended by a NULL name. An unknown one is refused, with the nearest suggested. */
bool option_choice(const char *option, const char *text, const Choice *choices, int *index,
                   GError **error);

/* Rows of a help text, under a heading. */
void option_list_choices(GString *help, const char *heading, const Choice *choices);

/* A value with a unit, in SI, from `least` to `most`. */
bool option_quantity(const char *option, const char *text, Quantity quantity, double least,
                     double most, double *value_si, GError **error);

bool option_count(const char *option, const char *text, size_t least, size_t most, size_t *count,
                  GError **error);
