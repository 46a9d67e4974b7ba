#include "plot/kinds.h"

#include "base/number.h"
#include "loop/verdict.h"

static const struct {
    const char *name, *label;
    Ink ink;
    Stroke stroke;
} models[] = {
    [RESPONSE_NO_DELAY] = {"no-delay", N_("No delay"), INK_MUTED, STROKE_DASHED},
    [RESPONSE_DELAY] = {"delay", N_("With delay"), INK_BLUE, STROKE_MAIN},
    [RESPONSE_SAMPLED] = {"sampled", N_("Sampled"), INK_ORANGE, STROKE_DOTTED},
};

Series *panel_add_model(Panel *panel, ResponseModel model, unsigned hidden) {
    Series *series = panel_add_series(panel, models[model].name, _(models[model].label),
                                      models[model].ink, models[model].stroke);
    series_set_toggle(series, (int)model, hidden);
    return series;
}

Range request_log_span(const FigureRequest *request, const Figure *figure) {
    int last = figure->panel_count - 1;
    return range_drawable(request->held ? request->view.panels[last].x : figure->panels[last].x.fit,
                          true);
}

static void append_phrase(char **text, const char *separator, const char *phrase) {
    g_autofree char *before = *text;
    *text = before ? g_strconcat(before, separator, phrase, NULL) : g_strdup(phrase);
}

static void append_note(Figure *figure, const char *phrase, const char *markup) {
    append_phrase(&figure->caption, "  ·  ", markup);
    if (!figure->summary)
        figure->summary = g_strdup(figure->title);
    append_phrase(&figure->summary, ". ", phrase);
}

void figure_note(Figure *figure, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *phrase = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *markup = g_markup_escape_text(phrase, -1);
    append_note(figure, phrase, markup);
}

void figure_note_danger(Figure *figure, const Analysis *analysis) {
    if (analysis_is_safe(analysis))
        return;
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>", verdict_headline(analysis));
    append_note(figure, verdict_headline(analysis), markup);
}

void figure_note_crossover(Figure *figure, const Analysis *analysis) {
    figure_note_danger(figure, analysis);
    if (isfinite(analysis->crossover_rad_s))
        figure_note(figure, _("Crossover %s"),
                    number_with_unit(analysis->crossover_rad_s, 3, "rad/s").text);
    else
        figure_note(figure, _("No crossover"));
}

void figure_mark_waiting(Figure *figure) {
    figure->partial = figure->waiting = true;
    figure->message = g_strdup(_("Computing…"));
    figure->summary = g_strdup(figure->message);
}
