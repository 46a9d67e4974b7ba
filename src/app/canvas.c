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

static cairo_t *new_image(const Canvas *canvas) {
    int scale = canvas->pixel_scale;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, canvas->width * scale,
                                                        canvas->height * scale);
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    return cr;
}

static GdkTexture *texture_of(cairo_surface_t *image) {
    cairo_surface_flush(image);
    int height = cairo_image_surface_get_height(image);
    size_t stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * height, (GDestroyNotify)cairo_surface_destroy,
        cairo_surface_reference(image));
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}

void canvas_draw(Canvas *canvas, GtkWidget *widget, GtkSnapshot *snapshot, const Figure *figure,
                 const Figure *ghost, const View *view, Point pointer) {
    fit_to_widget(canvas, widget);
    int width = canvas->width, height = canvas->height;
    if (width < 1 || height < 1)
        return;
    if (!canvas->axes) {
        cairo_t *cr = new_image(canvas);
        figure_draw_axes(figure, view, &canvas->theme, cr, width, height);
        canvas->axes = cairo_surface_reference(cairo_get_target(cr));
        cairo_destroy(cr);
    }

    cairo_t *cr = new_image(canvas);
    cairo_set_source_surface(cr, canvas->axes, 0, 0);
    cairo_paint(cr);
    if (ghost)
        figure_draw_ghost(ghost, view, &canvas->theme, cr, width, height);
    figure_draw_content(figure, view, &canvas->theme, cr, width, height);
    if (point_is_finite(pointer))
        figure_draw_reading(figure, view, &canvas->theme, cr, width, height, pointer);
    g_autoptr(GdkTexture) texture = texture_of(cairo_get_target(cr));
    cairo_destroy(cr);
    gtk_snapshot_append_texture(snapshot, texture,
                                &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
}
