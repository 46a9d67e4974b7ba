#include "plot/marks.h"

#include "plot/layout.h"
#include "plot/text.h"
#include "plot/trace.h"

enum { SYMBOL_RADIUS = 4, LABEL_DISTANCE = 11, LABEL_PADDING = 2 }; /* in pixels at scale 1 */

typedef struct {
    const Frame *frame;
    Clutter *clutter;
    const Theme *theme;
    cairo_t *cr;
} Scene;

/* Moves the origin to a symbol's place, with its radius as the unit, if that place is in view. */
static bool enter_symbol(const Mark *mark, const Scene *scene) {
    Point at = frame_to_pixel(scene->frame, mark->at);
    double radius = SYMBOL_RADIUS * scene->theme->scale;
    if (!box_contains(box_grown(scene->frame->box, 1), at))
        return false;
    clutter_add_box(scene->clutter, box_grown((Box){at.x, at.y, 0, 0}, radius / 2), WEIGHT_LABEL);
    cairo_translate(scene->cr, at.x, at.y);
    cairo_scale(scene->cr, radius, radius);
    return true;
}

static void draw_dot(const Mark *mark, const Scene *scene) {
    if (!enter_symbol(mark, scene))
        return;
    colour_use(theme_paper(scene->theme), scene->cr);
    cairo_arc(scene->cr, 0, 0, 1.3, 0, TWO_PI);
    cairo_fill(scene->cr);
    colour_use(theme_ink(scene->theme, mark->ink), scene->cr);
    cairo_arc(scene->cr, 0, 0, 0.95, 0, TWO_PI);
    cairo_fill(scene->cr);
}

static void fill_circle(double radius, Colour colour, cairo_t *cr) {
    colour_use(colour, cr);
    cairo_arc(cr, 0, 0, radius, 0, TWO_PI);
    cairo_fill(cr);
}

static void draw_spot(const Mark *mark, const Scene *scene) {
    if (!enter_symbol(mark, scene))
        return;
    fill_circle(0.9, theme_paper(scene->theme), scene->cr);
    fill_circle(0.6, theme_ink(scene->theme, mark->ink), scene->cr);
}

static void draw_handle(const Mark *mark, const Scene *scene) {
    if (!enter_symbol(mark, scene))
        return;
    fill_circle(3.4, colour_faded(theme_paper(scene->theme), 0.35), scene->cr);
    fill_circle(2.3, colour_faded(theme_ink(scene->theme, INK_TEXT), 0.6), scene->cr);
    fill_circle(2.1, theme_paper(scene->theme), scene->cr);
    fill_circle(1.45, theme_ink(scene->theme, mark->ink), scene->cr);
}

static void draw_star(const Mark *mark, const Scene *scene) {
    if (!enter_symbol(mark, scene))
        return;
    for (int i = 0; i < 10; i++) {
        double radius = i % 2 ? 1.1 : 2.5, angle_rad = i * TWO_PI / 10;
        cairo_line_to(scene->cr, radius * sin(angle_rad), -radius * cos(angle_rad));
    }
    cairo_close_path(scene->cr);
    cairo_fill_preserve(scene->cr);
    colour_use(theme_ink(&THEME_DEFAULT, INK_TEXT), scene->cr);
    cairo_set_line_width(scene->cr, 0.28);
    cairo_stroke(scene->cr);
}

static void draw_cross(const Mark *mark, const Scene *scene) {
    if (!enter_symbol(mark, scene))
        return;
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(scene->cr, -1.2, 1.2 * side);
        cairo_line_to(scene->cr, 1.2, -1.2 * side);
    }
    cairo_set_line_width(scene->cr, 0.55);
    cairo_stroke(scene->cr);
}

static void draw_arrow(const Mark *mark, const Scene *scene) {
    Point at = frame_to_pixel(scene->frame, mark->at), to = frame_to_pixel(scene->frame, mark->to);
    if (!point_is_finite(to) || !enter_symbol(mark, scene))
        return;
    cairo_rotate(scene->cr, atan2(to.y - at.y, to.x - at.x));
    cairo_move_to(scene->cr, 1.7, 0);
    cairo_line_to(scene->cr, -1.3, 1.25);
    cairo_line_to(scene->cr, -0.7, 0);
    cairo_line_to(scene->cr, -1.3, -1.25);
    cairo_fill(scene->cr);
}

static void clip_to_frame(const Scene *scene) {
    Box box = scene->frame->box;
    cairo_rectangle(scene->cr, box.x, box.y, box.width, box.height);
    cairo_clip(scene->cr);
}

static void stroke_pixels(const GArray *pixels, double width, const Scene *scene) {
    clip_to_frame(scene);
    for (size_t i = 0; i < pixels->len; i++) {
        Point pixel = g_array_index(pixels, Point, i);
        if (point_is_finite(pixel))
            cairo_line_to(scene->cr, pixel.x, pixel.y);
        else
            cairo_new_sub_path(scene->cr);
    }
    cairo_set_line_width(scene->cr, width * scene->theme->scale);
    cairo_stroke(scene->cr);
    clutter_add_path(scene->clutter, pixels, WEIGHT_CURVE);
}

static void draw_segment(const Mark *mark, const Scene *scene) {
    g_autoptr(GArray) pixels = trace_segment(scene->frame, mark->at, mark->to);
    stroke_pixels(pixels, 1, scene);
}

static void draw_bar(const Mark *mark, const Scene *scene) {
    g_autoptr(GArray) pixels = trace_segment(scene->frame, mark->at, mark->to);
    stroke_pixels(pixels, 3, scene);
}

