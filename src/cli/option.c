#include "cli/option.h"

#include "base/excerpt.h"
#include "base/nearest.h"

char *option_to_utf8(const char *text) {
    char *converted =
        g_utf8_validate(text, -1, NULL) ? NULL : g_locale_to_utf8(text, -1, NULL, NULL, NULL);
    return converted ? converted : g_utf8_make_valid(text, -1);
}

bool option_require(const char *option, const char *text, GError **error) {
    return text || fail(error, TAUMAX_ERROR_USAGE, _("The option %s is required."), option);
}

bool option_choice(const char *option, const char *text, const Choice *choices, int *index,
                   GError **error) {
    if (!text)
        return true;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (int i = 0; choices[i].name; i++) {
        if (g_str_equal(choices[i].name, text)) {
            *index = i;
            return true;
        }
        g_strv_builder_add(builder, choices[i].name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *all = g_strjoinv(", ", names);
    return refuse(error, _("%s: “%s” is not one of: %s. Did you mean “%s”?"), option,
                  excerpt(text).text, all, nearest_name(text, (const char *const *)names));
}

void option_list_choices(GString *help, const char *heading, const Choice *choices) {
    g_string_append_printf(help, "%s\n", heading);
    for (const Choice *choice = choices; choice->name; choice++)
        g_string_append_printf(help, "  %s\t%s\n", choice->name, _(choice->label));
}

/* Reads a value as if it were a parameter, so that it gets the same units and messages. */
static bool read_as(const Param *row, const char *option, const char *text, double *value,
                    GError **error) {
    Params scratch = {0};
    g_autofree char *utf8 = option_to_utf8(text);
    if (!param_parse(row, &scratch, utf8, NULL, error)) {
        g_prefix_error(error, "%s: ", option);
        return false;
    }
    *value = param_get(row, &scratch);
    return true;
}

bool option_quantity(const char *option, const char *text, Quantity quantity, double least,
                     double most, double *value_si, GError **error) {
    Param row = {.quantity = quantity, .min = least, .max = most};
    return !text || read_as(&row, option, text, value_si, error);
}

bool option_count(const char *option, const char *text, size_t least, size_t most, size_t *count,
                  GError **error) {
    Param row = {.min = (double)least, .max = (double)most, .whole = true};
    double value = (double)*count;
    if (text && !read_as(&row, option, text, &value, error))
        return false;
    *count = (size_t)value;
    return true;
}
