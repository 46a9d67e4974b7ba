#include "plot/legend.h"

#include "plot/text.h"

/* In pixels at scale 1. */
enum { TOP = 6, ROW_HEIGHT = 22, PADDING = 8, SAMPLE_WIDTH = 22, GAP = 6, MAX_LABEL_WIDTH = 260 };

static Text label_of(const Series *series, const Theme *theme) {
    return (Text){series->label, TEXT_NORMAL, .max_width = MAX_LABEL_WIDTH * theme->scale};
}

static void collect_entries(Legend *legend, const Panel *panel, const Theme *theme) {
    for (size_t i = 0; i < panel->series->len && legend->count < MAX_LEGEND_ENTRIES; i++) {
        const Series *series = panel->series->pdata[i];
        if (!series->label)
            continue;
        double width = text_size(label_of(series, theme), theme).x +
                       (2 * PADDING + SAMPLE_WIDTH + GAP) * theme->scale;
        legend->entries[legend->count++] =
            (struct LegendEntry){series, {.width = width, .height = ROW_HEIGHT * theme->scale}};
    }
}

Legend legend_arrange(const Figure *figure, const Theme *theme, double left, double right) {
    Legend legend = {.bottom = TOP * theme->scale};
    for (int i = 0; i < figure->panel_count; i++)
        collect_entries(&legend, &figure->panels[i], theme);
    for (int next = 0; next < legend.count;) {
        int end = next + 1;
        double width = legend.entries[next].box.width;
        while (end < legend.count && width + legend.entries[end].box.width <= right - left)
            width += legend.entries[end++].box.width;
        for (double x = (left + right - width) / 2; next < end; next++) {
            Box *box = &legend.entries[next].box;
            box->x = round(x);
            box->y = legend.bottom;
            x += box->width;
        }
        legend.bottom += ROW_HEIGHT * theme->scale;
    }
    return legend;
}

void legend_draw(const Legend *legend, const Theme *theme, cairo_t *cr) {
    cairo_save(cr);
    for (int i = 0; i < legend->count; i++) {
        const Series *series = legend->entries[i].series;
        Box box = legend->entries[i].box;
        double opacity = series->hidden ? 0.35 : 1;
        Point at = {box.x + PADDING * theme->scale, round(box.y + box.height / 2)};
        LineStyle style = theme_line(theme, series->ink, series->stroke);
        style.colour = colour_faded(style.colour, opacity);
        if (series_is_line(series)) {
            line_style_use(style, cr);
            cairo_move_to(cr, at.x, at.y + 0.5);
            cairo_rel_line_to(cr, SAMPLE_WIDTH * theme->scale, 0);
            cairo_stroke(cr);
        } else {
            stroke_cross((Point){at.x + 0.7 * SAMPLE_WIDTH * theme->scale, at.y}, style, cr);
        }
        at.x += (SAMPLE_WIDTH + GAP) * theme->scale;
        text_draw(label_of(series, theme), theme, colour_faded(theme_ink(theme, INK_TEXT), opacity),
                  at, (Point){0, 0.5}, cr);
    }
    cairo_restore(cr);
}

int legend_toggle_at(const Legend *legend, Point pixel) {
    for (int i = 0; i < legend->count; i++)
        if (box_contains(legend->entries[i].box, pixel))
            return legend->entries[i].series->toggle;
    return NO_TOGGLE;
}

int figure_legend_toggle(const Figure *figure, int place) {
    Legend legend = legend_arrange(figure, &THEME_DEFAULT, 0, INFINITY);
    for (int i = 0; i < legend.count; i++)
        if (legend.entries[i].series->toggle != NO_TOGGLE && place-- == 0)
            return legend.entries[i].series->toggle;
    return NO_TOGGLE;
}
