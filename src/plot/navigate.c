#include "plot/navigate.h"

#include "plot/layout.h"

static const double NARROWEST = 1e-6; /* of the distance from zero */
static const double FARTHEST = 1e30;

static Range moved_range(Range old, double min, double max, const Axis *axis) {
    if (g_strcmp0(axis->unit, "s") == 0 && min < 0) /* no time or delay is negative */
        return (Range){0, max - min};
    double size = fmax(fabs(min), fabs(max));
    bool usable = max - min > NARROWEST * size && size < FARTHEST && size > 1 / FARTHEST &&
                  (!axis->log || min > 1 / FARTHEST);
    return usable ? (Range){min, max} : old;
}

static Point source_of(Point pixel, Point at, Movement movement) {
    return (Point){at.x + (pixel.x - at.x - movement.shift.x) / movement.factor,
                   at.y + (pixel.y - at.y - movement.shift.y) / movement.factor};
}

View figure_move_view(const Figure *figure, const View *view, const Theme *theme, double width,
                      double height, Movement movement) {
    Layout layout = layout_figure(figure, view, theme, width, height);
    View moved = *view;
    for (int i = 0; i < figure->panel_count; i++) {
        const Frame *frame = &layout.frames[i];
        Box box = frame->box;
        Point middle = {box.x + box.width / 2, box.y + box.height / 2};
        Point at = point_is_finite(movement.at) ? movement.at : middle;
        Point low =
            frame_to_data(frame, source_of((Point){box.x, box.y + box.height}, at, movement));
        Point high =
            frame_to_data(frame, source_of((Point){box.x + box.width, box.y}, at, movement));
        const Axis *x_axis = &figure->panels[figure->panel_count - 1].x;
        moved.panels[i].x = moved_range(frame->view.x, low.x, high.x, x_axis);
        if (!figure->y_fixed &&
            (figure->panel_count == 1 || (at.y >= box.y && at.y <= box.y + box.height)))
            moved.panels[i].y = moved_range(frame->view.y, low.y, high.y, &figure->panels[i].y);
    }
    return moved;
}
