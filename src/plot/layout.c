#include "plot/layout.h"

#include "plot/raster.h"

#include <string.h>

/* In pixels at scale 1. */
enum {
    EDGE = 6,
    RIGHT_MARGIN = 18,
    LEGEND_GAP = 5,
    PANEL_GAP = 16,
    TICK_ROW = 22,
    TITLE_ROW = 20,
    CAPTION_ROW = 24,
    DIGIT_WIDTH = 8,
    X_LABEL_PITCH = 52,
    Y_LABEL_PITCH = 38,
};

Box box_grown(Box box, double margin) {
    return (Box){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

static double fraction_along(Range range, bool logarithmic, double value) {
    if (logarithmic)
        return log(value / range.min) / log(range.max / range.min);
    return (value - range.min) / (range.max - range.min);
}

static double value_along(Range range, bool logarithmic, double fraction) {
    if (logarithmic)
        return range.min * pow(range.max / range.min, fraction);
    return range.min + fraction * (range.max - range.min);
}

Point frame_to_pixel(const Frame *frame, Point data) {
    Box box = frame->box;
    return (Point){box.x + box.width * fraction_along(frame->view.x, frame->log_x, data.x),
                   box.y + box.height * (1 - fraction_along(frame->view.y, frame->log_y, data.y))};
}

Point frame_to_data(const Frame *frame, Point pixel) {
    Box box = frame->box;
    return (Point){value_along(frame->view.x, frame->log_x, (pixel.x - box.x) / box.width),
                   value_along(frame->view.y, frame->log_y, 1 - (pixel.y - box.y) / box.height)};
}

static Range widened(Range range, double span) {
    double middle = (range.min + range.max) / 2;
    return (Range){middle - span / 2, middle + span / 2};
}

static Frame frame_in(Box box, const Figure *figure, const View *view, int index) {
    const Panel *panel = &figure->panels[index];
    int last = figure->panel_count - 1;
    Frame frame = {.box = box, .log_x = figure->panels[last].x.log, .log_y = panel->y.log};
    Range x = range_drawable(view->panels[last].x, frame.log_x);
    Range y = range_drawable(view->panels[index].y, frame.log_y);
    frame.view = (PanelView){x, y};
    if (panel->equal_axes && !frame.log_x && !frame.log_y) {
        double per_pixel = fmax((x.max - x.min) / box.width, (y.max - y.min) / box.height);
        frame.view.x = widened(x, per_pixel * box.width);
        frame.view.y = widened(y, per_pixel * box.height);
    }
    return frame;
}

static void stack_frames(Layout *layout, Box area, const Figure *figure, const View *view,
                         const Theme *theme) {
    double gap = round(PANEL_GAP * theme->scale);
    double weights = 0, top = area.y;
    for (int i = 0; i < figure->panel_count; i++)
        weights += figure->panels[i].weight;
    for (int i = 0; i < figure->panel_count; i++) {
        double pitch = (area.height + gap) * figure->panels[i].weight / weights;
        Box box = {round(area.x), round(top), fmax(round(area.width), 1),
                   fmax(round(pitch - gap), 1)};
        top += pitch;
        layout->frames[i] = frame_in(box, figure, view, i);
    }
}

void frame_ticks(const Frame *frame, const Axis *x_axis, const Axis *y_axis, const Theme *theme,
                 Ticks *x, Ticks *y) {
    Range across = frame->view.x, up = frame->view.y;
    double x_per_pixel = (across.max - across.min) / frame->box.width;
    double y_per_pixel = (up.max - up.min) / frame->box.height;
    bool square = fabs(x_per_pixel / y_per_pixel - 1) < 1e-9; /* equal axes get equal steps */
    ticks_choose(x, x_axis, across, frame->box.width / (X_LABEL_PITCH * theme->scale));
    ticks_choose(y, y_axis, up,
                 frame->box.height / ((square ? X_LABEL_PITCH : Y_LABEL_PITCH) * theme->scale));
}

/* In characters, and at least four, so that the panels keep still from one view to the next. */
static long longest_y_label(const Layout *layout, const Figure *figure, const Theme *theme) {
    long longest = 4;
    for (int i = 0; i < figure->panel_count; i++) {
        Ticks x, y;
        frame_ticks(&layout->frames[i], &figure->panels[figure->panel_count - 1].x,
                    &figure->panels[i].y, theme, &x, &y);
        for (int j = 0; j < y.count; j++) {
            long tags = strchr(y.at[j].label, '<') ? (long)strlen("<sup></sup>") : 0;
            longest = MAX(longest, g_utf8_strlen(y.at[j].label, -1) - tags);
        }
    }
    return longest;
}

Layout layout_figure(const Figure *figure, const View *view, const Theme *theme, double width,
                     double height) {
    double scale = theme->scale, edge = EDGE * scale;
    Layout layout = {
        .width = width,
        .height = height,
        .legend = legend_arrange(figure, theme, edge, width - edge),
        .y_title_x = edge + TITLE_ROW * scale / 2,
        .caption = {edge, height - edge - CAPTION_ROW * scale, fmax(width - 2 * edge, 1),
                    CAPTION_ROW * scale},
    };
    layout.x_title_y = layout.caption.y - TITLE_ROW * scale / 2;

    Box area = {.x = edge + TITLE_ROW * scale, .y = layout.legend.bottom + LEGEND_GAP * scale};
    area.width = width - RIGHT_MARGIN * scale - area.x;
    if (figure->panel_count > 0 && figure->panels[0].raster)
        area.width -= (COLOUR_BAR_COLUMN + EDGE - RIGHT_MARGIN) * scale;
    area.height = layout.caption.y - (TITLE_ROW + TICK_ROW) * scale - area.y;
    stack_frames(&layout, area, figure, view, theme);

    double labels_width = (double)(longest_y_label(&layout, figure, theme) * DIGIT_WIDTH) * scale;
    area.x += labels_width + edge;
    area.width -= labels_width + edge;
    stack_frames(&layout, area, figure, view, theme);
    return layout;
}

Frame figure_frame(const Figure *figure, const View *view, const Theme *theme, double width,
                   double height, int panel) {
    g_assert(panel >= 0 && panel < figure->panel_count);
    return layout_figure(figure, view, theme, width, height).frames[panel];
}

int figure_legend_toggle_at(const Figure *figure, const View *view, const Theme *theme,
                            double width, double height, double x, double y) {
    Layout layout = layout_figure(figure, view, theme, width, height);
    return legend_toggle_at(&layout.legend, (Point){x, y});
}
