#include "plot/comparison.h"

#include "plot/kinds.h"
#include "plot/log.h"

void figure_add_pinned(Figure *figure, const Figure *pinned, const char *label) {
    for (int i = 0; i < MIN(figure->panel_count, pinned->panel_count); i++) {
        for (size_t j = 0; j < pinned->panels[i].series->len; j++) {
            const Series *series = pinned->panels[i].series->pdata[j];
            if (series->hidden || !series_is_main(series))
                continue;
            g_autofree char *name = g_strconcat("pinned-", series->name, NULL);
            Series *copy =
                panel_add_series(&figure->panels[i], name, g_steal_pointer(&label), INK_TEXT,
                                 series_is_line(series) ? STROKE_THIN : series->stroke);
            g_array_append_vals(copy->points, series->points->data, series->points->len);
            g_array_append_vals(copy->parameters, series->parameters->data,
                                series->parameters->len);
        }
    }
}

static Range united(Range a, Range b) {
    return (Range){fmin(a.min, b.min), fmax(a.max, b.max)};
}

static View view_of_both(const FigureKind *kind, FigureRequest current, FigureRequest pinned) {
    g_autoptr(Figure) first = kind->build(&current), second = kind->build(&pinned);
    View view = figure_fit(first), other = figure_fit(second);
    for (int i = 0; i < MIN(first->panel_count, second->panel_count); i++)
        view.panels[i] = (PanelView){united(view.panels[i].x, other.panels[i].x),
                                     united(view.panels[i].y, other.panels[i].y)};
    return view;
}

static Analysis analyze_rival(Params params, const Rival *rival) {
    params.controller.kp = rival->kp;
    params.controller.ki = rival->ki;
    return analyze(&params);
}

/* The map marks the pinned design itself, and neither a log nor a schedule depends on the gains. */
static bool compares_by_curves(const FigureKind *kind) {
    return kind->build != map_figure && kind->build != log_figure &&
           !g_str_has_prefix(kind->name, "schedule");
}

Figure *figure_build(const FigureKind *kind, const FigureRequest *request) {
    const Rival *rival = &request->options.rival;
    if (!compares_by_curves(kind) || (!request->has_pinned && !rival->label))
        return kind->build(request);
    FigureRequest current = *request, pinned = *request;
    pinned.analysis =
        rival->label ? analyze_rival(request->analysis.params, rival) : request->pinned;
    if (!request->held) {
        current.view = pinned.view = view_of_both(kind, current, pinned);
        current.held = pinned.held = true;
    }
    Figure *figure = kind->build(&current);
    g_autoptr(Figure) other = kind->build(&pinned);
    figure_add_pinned(figure, other, rival->label ? _(rival->label) : _("Pinned"));
    figure->partial |= other->partial;
    for (int i = 0; i < figure->panel_count; i++) {
        figure->panels[i].x.fit = current.view.panels[i].x;
        figure->panels[i].y.fit = current.view.panels[i].y;
    }
    return figure;
}
