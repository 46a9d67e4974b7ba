/* A figure as plain data: built on any thread, and drawn by plot/render.h.
 * Values are in SI units. Text is translated Pango markup, except where a comment says otherwise.
 */
#pragma once

#include "loop/params.h"

enum { MAX_PANELS = 3, NO_TOGGLE = -1, INK_RAMP_STEPS = 8 };

typedef struct {
    double x, y;
} Point;

typedef struct {
    double min, max;
} Range;

typedef struct {
    Range x, y;
} PanelView;

/* What the axes show. With equal axes, the drawing widens one range to fill the panel. */
typedef struct {
    PanelView panels[MAX_PANELS];
} View;

/* A role, to which the theme gives a colour. */
typedef enum {
    INK_TEXT,
    INK_MUTED,
    INK_DANGER,
    INK_BLUE,
    INK_ORANGE,
    INK_GREEN,
    INK_PURPLE,
    INK_VIOLET,
    INK_RAMP, /* the first of an ordered run of colours, for a family of curves */
    INK_COUNT = INK_RAMP + INK_RAMP_STEPS,
} Ink;

typedef enum {
    STROKE_MAIN, /* the bold curve: the one that leaves a ghost */
    STROKE_THIN,
    STROKE_DASHED,
    STROKE_DOTTED,   /* shows on top of a main curve that it runs along */
    STROKE_CROSSES,  /* a main series with no line, but a cross at each point */
    STROKE_BAND,     /* no line, but shading from it to the next series */
    STROKE_BAND_END, /* that next series, with as many points */
    STROKE_COUNT,
} Stroke;

/* The strings are static. */
typedef struct {
    const char *label;
    const char *unit;   /* may be NULL */
    const char *column; /* its name in CSV: "time_s" */
    bool log;
    bool prefixed; /* the unit takes the SI prefix that suits the view: "ms" */
    Range fit;
    double column_factor; /* for an axis that is not in SI: what takes it there in CSV */
} Axis;

typedef struct {
    char *name;  /* in CSV: plain text, the same in every language */
    char *label; /* in the legend; NULL for no entry */
    Ink ink;
    Stroke stroke;
    int toggle;         /* its bit in FigureRequest.hidden, or NO_TOGGLE */
    bool hidden;        /* only its legend entry is drawn, dimmed */
    bool fixed;         /* a line that no parameter moves: it is drawn with the axes */
    GArray *points;     /* of Point; one that is not finite breaks the line */
    GArray *parameters; /* of double: one a point, such as ω, or none */
} Series;

typedef enum {
    MARK_DOT,
    MARK_CROSS,
    MARK_ARROW,   /* a head at `at`, pointing towards `to` */
    MARK_SEGMENT, /* from `at` to `to` */
    MARK_ARC,     /* about the origin, anticlockwise from `at` by `sweep_rad` */
    MARK_DISC,    /* shaded, about the origin and through `at` */
    MARK_BAR,     /* a bold segment */
    MARK_BAND,    /* shaded from top to bottom, from the x of `at` to that of `to` */
    MARK_LABEL,   /* only the label */
    MARK_SPOT,    /* a small dot with a small label */
    MARK_STAR,
    MARK_HANDLE, /* the design, which the user can drag */
    MARK_REGION, /* only a small label, centred on `at` */
} MarkShape;

/* An annotation, drawn over the curves. Its label goes where it covers least. */
typedef struct {
    MarkShape shape;
    Ink ink;
    Point at, to;
    double sweep_rad;
    char *label; /* may be NULL */
    bool quiet;  /* the label shows only under the pointer */
} Mark;

typedef enum {
    GUIDE_HORIZONTAL, /* at y = `value` */
    GUIDE_VERTICAL,   /* at x = `value` */
    GUIDE_CIRCLE,     /* about the origin, of radius `value` */
} GuideShape;

