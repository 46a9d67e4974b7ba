#include "io/export/header.h"

#include "base/number.h"

#include <float.h>
#include <string.h>

void header_note(Header *header, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(header->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void header_warn(Header *header, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(header->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void header_note_si_units(Header *header) {
    if (header->design->drive.mode == MODE_CURRENT)
        header_note(header, _("Units: speeds are in rad/s of the shaft (rpm * 0.10471976). The "
                              "output is the current to command, in amperes."));
    else
        header_note(header, _("Units: speeds are in rad/s of the shaft (rpm * 0.10471976). The "
                              "output is the PWM duty, where 1 is the full supply voltage."));
}

void header_drop_filter(Header *header) {
    header->running.filter.cutoff_rad_s = no_filter_cutoff_rad_s();
    header->running.filter.gain = 1;
    header_note(header, _("This firmware has no speed filter, so the loop as exported has none. "
                          "Give it the speed unfiltered."));
    if (header->design->filter.gain != 1)
        header_warn(header, _("With no speed filter, filter.gain is 1 and not %s."),
                    number_short(header->design->filter.gain, 4).text);
}

void header_drop_profiler(Header *header) {
    header->running.controller.profile_time_s = 0;
    if (header->design->controller.profile_time_s > 0)
        header_warn(header, _("This firmware has no set-point profiler, so a step may overshoot "
                              "more than designed. Stability is the same."));
}

void header_set_sample_time(Header *header, double sample_time_s) {
    double designed_s = header->design->drive.sample_time_s;
    if (fabs(sample_time_s - designed_s) <= 1e-9 * designed_s)
        return;
    header->running.drive.sample_time_s = sample_time_s;
    header_warn(header,
                _("This firmware samples every %s, not every %s. The loop as exported allows for "
                  "that; set drive.sample-time to match."),
                number_time(sample_time_s, 4).text, number_time(designed_s, 4).text);
}

void header_append(Header *header, const char *code) {
    g_autofree char *capitals = g_ascii_strup(header->prefix, -1);
    for (const char *c = code; *c; c++) {
        if (*c == '@' || *c == '$')
            g_string_append(header->code, *c == '@' ? header->prefix : capitals);
        else
            g_string_append_c(header->code, *c);
    }
}

void header_printf(Header *header, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *code = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    header_append(header, code);
}

void header_define(Header *header, const char *name, const char *value, const char *remark) {
    header_printf(header, "#define $_%-22s %-14s /* %s */\n", name, value, remark);
}

void header_define_integer(Header *header, const char *name, gint64 value, const char *remark) {
    g_autofree char *digits =
        g_strdup_printf(value < 0 ? "(%" G_GINT64_FORMAT ")" : "%" G_GINT64_FORMAT, value);
    header_define(header, name, digits, remark);
}

char *float_literal(float value) {
    if (isinf(value))
        return g_strdup("FLT_MAX");
    Number digits = number_short(value, 1);
    for (int count = 2; (float)g_ascii_strtod(digits.text, NULL) != value; count++)
        digits = number_short(value, count);
    const char *point = strpbrk(digits.text, ".e") ? "" : ".0";
    return g_strdup_printf(value < 0 ? "(%s%sf)" : "%s%sf", digits.text, point);
}

static bool fits_float(double value) {
    return value == 0 || value == INFINITY || (fabs(value) >= FLT_MIN && fabs(value) <= FLT_MAX);
}

bool header_define_floats(Header *header, const FloatConstant *constants, size_t count,
                          GError **error) {
    for (const FloatConstant *c = constants; c < constants + count; c++) {
        if (!fits_float(c->value))
            return refuse(error, _("The header's constant %s is %s, which a float cannot hold."),
                          c->name, number_short(c->value, 6).text);
        g_autofree char *literal = float_literal((float)c->value);
        header_define(header, c->name, literal, c->remark);
    }
    return true;
}

bool header_define_margins(Header *header, GError **error) {
    const Analysis *loop = header->exported;
    const FloatConstant constants[] = {
        {"TAU_MAX_S", loop->tau_max_s, "the loop's delay must stay below this"},
        {"MIN_SPEED_RAD_S", lowest_safe_speed_rad_s(loop), "the speed must stay above this"},
    };
    return header_define_floats(header, constants, G_N_ELEMENTS(constants), error);
}
