#include "app/canvas.h"

#include "plot/reading.h"

static const double NORMAL_FONT_PIXELS = 13.33; /* 10 points */

Theme theme_of_widget(GtkWidget *widget) {
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    double size = pango_units_to_double(pango_font_description_get_size(font));
    double pixels = pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
    Theme theme = {.dark = widget_is_dark(widget), .scale = fmax(pixels / NORMAL_FONT_PIXELS, 1)};
    const char *family = pango_font_description_get_family(font);
    g_strlcpy(theme.font, family ? family : "", sizeof theme.font);
    return theme;
}

void canvas_forget_axes(Canvas *canvas) {
    g_clear_pointer(&canvas->axes, cairo_surface_destroy);
}

static void fit_to_widget(Canvas *canvas, GtkWidget *widget) {
    Canvas now = {theme_of_widget(widget), gtk_widget_get_width(widget),
                  gtk_widget_get_height(widget), gtk_widget_get_scale_factor(widget), NULL};
    if (now.width == canvas->width && now.height == canvas->height &&
        now.pixel_scale == canvas->pixel_scale && now.theme.dark == canvas->theme.dark &&
        now.theme.scale == canvas->theme.scale && g_str_equal(now.theme.font, canvas->theme.font))
        return;
    canvas_forget_axes(canvas);
    *canvas = now;
}

static cairo_surface_t *new_axes(const Canvas *canvas, const Figure *figure, const View *view) {
    int scale = canvas->pixel_scale;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, canvas->width * scale,
                                                        canvas->height * scale);
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    figure_draw_axes(figure, view, &canvas->theme, cr, canvas->width, canvas->height);
    cairo_destroy(cr);
    return image;
}

void canvas_draw(Canvas *canvas, GtkWidget *widget, GtkSnapshot *snapshot, const Figure *figure,
                 const Figure *ghost, const View *view, Point pointer) {
    fit_to_widget(canvas, widget);
    int width = canvas->width, height = canvas->height;
    if (width < 1 || height < 1)
        return;
    if (!canvas->axes)
        canvas->axes = new_axes(canvas, figure, view);

    /* Not a texture: GTK 4.8's software renderer converts one pixel by pixel on every frame. */
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
    cairo_set_source_surface(cr, canvas->axes, 0, 0);
    cairo_paint(cr);
    if (ghost)
        figure_draw_ghost(ghost, view, &canvas->theme, cr, width, height);
    figure_draw_content(figure, view, &canvas->theme, cr, width, height);
    if (point_is_finite(pointer))
        figure_draw_reading(figure, view, &canvas->theme, cr, width, height, pointer);
    cairo_destroy(cr);
}