/* A reference line, drawn under the curves. */
typedef struct {
    GuideShape shape;
    double value;
    double spread; /* a straight one is shaded this far to each side */
} Guide;

/* Times over a square grid, which colour a panel with logarithmic axes. Figures share it: it is a
 * GLib atomic reference-counted box, and never changes. */
typedef struct Raster {
    PanelView area;
    int points;     /* a side, both ends included */
    double *values; /* by rising x, then rising y; those not above 0 are hatched */
    Axis scale;     /* the colours span its fit, which is whole decades */
    double (*value_at)(const struct Raster *raster, Point at); /* exact, for a read-out */
    GDestroyNotify clear;
} Raster;

void raster_unref(Raster *raster); /* takes NULL too */

typedef struct {
    Axis x, y;
    bool equal_axes;
    double weight;     /* its share of the height; 1 at first */
    Axis parameter;    /* of its series' parameters; all zero if they have none */
    GPtrArray *series; /* of Series, in the legend's order */
    GArray *marks;     /* of Mark */
    GArray *guides;    /* of Guide */
    Raster *raster;    /* a reference, or NULL */
} Panel;

typedef struct {
    char *title;   /* plain text; only exports draw it */
    char *caption; /* one line of key figures; may be NULL */
    char *summary; /* plain text, for screen readers */
    char *message; /* plain text, shown over the axes when there is nothing to draw; or NULL */
    bool partial;  /* slow work was left out */
    bool waiting;  /* all of it was: an earlier figure may as well stay in view */
    bool y_fixed;  /* zooming and panning move x alone */
    /* Changes the design so that its handle lies at `to`, but for a NaN; NULL with no handle. */
    void (*move_handle)(Params *params, Point to);
    int panel_count;
    Panel panels[MAX_PANELS]; /* stacked from the top; they share the x axis of the last */
} Figure;

Figure *figure_new(const char *title);
void figure_free(Figure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_free)

Panel *figure_add_panel(Figure *figure, Axis x, Axis y);

/* The series has no points and no toggle yet. The panel owns it. */
Series *panel_add_series(Panel *panel, const char *name, const char *label, Ink ink, Stroke stroke);

/* Takes over the mark's label. */
void panel_add_mark(Panel *panel, Mark mark);
void panel_add_guide(Panel *panel, Guide guide);

/* Lets the legend switch the series; `hidden` is the request's set of bits. */
void series_set_toggle(Series *series, int toggle, unsigned hidden);
void series_add(Series *series, double x, double y);
void series_add_at(Series *series, double parameter, double x, double y);

/* Whether it shows the current design, and so leaves a ghost and can be pinned. */
static inline bool series_is_main(const Series *series) {
    return series->stroke == STROKE_MAIN || series->stroke == STROKE_CROSSES;
}

static inline bool series_is_line(const Series *series) {
    return series->stroke != STROKE_CROSSES;
}

static inline Point series_point(const Series *series, size_t index) {
    return g_array_index(series->points, Point, index);
}

static inline bool point_is_finite(Point point) {
    return isfinite(point.x) && isfinite(point.y);
}

#define RANGE_EMPTY ((Range){INFINITY, -INFINITY})

/* Widens the range to hold the value, if that is finite. */
static inline void range_include(Range *range, double value) {
    if (value < range->min && isfinite(value))
        range->min = value;
    if (value > range->max && isfinite(value))
        range->max = value;
}

/* Wider at each end by a share of its width. */
Range range_padded(Range range, double share);

/* The value at a share of the way along a logarithmic axis. */
double range_log_share(Range range, double share);

/* The range itself, or a stand-in where an axis could not show it. */
Range range_drawable(Range range, bool log);

/* The ranges that show the figure best: finite and never empty. Unused panels are all zero. */
View figure_fit(const Figure *figure);

/* One row a point of each visible series: its name, its parameter if any, x and y.
 * Axes of the same `column` share one; a cell of another panel's column is empty. */
char *figure_to_csv(const Figure *figure);
