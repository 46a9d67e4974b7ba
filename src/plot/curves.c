#include "plot/curves.h"

#include "plot/pen.h"
#include "plot/trace.h"

static const double GHOST_OPACITY = 0.28;
static const double FAR_PIXELS = 3e4;

static void begin_clipped(const Frame *frame, const Layout *layout, cairo_t *cr) {
    Box box = box_grown(frame->box, 1);
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
    pen_begin(cr, layout->width, layout->height);
}

static void end_clipped(cairo_t *cr) {
    pen_end(cr);
    cairo_restore(cr);
}

/* The stretch of data that a straight guide covers, as two opposite corners. */
static void guide_corners(const Guide *guide, double spread, PanelView view, Point corners[2]) {
    bool level = guide->shape == GUIDE_HORIZONTAL;
    Range *across = level ? &view.y : &view.x;
    *across =
        (Range){fmax(guide->value - spread, across->min), fmin(guide->value + spread, across->max)};
    bool in_view = isfinite(guide->value) && across->min <= across->max;
    corners[0] = in_view ? (Point){view.x.min, view.y.min} : (Point){NAN, NAN};
    corners[1] = (Point){view.x.max, view.y.max};
}

static void shade_guide(const Guide *guide, const Frame *frame, const Theme *theme, cairo_t *cr) {
    if (guide->shape == GUIDE_CIRCLE || !(guide->spread > 0))
        return;
    Point corners[2];
    guide_corners(guide, guide->spread, frame->view, corners);
    Point from = frame_to_pixel(frame, corners[0]), to = frame_to_pixel(frame, corners[1]);
    if (!point_is_finite(from))
        return;
    colour_use(colour_faded(theme_ink(theme, INK_MUTED), 0.14), cr);
    cairo_rectangle(cr, from.x, from.y, to.x - from.x, to.y - from.y);
    cairo_fill(cr);
}

static void shade_band(const Series *from, const Series *to, const Frame *frame, const Theme *theme,
                       cairo_t *cr) {
    Box box = frame->box;
    size_t count = from->points->len;
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
    for (size_t i = 0; i < 2 * count; i++) {
        Point at = frame_to_pixel(frame, i < count ? series_point(from, i)
                                                   : series_point(to, 2 * count - 1 - i));
        /* Cairo's coordinates have a limited range. */
        cairo_line_to(cr, CLAMP(at.x, -FAR_PIXELS, FAR_PIXELS),
                      CLAMP(at.y, -FAR_PIXELS, FAR_PIXELS));
    }
    colour_use(theme_line(theme, from->ink, STROKE_BAND).colour, cr);
    cairo_fill(cr);
    cairo_restore(cr);
}

static GArray *trace_guide(const Guide *guide, const Frame *frame) {
    if (guide->shape == GUIDE_CIRCLE)
        return trace_arc(frame, (Point){guide->value, 0}, TWO_PI);
    Point corners[2];
    guide_corners(guide, 0, frame->view, corners);
    return trace_segment(frame, corners[0], corners[1]);
}

static void draw_guides(const Panel *panel, const Frame *frame, Clutter *clutter,
                        const Theme *theme, cairo_t *cr) {
    pen_style((LineStyle){colour_faded(theme_ink(theme, INK_MUTED), 0.65), .width = theme->scale},
              cr);
    for (size_t i = 0; i < panel->guides->len; i++) {
        g_autoptr(GArray) pixels = trace_guide(&g_array_index(panel->guides, Guide, i), frame);
        pen_path(pixels);
        clutter_add_path(clutter, pixels, WEIGHT_GUIDE);
    }
}

