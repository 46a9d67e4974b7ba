#include "io/export/header.h"

#include "base/number.h"
#include "io/export/comment.h"

#include <float.h>
#include <string.h>

static void describe_parameters(const Header *header) {
    const Params *params = &header->project->params;
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        double value = param_get(param, params);
        if (!param_applies(param, params) || g_str_has_prefix(param->key, "tolerance."))
            continue;
        if (param->choices)
            comment_printf(header->code, "  %-26s%s", param->key, param->choices[(int)value].name);
        else
            comment_printf(header->code, "  %-26s%s %s", param->key, number_short(value, 7).text,
                           units_si_name(param->quantity));
    }
}

static void describe_figure(const Header *header, const char *label, double value, Number shown) {
    const char *text = isnan(value) ? "undefined" : isinf(value) ? "infinite" : shown.text;
    comment_printf(header->code, "  %-26s%s", label, text);
}

static void describe_margins(const Header *header) {
    const Analysis *a = header->analysis;
    describe_figure(header, "tau_max", a->tau_max_s, number_time(a->tau_max_s, 4));
    describe_figure(header, "tau_total", a->delays.total_s, number_time(a->delays.total_s, 4));
    describe_figure(header, "phase margin", a->phase_margin_deg,
                    number_fixed(a->phase_margin_deg, 1, " deg"));
    describe_figure(header, "gain margin", a->gain_margin_db,
                    number_fixed(a->gain_margin_db, 1, " dB"));
    describe_figure(header, "peak sensitivity", a->peak_sensitivity,
                    number_fixed(a->peak_sensitivity, 2, ""));
    double min_speed_rad_s = header_min_speed_rad_s(header);
    comment_printf(header->code, "  %-26s%s", "lowest stable speed",
                   isinf(min_speed_rad_s) ? "none" : number_rpm(min_speed_rad_s).text);
}

static void paragraph(const Header *header, const char *label, const char *text) {
    if (*text)
        comment_printf(header->code, "\n%s%s", label, text);
}

void header_describe(Header *header, const GPtrArray *warnings) {
    const Project *project = header->project;
    g_string_append(header->code, "/* A PI speed controller, exported by Taumax.\n");
    paragraph(header, "Project: ", project->name);
    paragraph(header, "Notes: ", project->notes);
    for (unsigned i = 0; i < warnings->len; i++)
        paragraph(header, "WARNING: ", warnings->pdata[i]);
    paragraph(header, "Units: speeds are in rad/s of the shaft (rpm * 0.10471976). ",
              project->params.drive.mode == MODE_CURRENT
                  ? "The output is the current to command, in amperes."
                  : "The output is the PWM duty, where 1 is the full supply voltage.");
    comment_printf(header->code,
                   "\nMargins at %s:", number_rpm(project->params.operating.speed_rad_s).text);
    describe_margins(header);
    comment_append(header->code, "\nThey hold for this motor, drive and sensor:");
    describe_parameters(header);
    comment_append(header->code, "\nThis header may be used under any licence.");
    g_string_append(header->code, " */\n");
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

/* The shortest literal that gives this float. */
static char *float_literal(float value) {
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
        g_autofree char *line =
            g_strdup_printf("#define $_%-20s %-14s /* %s */\n", c->name, literal, c->remark);
        header_append(header, line);
    }
    return true;
}

static bool is_safe_at_top_speed(Params params) {
    params.operating.speed_rad_s = param_find("operating.speed", NULL)->max;
    Analysis analysis = analyze(&params);
    return analysis_is_safe(&analysis);
}

double header_min_speed_rad_s(const Header *header) {
    const Analysis *analysis = header->analysis;
    if (!analysis_is_safe(analysis) && !is_safe_at_top_speed(analysis->params))
        return INFINITY;
    if (analysis->params.sensor.type == SENSOR_ENCODER)
        return 0;
    return isnan(analysis->min_stable_speed_rad_s) ? INFINITY : analysis->min_stable_speed_rad_s;
}
