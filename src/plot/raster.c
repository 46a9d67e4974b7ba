#include "plot/raster.h"

#include "base/number.h"
#include "plot/text.h"

enum { MOST_BANDS = 24 };
enum { BAR_GAP = 12, BAR_WIDTH = 14, SWATCH = 18, HATCH_PITCH = 7, TITLE_ROW = 24 }; /* pixels */

static int decade_count(const Raster *raster) {
    return (int)lround(log10(raster->scale.fit.max / raster->scale.fit.min));
}

static int band_count(const Raster *raster) {
    int decades = decade_count(raster);
    return decades * MAX(MOST_BANDS / decades, 1);
}

static void use_band(int band, int bands, const Theme *theme, cairo_t *cr) {
    colour_use(theme_shade(theme, (band + 0.5) / bands), cr);
}

static void hatch(Box box, const Theme *theme, cairo_t *cr) {
    Colour ink = theme_ink(theme, INK_MUTED);
    double pitch = HATCH_PITCH * theme->scale;
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
    colour_use(colour_faded(ink, 0.1), cr);
    cairo_paint(cr);
    for (int i = 0; i * pitch < box.width + box.height; i++) {
        cairo_move_to(cr, box.x + i * pitch, box.y);
        cairo_rel_line_to(cr, -box.height, box.height);
    }
    line_style_use((LineStyle){colour_faded(ink, 0.25), .width = theme->scale}, cr);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* The part of one square that lies above the level. */
static void add_square(const double corners[4], double level, Point origin, cairo_t *cr) {
    static const Point offsets[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    cairo_new_sub_path(cr);
    for (int i = 0; i < 4; i++) {
        int j = (i + 1) % 4;
        Point at = {origin.x + offsets[i].x, origin.y + offsets[i].y};
        if (corners[i] > level)
            cairo_line_to(cr, at.x, at.y);
        if ((corners[i] > level) == (corners[j] > level))
            continue;
        double share = fmin(fmax((level - corners[i]) / (corners[j] - corners[i]), 0), 1);
        cairo_line_to(cr, at.x + share * (offsets[j].x - offsets[i].x),
                      at.y + share * (offsets[j].y - offsets[i].y));
    }
    cairo_close_path(cr);
}

/* Whole squares merge into runs, which keeps the path short. */
static void add_column(const Raster *raster, int column, double level, cairo_t *cr) {
    const double *left = &raster->values[(size_t)column * (size_t)raster->points];
    const double *right = left + raster->points;
    int run = 0, last = raster->points - 1;
    for (int row = 0; row < last; row++) {
        const double corners[4] = {left[row], right[row], right[row + 1], left[row + 1]};
        int above = (corners[0] > level) + (corners[1] > level) + (corners[2] > level) +
                    (corners[3] > level);
        if (above == 4)
            continue;
        if (row > run)
            cairo_rectangle(cr, column, run, 1, row - run);
        run = row + 1;
        if (above > 0)
            add_square(corners, level, (Point){column, row}, cr);
    }
    if (last > run)
        cairo_rectangle(cr, column, run, 1, last - run);
}

void raster_draw(const Raster *raster, const Frame *frame, const Theme *theme, cairo_t *cr) {
    Point low = frame_to_pixel(frame, (Point){raster->area.x.min, raster->area.y.min});
    Point high = frame_to_pixel(frame, (Point){raster->area.x.max, raster->area.y.max});
    if (!(high.x - low.x > 1 && low.y - high.y > 1))
        return;
    int bands = band_count(raster), squares = raster->points - 1;
    cairo_save(cr);
    cairo_rectangle(cr, frame->box.x, frame->box.y, frame->box.width, frame->box.height);
    cairo_clip(cr);
    cairo_rectangle(cr, low.x, high.y, high.x - low.x, low.y - high.y);
    cairo_clip(cr);
    hatch(frame->box, theme, cr);
    cairo_translate(cr, low.x, low.y);
    cairo_scale(cr, (high.x - low.x) / squares, (high.y - low.y) / squares);
    for (int band = 0; band < bands; band++) { /* each over the last, so that no seam shows */
        double level = band == 0 ? 0 : range_log_share(raster->scale.fit, (double)band / bands);
        for (int column = 0; column < squares; column++)
            add_column(raster, column, level, cr);
        use_band(band, bands, theme, cr);
        cairo_fill(cr);
    }
    cairo_restore(cr);
}

static void label_bar(const char *label, Box bar, double y, const Theme *theme, cairo_t *cr) {
    text_draw((Text){label, .style = TEXT_SMALL}, theme, theme_ink(theme, INK_MUTED),
              (Point){bar.x + bar.width + 5 * theme->scale, y}, (Point){0, 0.5}, cr);
}

void raster_draw_bar(const Raster *raster, const Frame *frame, const Theme *theme, cairo_t *cr) {
    Box box = frame->box;
    double scale = theme->scale, swatch = round(SWATCH * scale), title = round(TITLE_ROW * scale);
    Box bar = {round(box.x + box.width + BAR_GAP * scale), box.y + title, round(BAR_WIDTH * scale),
               box.height - title - round(1.5 * swatch)};
    if (bar.height < swatch)
        return;
    int bands = band_count(raster), decades = decade_count(raster);
    for (int band = 0; band < bands; band++) {
        cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height * (bands - band) / bands);
        use_band(band, bands, theme, cr);
        cairo_fill(cr);
    }
    int stride = (int)ceil(decades * swatch / bar.height);
    for (int decade = 0; decade <= decades; decade += stride) {
        double share = (double)decade / decades;
        double time_s = number_rounded(range_log_share(raster->scale.fit, share), 1);
        label_bar(number_time(time_s, 1).text, bar, bar.y + bar.height * (1 - share), theme, cr);
    }
    hatch((Box){bar.x, box.y + box.height - swatch, bar.width, swatch}, theme, cr);
    label_bar("0", bar, box.y + box.height - swatch / 2, theme, cr);
    text_draw((Text){raster->scale.label, .style = TEXT_NORMAL}, theme, theme_ink(theme, INK_TEXT),
              (Point){bar.x, box.y - 3 * scale}, (Point){0, 0}, cr);
}
