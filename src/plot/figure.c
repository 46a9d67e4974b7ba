#include "plot/figure.h"

enum { USUAL_POINTS = 256 };

Figure *figure_new(const char *title) {
    Figure *figure = g_new0(Figure, 1);
    figure->title = g_strdup(title);
    return figure;
}

void raster_unref(Raster *raster) {
    if (raster)
        g_atomic_rc_box_release_full(raster, raster->clear);
}

void figure_free(Figure *figure) {
    if (!figure)
        return;
    for (int i = 0; i < figure->panel_count; i++) {
        g_ptr_array_unref(figure->panels[i].series);
        g_array_unref(figure->panels[i].marks);
        g_array_unref(figure->panels[i].guides);
        raster_unref(figure->panels[i].raster);
    }
    g_free(figure->title);
    g_free(figure->caption);
    g_free(figure->summary);
    g_free(figure->message);
    g_free(figure);
}

static void series_free(void *data) {
    Series *series = data;
    g_free(series->name);
    g_free(series->label);
    g_array_unref(series->points);
    g_array_unref(series->parameters);
    g_free(series);
}

static void mark_clear(void *mark) {
    g_free(((Mark *)mark)->label);
}

Panel *figure_add_panel(Figure *figure, Axis x, Axis y) {
    g_assert(figure->panel_count < MAX_PANELS);
    Panel *panel = &figure->panels[figure->panel_count++];
    *panel = (Panel){
        .x = x,
        .y = y,
        .weight = 1,
        .series = g_ptr_array_new_with_free_func(series_free),
        .marks = g_array_new(false, false, sizeof(Mark)),
        .guides = g_array_new(false, false, sizeof(Guide)),
    };
    g_array_set_clear_func(panel->marks, mark_clear);
    return panel;
}

Series *panel_add_series(Panel *panel, const char *name, const char *label, Ink ink,
                         Stroke stroke) {
    Series *series = g_new(Series, 1);
    *series = (Series){
        .name = g_strdup(name),
        .label = g_strdup(label),
        .ink = ink,
        .stroke = stroke,
        .toggle = NO_TOGGLE,
        .points = g_array_sized_new(false, false, sizeof(Point), USUAL_POINTS),
        .parameters = g_array_new(false, false, sizeof(double)),
    };
    g_ptr_array_add(panel->series, series);
    return series;
}

void panel_add_mark(Panel *panel, Mark mark) {
    g_array_append_val(panel->marks, mark);
}

void panel_add_guide(Panel *panel, Guide guide) {
    g_array_append_val(panel->guides, guide);
}

void series_set_toggle(Series *series, int toggle, unsigned hidden) {
    series->toggle = toggle;
    series->hidden = toggle != NO_TOGGLE && (hidden >> toggle & 1);
}

void series_add(Series *series, double x, double y) {
    Point point = {x, y};
    g_array_append_val(series->points, point);
}

void series_add_at(Series *series, double parameter, double x, double y) {
    g_array_append_val(series->parameters, parameter);
    series_add(series, x, y);
}

Range range_padded(Range range, double share) {
    double padding = share * (range.max - range.min);
    return (Range){range.min - padding, range.max + padding};
}

double range_log_share(Range range, double share) {
    return range.min * pow(range.max / range.min, share);
}

Range range_drawable(Range range, bool log) {
    const double largest = 1e100;
    bool usable = fabs(range.min) < largest && fabs(range.max) < largest &&
                  range.min <= range.max && (!log || range.min > 1 / largest);
    if (!usable)
        return log ? (Range){1, 10} : (Range){0, 1};
    double size = fmax(fabs(range.min), fabs(range.max));
    if (size < 1 / largest)
        return (Range){-1, 1};
    if (range.max - range.min < 1e-9 * size)
        return (Range){range.min - size / 10, range.max + size / 10};
    return range;
}

View figure_fit(const Figure *figure) {
    View view = {0};
    for (int i = 0; i < figure->panel_count; i++) {
        const Axis *x = &figure->panels[figure->panel_count - 1].x, *y = &figure->panels[i].y;
        view.panels[i] =
            (PanelView){range_drawable(x->fit, x->log), range_drawable(y->fit, y->log)};
    }
    return view;
}