/* The part of the band that is in view. */
static Box band_box(const Mark *mark, const Frame *frame) {
    PanelView view = frame->view;
    Point from = {CLAMP(mark->at.x, view.x.min, view.x.max), view.y.max};
    Point to = {CLAMP(mark->to.x, view.x.min, view.x.max), view.y.max};
    double left = round(frame_to_pixel(frame, from).x), right = round(frame_to_pixel(frame, to).x);
    return (Box){left, frame->box.y, right - left, frame->box.height};
}

/* Its label stays at its top, and is left out where it would not fit. */
static void draw_band(const Mark *mark, const Scene *scene) {
    const Theme *theme = scene->theme;
    Box box = band_box(mark, scene->frame);
    colour_use(colour_faded(theme_ink(theme, mark->ink), 0.09), scene->cr);
    cairo_rectangle(scene->cr, box.x, box.y, box.width, box.height);
    cairo_fill(scene->cr);
    if (!mark->label)
        return;
    Text text = {mark->label, .style = TEXT_SMALL};
    Point size = text_size(text, theme);
    Point top = {box.x + box.width / 2, box.y + LABEL_PADDING * theme->scale};
    if (size.x > box.width)
        return;
    text_draw(text, theme, theme_ink(theme, mark->ink), top, (Point){0.5, 0}, scene->cr);
    clutter_add_box(scene->clutter, (Box){top.x - size.x / 2, top.y, size.x, size.y}, WEIGHT_LABEL);
}

static void draw_arc(const Mark *mark, const Scene *scene) {
    g_autoptr(GArray) pixels = trace_arc(scene->frame, mark->at, mark->sweep_rad);
    stroke_pixels(pixels, 3, scene);
}

static void draw_disc(const Mark *mark, const Scene *scene) {
    Point centre = frame_to_pixel(scene->frame, (Point){0, 0});
    Point rim = frame_to_pixel(scene->frame, mark->at);
    if (!point_is_finite(centre) || !point_is_finite(rim))
        return;
    const double largest_px = 1e4; /* cairo's coordinates are fixed-point */
    double radius = fmin(hypot(rim.x - centre.x, rim.y - centre.y), largest_px);
    clip_to_frame(scene);
    colour_use(colour_faded(theme_ink(scene->theme, mark->ink), 0.14), scene->cr);
    cairo_arc(scene->cr, centre.x, centre.y, radius, 0, TWO_PI);
    cairo_fill(scene->cr);
}

static void (*const painters[])(const Mark *, const Scene *) = {
    [MARK_DOT] = draw_dot,         [MARK_CROSS] = draw_cross, [MARK_ARROW] = draw_arrow,
    [MARK_SEGMENT] = draw_segment, [MARK_ARC] = draw_arc,     [MARK_DISC] = draw_disc,
    [MARK_BAR] = draw_bar,         [MARK_BAND] = draw_band,   [MARK_LABEL] = NULL,
    [MARK_SPOT] = draw_spot,       [MARK_STAR] = draw_star,   [MARK_HANDLE] = draw_handle,
    [MARK_REGION] = NULL,
};

static Point label_anchor(const Mark *mark, const Frame *frame) {
    Point at = frame_to_pixel(frame, mark->at), to = frame_to_pixel(frame, mark->to);
    if (mark->shape == MARK_SEGMENT || mark->shape == MARK_BAR)
        return (Point){(at.x + to.x) / 2, (at.y + to.y) / 2};
    if (mark->shape == MARK_ARC) {
        double radius = hypot(mark->at.x, mark->at.y);
        double angle_rad = atan2(mark->at.y, mark->at.x) + mark->sweep_rad / 2;
        return frame_to_pixel(frame, (Point){radius * cos(angle_rad), radius * sin(angle_rad)});
    }
    if (mark->shape == MARK_DISC && !box_contains(frame->box, at))
        return frame_to_pixel(frame, (Point){0, 0});
    return at;
}

static void draw_label(const Mark *mark, const Scene *scene) {
    const Theme *theme = scene->theme;
    Point anchor = label_anchor(mark, scene->frame);
    if (!mark->label || mark->quiet || mark->shape == MARK_BAND ||
        !box_contains(box_grown(scene->frame->box, 1), anchor))
        return;
    bool small = mark->shape == MARK_DISC || mark->shape == MARK_SPOT || mark->shape == MARK_REGION;
    Text text = {mark->label, small ? TEXT_SMALL : TEXT_STRONG,
                 .max_width = scene->frame->box.width};
    Point size = text_size(text, theme);
    size.x += 2 * LABEL_PADDING * theme->scale;
    Box box = mark->shape == MARK_REGION
                  ? clutter_centre(scene->clutter, anchor, size)
                  : clutter_place(scene->clutter, anchor, size, LABEL_DISTANCE * theme->scale);
    Ink ink = mark->shape == MARK_STAR ? INK_TEXT : mark->ink;
    colour_use(colour_faded(theme_paper(theme), 0.8), scene->cr);
    cairo_rectangle(scene->cr, box.x, box.y, box.width, box.height);
    cairo_fill(scene->cr);
    text_draw(text, theme, theme_ink(theme, ink), (Point){box.x + box.width / 2, box.y},
              (Point){0.5, 0}, scene->cr);
}

void marks_draw(const Panel *panel, const Frame *frame, Clutter *clutter, const Theme *theme,
                cairo_t *cr) {
    const Scene scene = {frame, clutter, theme, cr};
    for (size_t i = 0; i < panel->marks->len; i++) {
        const Mark *mark = &g_array_index(panel->marks, Mark, i);
        cairo_save(cr);
        colour_use(theme_ink(theme, mark->ink), cr);
        if (painters[mark->shape])
            painters[mark->shape](mark, &scene);
        cairo_restore(cr);
    }
    for (size_t i = 0; i < panel->marks->len; i++)
        draw_label(&g_array_index(panel->marks, Mark, i), &scene);
}
