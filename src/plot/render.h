/* Draws figures on any cairo context. PLplot is not thread-safe: use all this on one thread. */
#pragma once

#include "plot/figure.h"

#include <cairo.h>

typedef struct {
    bool dark;
    double scale;  /* of type and line widths; 1 is normal */
    char font[64]; /* a family; empty for the system's sans-serif */
} Theme;

#define THEME_DEFAULT ((Theme){.scale = 1})

/* Refuses where PLplot's cairo driver is missing. The drawing functions then show that message. */
bool render_check(GError **error);

/* Both passes below. It fills (0, 0) to (width, height) and leaves the context as it was. */
void figure_draw(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                 double width, double height);

/* The opaque background, grid, ticks, axis labels and fixed series. They depend on the view, the
 * theme, the size and the legend, but on no parameter: cache them during a drag. */
void figure_draw_axes(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                      double width, double height);

/* The guides, curves, marks, legend and caption, over the axes. */
void figure_draw_content(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                         double width, double height);

/* Only the main curves, faintly. Draw an earlier figure of the same kind between the two passes. */
void figure_draw_ghost(const Figure *figure, const View *view, const Theme *theme, cairo_t *cr,
                       double width, double height);

/* The toggle of the legend entry at a pixel, or NO_TOGGLE. */
int figure_legend_toggle_at(const Figure *figure, const View *view, const Theme *theme,
                            double width, double height, double x, double y);

/* The same for the entry at a place, from 0, among those that have a toggle. */
int figure_legend_toggle(const Figure *figure, int place);

typedef struct {
    double x, y, width, height;
} Box;

static inline bool box_contains(Box box, Point pixel) {
    return pixel.x >= box.x && pixel.x <= box.x + box.width && pixel.y >= box.y &&
           pixel.y <= box.y + box.height;
}

/* Where a panel lies in the drawing, and the ranges that it really shows. */
typedef struct {
    Box box;
    PanelView view;
    bool log_x, log_y;
} Frame;

Frame figure_frame(const Figure *figure, const View *view, const Theme *theme, double width,
                   double height, int panel);
Point frame_to_pixel(const Frame *frame, Point data);
Point frame_to_data(const Frame *frame, Point pixel);

/* Writes PNG, SVG, PDF or CSV, as the extension says. A NULL view is the figure's own fit. */
bool figure_save(const Figure *figure, const View *view, const char *path, GError **error);
