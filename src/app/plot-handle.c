#include "app/plot-handle.h"

static const double REACH_PX = 16;

Point plot_handle_pixel(PlotView *plot) {
    const Figure *figure = plot_view_figure(plot);
    for (size_t i = 0; figure && figure->move_handle && i < figure->panels[0].marks->len; i++) {
        const Mark *mark = &g_array_index(figure->panels[0].marks, Mark, i);
        if (mark->shape == MARK_HANDLE) {
            Frame frame = plot_view_frame(plot);
            return frame_to_pixel(&frame, mark->at);
        }
    }
    return (Point){NAN, NAN};
}

bool plot_handle_is_at(PlotView *plot, Point pixel) {
    Point handle = plot_handle_pixel(plot);
    return hypot(pixel.x - handle.x, pixel.y - handle.y) <= REACH_PX;
}

bool plot_handle_move_to(PlotView *plot, Point pixel) {
    const Figure *figure = plot_view_figure(plot);
    if (!figure || !figure->move_handle)
        return false;
    Frame frame = plot_view_frame(plot);
    Box box = frame.box;
    /* A pixel inside, so that rounding cannot take it off the figure and shift the axes. */
    Point inside = {CLAMP(pixel.x, box.x + 1, box.x + box.width - 1),
                    CLAMP(pixel.y, box.y + 1, box.y + box.height - 1)};
    Params params = *document_params(plot_view_document(plot));
    figure->move_handle(&params, frame_to_data(&frame, inside));
    document_set_params(plot_view_document(plot), &params);
    return true;
}

bool plot_handle_nudge(PlotView *plot, Point shift) {
    plot_view_refresh(plot); /* keys may come faster than frames */
    Point at = plot_handle_pixel(plot);
    return plot_handle_move_to(
        plot, (Point){shift.x != 0 ? at.x + shift.x : NAN, shift.y != 0 ? at.y + shift.y : NAN});
}
