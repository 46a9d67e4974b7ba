/* JSON results: full precision, a decimal point in every locale, and null for what is not finite.
 * Each `name` is that of a new member of the open object, or NULL for an element of an array. */
#pragma once

#include "base/base.h"

#include <json-glib/json-glib.h>

/* A builder with its top object open. */
JsonBuilder *json_start(void);

/* Closes the top object and appends its text, with a last newline. */
void json_finish(JsonBuilder *json, GString *text);

/* Close them with json_builder_end_object() and json_builder_end_array(). */
void json_open_object(JsonBuilder *json, const char *name);
void json_open_array(JsonBuilder *json, const char *name);

void json_put_number(JsonBuilder *json, const char *name, double value);
void json_put_bool(JsonBuilder *json, const char *name, bool value);
void json_put_string(JsonBuilder *json, const char *name, const char *value);
void json_put_numbers(JsonBuilder *json, const char *name, const double *values, size_t count);
void json_put_strings(JsonBuilder *json, const char *name, const GPtrArray *strings);
