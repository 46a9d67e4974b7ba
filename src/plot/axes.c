#include "plot/axes.h"

#include "plot/pen.h"
#include "plot/raster.h"
#include "plot/text.h"

enum { TICK_LENGTH = 4, LABEL_GAP = 6 }; /* in pixels at scale 1 */

/* The middle of a line that covers whole pixels near `position`. */
static double crisp(double position, double width) {
    return round(position - width / 2) + width / 2;
}

static LineStyle hairline(const Theme *theme, double opacity) {
    return (LineStyle){colour_faded(theme_ink(theme, INK_MUTED), opacity),
                       .width = fmax(floor(theme->scale), 1)};
}

static LineStyle grid_line(const Theme *theme, const Tick *tick) {
    return hairline(theme, tick->value == 0 ? 0.42 : *tick->label ? 0.17 : 0.07);
}

static double pixel_x(const Frame *frame, const Tick *tick) {
    return frame_to_pixel(frame, (Point){tick->value, frame->view.y.min}).x;
}

static double pixel_y(const Frame *frame, const Tick *tick) {
    return frame_to_pixel(frame, (Point){frame->view.x.min, tick->value}).y;
}

static void draw_lines(const Frame *frame, const Ticks *x_ticks, const Ticks *y_ticks,
                       const Theme *theme, cairo_t *cr) {
    Box box = frame->box;
    LineStyle spine = hairline(theme, 0.75);
    double left = crisp(box.x, spine.width), right = crisp(box.x + box.width, spine.width);
    double top = crisp(box.y, spine.width), bottom = crisp(box.y + box.height, spine.width);
    double length = round(TICK_LENGTH * theme->scale);
    for (const Tick *tick = x_ticks->at; tick < x_ticks->at + x_ticks->count; tick++) {
        double x = crisp(pixel_x(frame, tick), spine.width);
        pen_style(grid_line(theme, tick), cr);
        pen_line((Point){x, top}, (Point){x, bottom});
        pen_style(spine, cr);
        if (*tick->label)
            pen_line((Point){x, bottom}, (Point){x, bottom + length});
    }
    for (const Tick *tick = y_ticks->at; tick < y_ticks->at + y_ticks->count; tick++) {
        double y = crisp(pixel_y(frame, tick), spine.width);
        pen_style(grid_line(theme, tick), cr);
        pen_line((Point){left, y}, (Point){right, y});
        pen_style(spine, cr);
        if (*tick->label)
            pen_line((Point){left - length, y}, (Point){left, y});
    }
    pen_style(spine, cr);
    pen_line((Point){left, top}, (Point){left, bottom});
    pen_line((Point){left, bottom}, (Point){right, bottom});
}

static void draw_x_labels(const Frame *frame, const Ticks *ticks, const Layout *layout,
                          const Theme *theme, cairo_t *cr) {
    double gap = LABEL_GAP * theme->scale, free_from = 0;
    for (const Tick *tick = ticks->at; tick < ticks->at + ticks->count; tick++) {
        Text text = {tick->label, .style = TEXT_SMALL};
        double width = text_size(text, theme).x;
        double left = fmin(pixel_x(frame, tick) - width / 2, layout->width - width - 1);
        if (!*tick->label || left < free_from)
            continue;
        text_draw(text, theme, theme_ink(theme, INK_MUTED),
                  (Point){left, frame->box.y + frame->box.height + gap}, (Point){0, 0}, cr);
        free_from = left + width + gap;
    }
}

static void draw_y_labels(const Frame *frame, const Ticks *ticks, const Theme *theme, cairo_t *cr) {
    for (const Tick *tick = ticks->at; tick < ticks->at + ticks->count; tick++) {
        Point at = {frame->box.x - (LABEL_GAP + 1) * theme->scale, pixel_y(frame, tick)};
        text_draw((Text){tick->label, .style = TEXT_SMALL}, theme, theme_ink(theme, INK_MUTED), at,
                  (Point){1, 0.5}, cr);
    }
}

static void draw_title(const Axis *axis, const Ticks *ticks, Point middle, double angle_rad,
                       double length, const Theme *theme, cairo_t *cr) {
    g_autofree char *title = ticks_title(ticks, axis);
    Text text = {title, .style = TEXT_NORMAL};
    double room = length + 2 * LABEL_GAP * theme->scale;
    if (text_size(text, theme).x > room)
        text.style = TEXT_SMALL;
    text.max_width = room;
    cairo_save(cr);
    cairo_translate(cr, round(middle.x), round(middle.y));
    cairo_rotate(cr, angle_rad);
    text_draw(text, theme, theme_ink(theme, INK_TEXT), (Point){0, 0}, (Point){0.5, 0.5}, cr);
    cairo_restore(cr);
}

void axes_draw(const Figure *figure, int panel, const Layout *layout, const Theme *theme,
               cairo_t *cr) {
    const Frame *frame = &layout->frames[panel];
    const Axis *x_axis = &figure->panels[figure->panel_count - 1].x;
    const Axis *y_axis = &figure->panels[panel].y;
    Box box = frame->box;
    Ticks x_ticks, y_ticks;
    frame_ticks(frame, x_axis, y_axis, theme, &x_ticks, &y_ticks);

    const Raster *raster = figure->panels[panel].raster;
    if (raster) {
        raster_draw(raster, frame, theme, cr);
        raster_draw_bar(raster, frame, theme, cr);
    }
    pen_begin(cr, layout->width, layout->height);
    draw_lines(frame, &x_ticks, &y_ticks, theme, cr);
    pen_end(cr);

    draw_y_labels(frame, &y_ticks, theme, cr);
    draw_title(y_axis, &y_ticks, (Point){layout->y_title_x, box.y + box.height / 2}, -G_PI_2,
               box.height, theme, cr);
    if (panel == figure->panel_count - 1) {
        draw_x_labels(frame, &x_ticks, layout, theme, cr);
        draw_title(x_axis, &x_ticks, (Point){box.x + box.width / 2, layout->x_title_y}, 0,
                   box.width, theme, cr);
    }
}