/* `clutter` may be NULL. */
static void draw_crosses(const Panel *panel, const Frame *frame, Clutter *clutter, double opacity,
                         const Theme *theme, cairo_t *cr) {
    cairo_save(cr);
    for (size_t i = panel->series->len; i-- > 0;) { /* the first on top */
        const Series *series = panel->series->pdata[i];
        if (series->hidden || series_is_line(series))
            continue;
        LineStyle style = theme_line(theme, series->ink, series->stroke);
        style.colour = colour_faded(style.colour, opacity);
        for (size_t j = 0; j < series->points->len; j++) {
            Point at = frame_to_pixel(frame, series_point(series, j));
            if (!box_contains(frame->box, at))
                continue;
            stroke_cross(at, style, cr);
            if (clutter)
                clutter_add_box(clutter, box_grown((Box){at.x, at.y, 0, 0}, style.width),
                                WEIGHT_LABEL);
        }
    }
    cairo_restore(cr);
}

/* Sets a curve off from any colour beneath it. */
static void draw_casing(const Series *series, const GArray *pixels, const Theme *theme,
                        cairo_t *cr) {
    double width = theme_line(theme, series->ink, series->stroke).width + 2.2 * theme->scale;
    pen_style((LineStyle){colour_faded(theme_paper(theme), 0.85), .width = width}, cr);
    pen_path(pixels);
}

/* Strokes either the fixed lines or the others. `clutter`, which may be NULL, learns of all. */
static void draw_lines(const Panel *panel, const Frame *frame, bool fixed, Clutter *clutter,
                       const Theme *theme, cairo_t *cr) {
    static const Stroke order[] = {STROKE_DASHED, STROKE_THIN, STROKE_MAIN, STROKE_DOTTED};
    for (size_t layer = 0; layer < G_N_ELEMENTS(order); layer++) {
        for (size_t i = 0; i < panel->series->len; i++) {
            const Series *series = panel->series->pdata[i];
            if (series->hidden || series->stroke != order[layer] || (fixed && !series->fixed))
                continue;
            g_autoptr(GArray) pixels = trace_curve(frame, series->points);
            if (clutter)
                clutter_add_path(clutter, pixels, WEIGHT_CURVE);
            if (series->fixed != fixed)
                continue;
            if (panel->raster)
                draw_casing(series, pixels, theme, cr);
            pen_style(theme_line(theme, series->ink, series->stroke), cr);
            pen_path(pixels);
        }
    }
}

void curves_draw_fixed(const Panel *panel, const Frame *frame, const Layout *layout,
                       const Theme *theme, cairo_t *cr) {
    begin_clipped(frame, layout, cr);
    draw_lines(panel, frame, true, NULL, theme, cr);
    end_clipped(cr);
}

void curves_draw(const Panel *panel, const Frame *frame, const Layout *layout, Clutter *clutter,
                 const Theme *theme, cairo_t *cr) {
    for (size_t i = 0; i < panel->guides->len; i++)
        shade_guide(&g_array_index(panel->guides, Guide, i), frame, theme, cr);
    for (size_t i = 1; i < panel->series->len; i++)
        if (((const Series *)panel->series->pdata[i])->stroke == STROKE_BAND_END)
            shade_band(panel->series->pdata[i - 1], panel->series->pdata[i], frame, theme, cr);
    begin_clipped(frame, layout, cr);
    draw_guides(panel, frame, clutter, theme, cr);
    draw_lines(panel, frame, false, clutter, theme, cr);
    end_clipped(cr);
    draw_crosses(panel, frame, clutter, 1, theme, cr);
}

void curves_draw_ghost(const Panel *panel, const Frame *frame, const Layout *layout,
                       const Theme *theme, cairo_t *cr) {
    begin_clipped(frame, layout, cr);
    for (size_t i = 0; i < panel->series->len; i++) {
        const Series *series = panel->series->pdata[i];
        if (series->hidden || series->fixed || series->stroke != STROKE_MAIN)
            continue;
        g_autoptr(GArray) pixels = trace_curve(frame, series->points);
        LineStyle style = theme_line(theme, series->ink, series->stroke);
        style.colour = colour_faded(style.colour, GHOST_OPACITY);
        pen_style(style, cr);
        pen_path(pixels);
    }
    end_clipped(cr);
    draw_crosses(panel, frame, NULL, GHOST_OPACITY, theme, cr);
}
