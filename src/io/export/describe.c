/* The comments that open and close every header. */
#include "base/number.h"
#include "io/export/comment.h"
#include "io/export/figures.h"
#include "io/export/header.h"

static bool concerns(const Header *header, const Param *param) {
    if (g_str_has_prefix(param->key, "export."))
        return g_strv_contains(header->target->needs, param->key) ||
               g_strv_contains(header->target->takes, param->key);
    return header->schedule || !g_str_has_prefix(param->key, "tolerance.");
}

static void describe_parameters(const Header *header) {
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        double value = param_get(param, header->design);
        if (!param_applies(param, header->design) || !concerns(header, param))
            continue;
        if (param->choices)
            comment_printf(header->code, "  %-26s%s", param->key, param->choices[(int)value].name);
        else
            comment_printf(header->code, "  %-26s%s %s", param->key, number_short(value, 7).text,
                           units_si_name(param->quantity));
    }
}

/* Figures have signs beyond ASCII, so printf cannot line them up. */
static void describe_row(const Header *header, const char *label, const char *exported,
                         const char *designed) {
    int gap = MAX(18 - (int)g_utf8_strlen(exported, -1), 1);
    comment_printf(header->code, "  %-26s%s%*s%s", label, exported, gap, "", designed);
}

static void describe_figures(const Header *header) {
    describe_row(header, "", "as exported", "as designed");
    for (const ExportFigure *f = export_figures; f < export_figures + export_figure_count; f++)
        describe_row(header, f->name, f->show(header->exported).text,
                     f->show(header->designed).text);
}

static void paragraph(const Header *header, const char *label, const char *text) {
    if (*text)
        comment_printf(header->code, "\n%s%s", label, text);
}

void header_describe(const Header *header) {
    g_string_append_printf(header->code, "/* A PI speed controller, exported by Taumax for %s.\n",
                           header->target->name);
    paragraph(header, "Project: ", header->project->name);
    paragraph(header, "Notes: ", header->project->notes);
    for (unsigned i = 0; i < header->warnings->len; i++)
        paragraph(header, "WARNING: ", header->warnings->pdata[i]);
    for (unsigned i = 0; i < header->notes->len; i++)
        paragraph(header, "", header->notes->pdata[i]);
    comment_printf(header->code,
                   "\nThe loop at %s:", number_rpm(header->running.operating.speed_rad_s).text);
    describe_figures(header);
    comment_append(header->code, "\nThis header may be used under any licence.");
    g_string_append(header->code, " */\n");
}

void header_describe_design(const Header *header) {
    g_string_append(header->code,
                    "\n/* The controller was designed for this motor, drive and sensor:\n");
    describe_parameters(header);
    g_string_append(header->code, " */\n");
}
