#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "plot/catalog.h"
#include "plot/render.h"

static char *figure_name;

static bool run(Call *call, GError **error) {
    if (!option_require("--figure", figure_name, error))
        return false;
    const FigureKind *kind = figure_kind_find(figure_name, error);
    if (!kind)
        return false;
    FigureRequest request = {.analysis = analyze(&call->project->params),
                             .log = call->project->log};
    g_autoptr(Figure) figure = kind->build(&request);
    if (figure->message)
        g_ptr_array_add(call->warnings, g_strdup(figure->message));
    return figure_save(figure, NULL, call->output_path, error);
}

static void list_choices(GString *help) {
    g_string_append_printf(help, "%s\n", _("Figures:"));
    for (size_t i = 0; i < figure_kind_count; i++)
        report_row(help, figure_kinds[i].name, _(figure_kinds[i].help));
}

static const GOptionEntry options[] = {
    TEXT_OPTION("figure", &figure_name, N_("Which figure to draw (required)"), N_("NAME")),
    G_OPTION_ENTRY_NULL,
};

const Command plot_command = {
    .name = "plot",
    .summary = N_("Draw a figure as PNG, SVG or PDF"),
    .description = N_("Draws a figure of the window into the file that -o names. Its extension\n"
                      "chooses the format: .png, .svg or .pdf, or .csv for the curves' data."),
    .traits = NO_JSON | NEEDS_OUTPUT,
    .options = options,
    .list_choices = list_choices,
    .run = run,
};
