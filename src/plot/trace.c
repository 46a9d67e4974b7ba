#include "plot/trace.h"

#include "plot/layout.h"

enum { CLIP_MARGIN_PX = 4, MAX_STRETCH = 128, ARC_STEPS_PER_TURN = 96 };

static const double tolerance_px = 0.15;
static const Point gap = {NAN, NAN};

/* Slides `end` along the line to `other` until its x is between two edges. Measuring from `other`
 * keeps the digits when `end` is far away. */
static bool clip_across(Point *end, Point other, double low, double high) {
    double edge = CLAMP(end->x, low, high);
    if (edge == end->x)
        return true;
    if (end->x < low ? other.x < low : other.x > high)
        return false;
    *end = (Point){edge, other.y + (end->y - other.y) * ((edge - other.x) / (end->x - other.x))};
    return true;
}

static Point transposed(Point point) {
    return (Point){point.y, point.x};
}

static bool clip_segment(Point *from, Point *to, Box box) {
    const Range edges[] = {{box.x, box.x + box.width}, {box.y, box.y + box.height}};
    for (size_t i = 0; i < G_N_ELEMENTS(edges); i++) {
        if (!clip_across(from, *to, edges[i].min, edges[i].max) ||
            !clip_across(to, *from, edges[i].min, edges[i].max))
            return false;
        *from = transposed(*from);
        *to = transposed(*to);
    }
    return point_is_finite(*from) && point_is_finite(*to);
}

/* The point of `run` that is farthest from its chord, or 0 where all are near enough. */
static size_t farthest(const Point *run, size_t last) {
    double dx = run[last].x - run[0].x, dy = run[last].y - run[0].y;
    double per_length = 1 / (dx * dx + dy * dy + 1e-12), worst = tolerance_px * tolerance_px;
    size_t index = 0;
    for (size_t i = 1; i < last; i++) {
        double x = run[i].x - run[0].x, y = run[i].y - run[0].y;
        double along = (x * dx + y * dy) * per_length;
        along = CLAMP(along, 0, 1);
        x -= along * dx;
        y -= along * dy;
        if (x * x + y * y > worst) {
            worst = x * x + y * y;
            index = i;
        }
    }
    return index;
}

/* Douglas and Peucker's thinning, on stretches short enough to bound its cost. Empties `run`. */
static void append_thinned(GArray *pixels, GArray *run) {
    if (run->len == 0)
        return;
    const Point *points = &g_array_index(run, Point, 0);
    size_t start = 0, ends[MAX_STRETCH], depth = 0;
    g_array_append_val(pixels, points[0]);
    while (start + 1 < run->len) {
        if (depth == 0)
            ends[depth++] = MIN(start + MAX_STRETCH, run->len - 1);
        size_t split = farthest(points + start, ends[depth - 1] - start);
        if (split > 0) {
            ends[depth++] = start + split;
        } else {
            start = ends[--depth];
            g_array_append_val(pixels, points[start]);
        }
    }
    g_array_append_val(pixels, gap);
    g_array_set_size(run, 0);
}

GArray *trace_curve(const Frame *frame, const GArray *points) {
    GArray *pixels = g_array_new(false, false, sizeof(Point));
    g_autoptr(GArray) run = g_array_sized_new(false, false, sizeof(Point), points->len);
    Box box = box_grown(frame->box, CLIP_MARGIN_PX);
    Point previous = gap;
    for (size_t i = 0; i < points->len; i++) {
        Point next = frame_to_pixel(frame, g_array_index(points, Point, i));
        Point from = previous, to = next;
        bool inside = box_contains(box, next);
        if ((inside && run->len > 0) ||
            (point_is_finite(from) && point_is_finite(to) && clip_segment(&from, &to, box))) {
            if (run->len == 0)
                g_array_append_val(run, from);
            g_array_append_val(run, to);
        }
        if (!inside)
            append_thinned(pixels, run);
        previous = next;
    }
    append_thinned(pixels, run);
    return pixels;
}

GArray *trace_arc(const Frame *frame, Point from, double sweep_rad) {
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(Point));
    sweep_rad = fmin(fmax(sweep_rad, -TWO_PI), TWO_PI);
    int steps = 1 + (int)(fabs(sweep_rad) / TWO_PI * ARC_STEPS_PER_TURN);
    double cosine = cos(sweep_rad / steps), sine = sin(sweep_rad / steps);
    for (int i = 0; i <= steps; i++) {
        g_array_append_val(points, from);
        from = (Point){from.x * cosine - from.y * sine, from.x * sine + from.y * cosine};
    }
    return trace_curve(frame, points);
}

GArray *trace_segment(const Frame *frame, Point from, Point to) {
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(Point));
    g_array_append_val(points, from);
    g_array_append_val(points, to);
    return trace_curve(frame, points);
}
