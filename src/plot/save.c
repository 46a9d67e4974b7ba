#include "base/excerpt.h"
#include "io/file.h"
#include "plot/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <string.h>

/* Every format is laid out at twice the size of the screen: a PNG is then sharp enough to print. */
enum { SCALE = 2, WIDTH = 720 * SCALE, HEIGHT = 560 * SCALE, TITLE_HEIGHT = 36 * SCALE };

static const double points_per_pixel = 0.75 / SCALE;

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t draw_page(const Figure *figure, const View *view, cairo_surface_t *surface,
                                double zoom) {
    const Theme theme = {.scale = SCALE};
    g_autofree char *title = text_escape(figure->title ? figure->title : "");
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, zoom, zoom);
    colour_use(theme_paper(&theme), cr);
    cairo_paint(cr);
    text_draw((Text){title, TEXT_TITLE, .max_width = 0.95 * WIDTH}, &theme,
              theme_ink(&theme, INK_TEXT), (Point){WIDTH / 2.0, TITLE_HEIGHT}, (Point){0.5, 1}, cr);
    cairo_translate(cr, 0, TITLE_HEIGHT);
    figure_draw(figure, view, &theme, cr, WIDTH, HEIGHT - TITLE_HEIGHT);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

static cairo_status_t encode_png(const Figure *figure, const View *view, GByteArray *bytes) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_status_t status = draw_page(figure, view, surface, 1);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
    cairo_surface_destroy(surface);
    return status;
}

typedef cairo_surface_t *VectorSurfaceNew(cairo_write_func_t, void *, double, double);

static cairo_status_t encode_vector(const Figure *figure, const View *view, GByteArray *bytes,
                                    VectorSurfaceNew *surface_new) {
    cairo_surface_t *surface =
        surface_new(append_bytes, bytes, WIDTH * points_per_pixel, HEIGHT * points_per_pixel);
    cairo_status_t status = draw_page(figure, view, surface, points_per_pixel);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

static cairo_status_t encode_svg(const Figure *figure, const View *view, GByteArray *bytes) {
    return encode_vector(figure, view, bytes, cairo_svg_surface_create_for_stream);
}

static cairo_status_t encode_pdf(const Figure *figure, const View *view, GByteArray *bytes) {
    return encode_vector(figure, view, bytes, cairo_pdf_surface_create_for_stream);
}

static cairo_status_t encode_csv(const Figure *figure, const View *view, GByteArray *bytes) {
    g_autofree char *csv = figure_to_csv(figure);
    return append_bytes(bytes, (const unsigned char *)csv, (unsigned)strlen(csv));
}

typedef struct {
    const char *extension;
    bool drawn;
    cairo_status_t (*encode)(const Figure *, const View *, GByteArray *);
} Format;

static const Format formats[] = {
    {".csv", false, encode_csv},
    {".pdf", true, encode_pdf},
    {".png", true, encode_png},
    {".svg", true, encode_svg},
};

static const Format *format_of(const char *path) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strcasecmp(extension, formats[i].extension) == 0)
            return &formats[i];
    return NULL;
}

bool figure_save(const Figure *figure, const View *view, const char *path, GError **error) {
    const Format *format = format_of(path);
    if (!format)
        return refuse(error, _("The name “%s” must end in .png, .svg, .pdf or .csv."),
                      excerpt(path).text);
    if (format->drawn && !render_check(error))
        return false;
    View fit = figure_fit(figure);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_status_t status = format->encode(figure, view ? view : &fit, bytes);
    if (status != CAIRO_STATUS_SUCCESS)
        return refuse(error, _("The figure could not be drawn: %s."),
                      cairo_status_to_string(status));
    return file_write(path, bytes->data, bytes->len, error);
}
