#include "app/plot-input.h"

#include "app/plot-handle.h"

static const double ZOOM_A_STEP = 1.25;
static const double SMOOTH_PIXELS_A_STEP = 40;
static const double PAN_A_KEY_PX = 40;
static const double NUDGE_A_KEY_PX = 6;
static const double LEAST_PAN_PX = 4; /* a click that slips is no pan */

static const Point NOWHERE = {NAN, NAN};

typedef struct {
    PlotView *plot;
    Point pointer, panned;
    double pinched;
    bool holding;       /* the figure's handle */
    Point grip;         /* where that was when the drag began */
    RangePicked picked; /* NULL unless a drag picks a range */
    void *picker;
    bool picking;
} Input;

static void hover(Input *input, double x, double y) {
    input->pointer = (Point){x, y};
    bool on_handle = input->holding || plot_handle_is_at(input->plot, input->pointer);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(input->plot), on_handle ? "move" : NULL);
    plot_view_read_at(input->plot, on_handle ? NOWHERE : input->pointer);
}

static void leave(Input *input) {
    hover(input, NAN, NAN);
}

static void press(Input *input, int presses, double x, double y) {
    if (!plot_view_toggle_at(input->plot, (Point){x, y}) && presses == 2)
        plot_view_reset(input->plot);
}

static gboolean scroll(Input *input, double dx, double dy, GtkEventControllerScroll *controller) {
    bool smooth = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
    double steps = smooth ? dy / SMOOTH_PIXELS_A_STEP : dy;
    plot_view_move(input->plot, (Movement){input->pointer, .factor = pow(ZOOM_A_STEP, -steps)});
    return true;
}

static void begin_gesture(Input *input) {
    input->panned = (Point){0, 0};
    input->pinched = 1;
}

static void grab(Input *input, double x, double y, GtkEventController *drag) {
    Point pixel = {x, y}, handle = plot_handle_pixel(input->plot);
    bool jump = (gtk_event_controller_get_current_event_state(drag) & GDK_SHIFT_MASK) &&
                point_is_finite(handle) && box_contains(plot_view_frame(input->plot).box, pixel);
    input->picking = input->picked && plot_view_figure(input->plot) &&
                     !(gtk_event_controller_get_current_event_state(drag) & GDK_SHIFT_MASK);
    if (!jump && !plot_handle_is_at(input->plot, pixel))
        return;
    input->holding = true;
    input->grip = jump ? pixel : handle;
    gtk_widget_grab_focus(GTK_WIDGET(input->plot));
    document_flush(plot_view_document(input->plot));
    document_begin_drag(plot_view_document(input->plot));
    if (jump)
        plot_handle_move_to(input->plot, pixel);
}

static void pick(Input *input, GtkGestureDrag *drag, bool done) {
    Point start;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    Frame frame = plot_view_frame(input->plot);
    double from = frame_to_data(&frame, start).x;
    double to = frame_to_data(&frame, (Point){start.x + input->panned.x, start.y}).x;
    input->picked(input->picker, (Range){fmin(from, to), fmax(from, to)}, done);
}

static void let_go(Input *input, double x, double y, GtkGestureDrag *drag) {
    if (input->picking && (input->panned.x != 0 || input->panned.y != 0))
        pick(input, drag, true);
    if (input->holding)
        document_end_drag(plot_view_document(input->plot));
    input->holding = false;
}

static void pan(Input *input, double x, double y, GtkGestureDrag *drag) {
    Point start, shift = {x - input->panned.x, y - input->panned.y};
    if (input->panned.x == 0 && input->panned.y == 0 && hypot(x, y) < LEAST_PAN_PX)
        return;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    input->panned = (Point){x, y};
    if (input->holding)
        plot_handle_move_to(input->plot, (Point){input->grip.x + x, input->grip.y + y});
    else if (input->picking)
        pick(input, drag, false);
    else
        plot_view_move(input->plot, (Movement){start, 1, shift});
}

static void pinch(Input *input, double scale, GtkGesture *gesture) {
    Point middle = NOWHERE;
    gtk_gesture_get_bounding_box_center(gesture, &middle.x, &middle.y);
    plot_view_move(input->plot, (Movement){middle, .factor = scale / input->pinched});
    input->pinched = scale;
}

static gboolean press_key(Input *input, unsigned key, unsigned code, GdkModifierType modifiers) {
    static const struct {
        unsigned key, other_key;
        int zoom, right, down;
    } moves[] = {
        {GDK_KEY_plus, GDK_KEY_KP_Add, 1, 0, 0},     {GDK_KEY_minus, GDK_KEY_KP_Subtract, -1, 0, 0},
        {GDK_KEY_equal, GDK_KEY_ZoomIn, 1, 0, 0},    {GDK_KEY_Left, GDK_KEY_KP_Left, 0, 1, 0},
        {GDK_KEY_Right, GDK_KEY_KP_Right, 0, -1, 0}, {GDK_KEY_Up, GDK_KEY_KP_Up, 0, 0, 1},
        {GDK_KEY_Down, GDK_KEY_KP_Down, 0, 0, -1},
    };
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++)
        if (key == moves[i].key || key == moves[i].other_key) {
            Point nudge = {-moves[i].right * NUDGE_A_KEY_PX, -moves[i].down * NUDGE_A_KEY_PX};
            if ((modifiers & GDK_SHIFT_MASK) && !moves[i].zoom &&
                plot_handle_nudge(input->plot, nudge))
                return true;
            Point shift = {moves[i].right * PAN_A_KEY_PX, moves[i].down * PAN_A_KEY_PX};
            plot_view_move(input->plot,
                           (Movement){NOWHERE, pow(ZOOM_A_STEP, moves[i].zoom), shift});
            return true;
        }
    if (key >= GDK_KEY_1 && key <= GDK_KEY_9)
        return plot_view_toggle_entry(input->plot, (int)(key - GDK_KEY_1));
    if (key != GDK_KEY_0 && key != GDK_KEY_Home)
        return false;
    plot_view_reset(input->plot);
    return true;
}

static void *attach(Input *input, void *controller, const char *signal, GCallback handler) {
    g_signal_connect_swapped(controller, signal, handler, input);
    if (!gtk_event_controller_get_widget(controller))
        gtk_widget_add_controller(GTK_WIDGET(input->plot), controller);
    return controller;
}

void plot_input_pick_ranges(PlotView *plot, RangePicked picked, void *picker) {
    Input *input = g_object_get_data(G_OBJECT(plot), "input");
    input->picked = picked;
    input->picker = picker;
}

void plot_input_attach(PlotView *plot) {
    Input *input = g_new(Input, 1);
    *input = (Input){.plot = plot, .pointer = NOWHERE};
    g_object_set_data_full(G_OBJECT(plot), "input", input, g_free);

    void *motion = attach(input, gtk_event_controller_motion_new(), "motion", G_CALLBACK(hover));
    attach(input, motion, "enter", G_CALLBACK(hover));
    attach(input, motion, "leave", G_CALLBACK(leave));
    attach(input, gtk_gesture_click_new(), "pressed", G_CALLBACK(press));
    attach(input, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
           G_CALLBACK(scroll));
    void *drag = attach(input, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(pan));
    attach(input, drag, "begin", G_CALLBACK(begin_gesture));
    attach(input, drag, "drag-begin", G_CALLBACK(grab));
    attach(input, drag, "drag-end", G_CALLBACK(let_go));
    void *zoom = attach(input, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(pinch));
    attach(input, zoom, "begin", G_CALLBACK(begin_gesture));
    attach(input, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key));
}
