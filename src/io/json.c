#include "io/json.h"

JsonBuilder *json_start(void) {
    return json_builder_begin_object(json_builder_new());
}

void json_finish(JsonBuilder *json, GString *text) {
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    g_autofree char *printed = json_to_string(root, true);
    g_string_append(text, printed);
    g_string_append_c(text, '\n');
}

static JsonBuilder *named(JsonBuilder *json, const char *name) {
    return name ? json_builder_set_member_name(json, name) : json;
}

void json_open_object(JsonBuilder *json, const char *name) {
    json_builder_begin_object(named(json, name));
}

void json_open_array(JsonBuilder *json, const char *name) {
    json_builder_begin_array(named(json, name));
}

void json_put_number(JsonBuilder *json, const char *name, double value) {
    if (isfinite(value))
        json_builder_add_double_value(named(json, name), value == 0 ? 0 : value); /* never −0 */
    else
        json_builder_add_null_value(named(json, name));
}

void json_put_bool(JsonBuilder *json, const char *name, bool value) {
    json_builder_add_boolean_value(named(json, name), value);
}

void json_put_string(JsonBuilder *json, const char *name, const char *value) {
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    json_builder_add_string_value(named(json, name), valid);
}

void json_put_numbers(JsonBuilder *json, const char *name, const double *values, size_t count) {
    json_open_array(json, name);
    for (size_t i = 0; i < count; i++)
        json_put_number(json, NULL, values[i]);
    json_builder_end_array(json);
}

void json_put_strings(JsonBuilder *json, const char *name, const GPtrArray *strings) {
    json_open_array(json, name);
    for (unsigned i = 0; i < strings->len; i++)
        json_put_string(json, NULL, strings->pdata[i]);
    json_builder_end_array(json);
}
