#include "plot/axes.h"
#include "plot/curves.h"
#include "plot/marks.h"
#include "plot/text.h"

enum { MAX_MESSAGE_LINES = 8 };

static bool has_area(double width, double height) {
    return width >= 1 && height >= 1;
}

static void begin_drawing(cairo_t *cr, double width, double height) {
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);
}

static Point middle_of(Box box) {
    return (Point){box.x + box.width / 2, box.y + box.height / 2};
}

static void draw_message(const char *message, Box area, const Theme *theme, cairo_t *cr) {
    g_autofree char *markup = text_escape(message);
    Text text = {markup, TEXT_NORMAL, 0.8 * area.width, MAX_MESSAGE_LINES};
    Point size = text_size(text, theme), middle = middle_of(area);
    Box plate = box_grown((Box){middle.x - size.x / 2, middle.y - size.y / 2, size.x, size.y},
                          10 * theme->scale);
    colour_use(theme_paper(theme), cr);
    cairo_rectangle(cr, plate.x, plate.y, plate.width, plate.height);
    cairo_fill(cr);
    text_draw(text, theme, theme_ink(theme, INK_TEXT), middle, (Point){0.5, 0.5}, cr);
}

/* A caption that is too long shrinks before it loses its end. */
static void draw_caption(const char *caption, Box box, const Theme *theme, cairo_t *cr) {
    Text text = {caption, .style = TEXT_NORMAL};
    Theme fitted = *theme;
    double excess = text_size(text, theme).x / box.width;
    if (excess > 1) {
        fitted.scale *= fmax(floor(19 / excess) / 20, 0.7);
        text.max_width = box.width;
    }
    text_draw(text, &fitted, theme_ink(theme, INK_TEXT), middle_of(box), (Point){0.5, 0.5}, cr);
}

void figure_draw_axes(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                      double width, double height) {
    if (!has_area(width, height))
        return;
    g_autoptr(GError) error = NULL;
    begin_drawing(cr, width, height);
    colour_use(theme_paper(theme), cr);
    cairo_paint(cr);
    if (render_check(&error)) {
        Layout layout = layout_figure(figure, view, theme, width, height);
        for (int i = 0; i < figure->panel_count; i++) {
            axes_draw(figure, i, &layout, theme, cr);
            curves_draw_fixed(&figure->panels[i], &layout.frames[i], &layout, theme, cr);
        }
    } else {
        draw_message(error->message, (Box){0, 0, width, height}, theme, cr);
    }
    cairo_restore(cr);
}

void figure_draw_content(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                         double width, double height) {
    if (!has_area(width, height) || !render_check(NULL))
        return;
    Layout layout = layout_figure(figure, view, theme, width, height);
    begin_drawing(cr, width, height);
    for (int i = 0; i < figure->panel_count; i++) {
        Clutter clutter = {.box = layout.frames[i].box};
        curves_draw(&figure->panels[i], &layout.frames[i], &layout, &clutter, theme, cr);
        marks_draw(&figure->panels[i], &layout.frames[i], &clutter, theme, cr);
    }
    legend_draw(&layout.legend, theme, cr);
    if (figure->caption)
        draw_caption(figure->caption, layout.caption, theme, cr);
    if (figure->message) {
        Box area = figure->panel_count > 0 ? layout.frames[0].box : (Box){0, 0, width, height};
        draw_message(figure->message, area, theme, cr);
    }
    cairo_restore(cr);
}

void figure_draw_ghost(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                       double width, double height) {
    if (!has_area(width, height) || !render_check(NULL))
        return;
    Layout layout = layout_figure(figure, view, theme, width, height);
    begin_drawing(cr, width, height);
    for (int i = 0; i < figure->panel_count; i++)
        curves_draw_ghost(&figure->panels[i], &layout.frames[i], &layout, theme, cr);
    cairo_restore(cr);
}

void figure_draw(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                 double width, double height) {
    figure_draw_axes(figure, view, theme, cr, width, height);
    figure_draw_content(figure, view, theme, cr, width, height);
}
