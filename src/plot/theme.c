#include "plot/theme.h"

/* Light, then dark. The hues follow Okabe and Ito's palette for colour-blind readers, with their
 * lightness moved so that they stand out from the paper. */
static const unsigned inks[INK_RAMP][2] = {
    [INK_TEXT] = {0x24292f, 0xe8eaed},   [INK_MUTED] = {0x667079, 0x9ea7b0},
    [INK_DANGER] = {0xc01c28, 0xff7b72}, [INK_BLUE] = {0x0072b2, 0x56b4e9},
    [INK_ORANGE] = {0xe68a00, 0xf5ad2e}, [INK_GREEN] = {0x009467, 0x3dcc9f},
    [INK_PURPLE] = {0xb4558f, 0xe09bc4}, [INK_VIOLET] = {0x5b34c9, 0x9f8cff},
};
/* From violet through blue and green to amber, each step lighter than the last. */
static const unsigned ramp[INK_RAMP_STEPS][2] = {
    {0x4a1578, 0xa070e0}, {0x4540a8, 0x8088f5}, {0x2c68b8, 0x58a4f0}, {0x168aa8, 0x38bcd4},
    {0x16a085, 0x40cca4}, {0x55ad45, 0x80d868}, {0xa3ad18, 0xc4dc48}, {0xeba400, 0xffdc50},
};
/* For areas: lightness rises all the way, so that the order holds in grey and for any eye. */
enum { SHADES = 7 };
static const unsigned shades[SHADES][2] = {
    {0x2b2a72, 0x221a4a}, {0x2f559f, 0x2b3674}, {0x3584b8, 0x275a8c}, {0x50aec0, 0x237e94},
    {0x8ccfc0, 0x35a092}, {0xcbe9c4, 0x6cbd8a}, {0xfbfadb, 0xb9d58c},
};
static const unsigned papers[2] = {0xffffff, 0x2d2d2d}; /* those of GTK's own theme */

static const struct {
    double width, dash, gap;
} strokes[STROKE_COUNT] = {
    [STROKE_MAIN] = {2.4, 0, 0}, [STROKE_THIN] = {1.4, 0, 0},    [STROKE_DASHED] = {1.5, 6, 3.6},
    [STROKE_DOTTED] = {3, 3, 6}, [STROKE_CROSSES] = {2.2, 0, 0}, [STROKE_BAND] = {11, 0, 0},
};

static Colour from_hex(unsigned rgb) {
    return (Colour){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1};
}

Colour theme_ink(const Theme *theme, Ink ink) {
    return from_hex((ink < INK_RAMP ? inks[ink] : ramp[ink - INK_RAMP])[theme->dark]);
}

Colour theme_paper(const Theme *theme) {
    return from_hex(papers[theme->dark]);
}

Colour theme_shade(const Theme *theme, double share) {
    double place = CLAMP(share, 0, 1) * (SHADES - 1);
    int below = MIN((int)place, SHADES - 2);
    Colour a = from_hex(shades[below][theme->dark]), b = from_hex(shades[below + 1][theme->dark]);
    double mix = place - below;
    return (Colour){a.red + mix * (b.red - a.red), a.green + mix * (b.green - a.green),
                    a.blue + mix * (b.blue - a.blue), 1};
}

LineStyle theme_line(const Theme *theme, Ink ink, Stroke stroke) {
    double opacity = stroke == STROKE_BAND ? 0.22 : 1;
    return (LineStyle){colour_faded(theme_ink(theme, ink), opacity),
                       strokes[stroke].width * theme->scale, strokes[stroke].dash * theme->scale,
                       strokes[stroke].gap * theme->scale};
}

Colour colour_faded(Colour colour, double opacity) {
    colour.alpha *= opacity;
    return colour;
}

void colour_use(Colour colour, cairo_t *cr) {
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void line_style_use(LineStyle style, cairo_t *cr) {
    const double dashes[] = {style.dash, style.gap};
    colour_use(style.colour, cr);
    cairo_set_line_width(cr, style.width);
    cairo_set_dash(cr, dashes, style.dash > 0 ? 2 : 0, 0);
}

void stroke_cross(Point pixel, LineStyle style, cairo_t *cr) {
    double arm = 2.1 * style.width;
    line_style_use(style, cr);
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, pixel.x - arm, pixel.y + side * arm);
        cairo_line_to(cr, pixel.x + arm, pixel.y - side * arm);
    }
    cairo_stroke(cr);
}
