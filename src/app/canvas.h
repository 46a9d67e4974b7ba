/* Draws a figure into a widget, and keeps its axes from frame to frame. */
#pragma once

#include "app/widgets.h"
#include "plot/render.h"

typedef struct {
    Theme theme; /* these four as last drawn */
    int width, height, pixel_scale;
    cairo_surface_t *axes;
} Canvas;

/* `ghost` may be NULL. The curve near `pointer`, unless that is NaN, is read out. */
void canvas_draw(Canvas *canvas, GtkWidget *widget, GtkSnapshot *snapshot, const Figure *figure,
                 const Figure *ghost, const View *view, Point pointer);

/* Call it when the view changes, and at the end. */
void canvas_forget_axes(Canvas *canvas);

/* The plot theme that matches the widget's colours and font. */
Theme theme_of_widget(GtkWidget *widget);
