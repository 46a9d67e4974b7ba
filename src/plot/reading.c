#include "plot/reading.h"

#include "base/number.h"
#include "plot/layout.h"
#include "plot/text.h"

/* In pixels at scale 1. */
enum { REACH = 28, MAIN_CURVE_FAVOUR = 3, DOT_RADIUS = 4, PADDING = 7, OFFSET = 14 };
enum { DIGITS = 4, MAX_LINES = 6 };

typedef struct {
    const Series *series;
    double distance, parameter;
    Point pixel;
} Hit;

static double parameter_between(const Series *series, size_t from, size_t to, double share) {
    if (series->parameters->len != series->points->len)
        return NAN;
    const double *parameters = &g_array_index(series->parameters, double, 0);
    return parameters[from] + share * (parameters[to] - parameters[from]);
}

static void approach(Hit *best, const Series *series, const Frame *frame, Point pointer) {
    double favour = series->stroke == STROKE_MAIN ? MAIN_CURVE_FAVOUR : 0;
    for (size_t i = 0; i < series->points->len; i++) {
        size_t next = series_is_line(series) ? MIN(i + 1, series->points->len - 1) : i;
        Point a = frame_to_pixel(frame, series_point(series, i));
        Point b = frame_to_pixel(frame, series_point(series, next));
        Point along = {b.x - a.x, b.y - a.y};
        double share = ((pointer.x - a.x) * along.x + (pointer.y - a.y) * along.y) /
                       (along.x * along.x + along.y * along.y);
        share = fmin(fmax(share, 0), 1);
        Point pixel = {a.x + share * along.x, a.y + share * along.y};
        double distance = hypot(pixel.x - pointer.x, pixel.y - pointer.y) - favour;
        if (distance < best->distance && box_contains(frame->box, pixel))
            *best = (Hit){series, distance, parameter_between(series, i, next, share), pixel};
    }
}

static void append_value(GString *text, const Axis *axis, double value) {
    Number number = g_strcmp0(axis->unit, "s") == 0   ? number_time(value, DIGITS)
                    : g_strcmp0(axis->unit, "°") == 0 ? number_fixed(value, 1, "°")
                                                      : number_with_unit(value, DIGITS, axis->unit);
    g_string_append_printf(text, "%s%s  <b>%s</b>", text->len ? "\n" : "", axis->label,
                           number.text);
}

/* The place under the pointer, or the named point next to it. */
static char *read_raster(const Panel *panel, const Frame *frame, Point pointer, double reach,
                         Point *found) {
    Point data = frame_to_data(frame, pointer);
    const char *name = NULL;
    for (size_t i = 0; i < panel->marks->len; i++) {
        const Mark *mark = &g_array_index(panel->marks, Mark, i);
        Point pixel = frame_to_pixel(frame, mark->at);
        double distance = hypot(pixel.x - pointer.x, pixel.y - pointer.y);
        if (mark->shape != MARK_REGION && distance < reach) {
            reach = distance;
            data = mark->at;
            name = mark->label;
        }
    }
    PanelView area = panel->raster->area;
    if (data.x < area.x.min || data.x > area.x.max || data.y < area.y.min || data.y > area.y.max)
        return NULL;
    *found = frame_to_pixel(frame, data);
    GString *text = g_string_new(name);
    append_value(text, &panel->x, data.x);
    append_value(text, &panel->y, data.y);
    append_value(text, &panel->raster->scale, panel->raster->value_at(panel->raster, data));
    return g_string_free(text, false);
}

char *figure_read_at(const Figure *figure, const View *view, const Theme *theme, double width,
                     double height, Point pointer, Point *found) {
    Layout layout = layout_figure(figure, view, theme, width, height);
    int index = 0;
    while (index < figure->panel_count && !box_contains(layout.frames[index].box, pointer))
        index++;
    if (index == figure->panel_count)
        return NULL;

    const Panel *panel = &figure->panels[index];
    if (panel->raster)
        return read_raster(panel, &layout.frames[index], pointer, 2 * DOT_RADIUS * theme->scale,
                           found);
    Hit hit = {.distance = REACH * theme->scale};
    for (size_t i = 0; i < panel->series->len; i++)
        if (!((Series *)panel->series->pdata[i])->hidden)
            approach(&hit, panel->series->pdata[i], &layout.frames[index], pointer);
    if (!hit.series)
        return NULL;

    *found = hit.pixel;
    Point data = frame_to_data(&layout.frames[index], hit.pixel);
    GString *text = g_string_new(hit.series->label);
    if (panel->parameter.label && isfinite(hit.parameter))
        append_value(text, &panel->parameter, hit.parameter);
    append_value(text, &figure->panels[figure->panel_count - 1].x, data.x);
    append_value(text, &panel->y, data.y);
    return g_string_free(text, false);
}

static void fill_and_outline(const Theme *theme, double outline_opacity, cairo_t *cr) {
    colour_use(theme_paper(theme), cr);
    cairo_fill_preserve(cr);
    colour_use(colour_faded(theme_ink(theme, INK_TEXT), outline_opacity), cr);
    cairo_stroke(cr);
}

void figure_draw_reading(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                         double width, double height, Point pointer) {
    Point at;
    g_autofree char *markup = figure_read_at(figure, view, theme, width, height, pointer, &at);
    if (!markup)
        return;
    Text text = {markup, TEXT_NORMAL, .max_lines = MAX_LINES};
    Point size = text_size(text, theme);
    double padding = round(PADDING * theme->scale), away = OFFSET * theme->scale + padding;
    Point corner = {at.x + away + size.x + padding < width ? at.x + away : at.x - away - size.x,
                    at.y > height / 2 ? at.y - away - size.y : at.y + away};
    corner = (Point){round(fmax(corner.x, padding + 1)), round(corner.y)};

    cairo_save(cr);
    cairo_set_line_width(cr, 2 * theme->scale);
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, DOT_RADIUS * theme->scale, 0, TWO_PI);
    fill_and_outline(theme, 1, cr);
    Box plate = box_grown((Box){corner.x, corner.y, round(size.x), round(size.y)}, padding + 0.5);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, plate.x, plate.y, plate.width, plate.height);
    fill_and_outline(theme, 0.35, cr);
    text_draw(text, theme, theme_ink(theme, INK_TEXT), corner, (Point){0, 0}, cr);
    cairo_restore(cr);
}
