#include "plot/text.h"

#include <pango/pangocairo.h>

enum { MAX_CACHED_LAYOUTS = 256, MAX_PLAIN_BYTES = 1000 };

static const struct {
    double size_px;
    PangoWeight weight;
} styles[TEXT_STYLE_COUNT] = {
    [TEXT_SMALL] = {12, PANGO_WEIGHT_NORMAL},
    [TEXT_NORMAL] = {13, PANGO_WEIGHT_NORMAL},
    [TEXT_STRONG] = {12, PANGO_WEIGHT_BOLD},
    [TEXT_TITLE] = {16, PANGO_WEIGHT_BOLD},
};

char *text_escape(const char *plain) {
    g_autofree char *start = g_strndup(plain, MAX_PLAIN_BYTES);
    g_autofree char *valid = g_utf8_make_valid(start, -1);
    for (char *c = valid; *c; c++)
        if (g_ascii_iscntrl(*c))
            *c = ' ';
    return g_markup_escape_text(valid, -1);
}

static PangoContext *shared_context(void) {
    static PangoContext *context;
    if (!context) {
        context = pango_font_map_create_context(pango_cairo_font_map_get_default());
        cairo_font_options_t *options = cairo_font_options_create();
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
        pango_cairo_context_set_font_options(context, options);
        cairo_font_options_destroy(options);
    }
    return context;
}

/* Pango 1.50 loses track of its own <sub> and <sup> where it cuts a line short, and warns. */
static void spell_out_script(GString *markup, const char *tag, double rise_px) {
    g_autofree char *open = g_strdup_printf("<%s>", tag), *close = g_strdup_printf("</%s>", tag);
    g_autofree char *span =
        g_strdup_printf("<span size='75%%' rise='%d'>", pango_units_from_double(round(rise_px)));
    g_string_replace(markup, open, span, 0);
    g_string_replace(markup, close, "</span>", 0);
}

static void set_markup(PangoLayout *layout, const char *markup, double size_px) {
    g_autoptr(GString) spelled = g_string_new(markup);
    spell_out_script(spelled, "sub", -0.2 * size_px);
    spell_out_script(spelled, "sup", 0.35 * size_px);
    g_autoptr(PangoAttrList) attributes = NULL;
    g_autofree char *plain = NULL;
    if (!g_utf8_validate(markup, -1, NULL) ||
        !pango_parse_markup(spelled->str, -1, 0, &attributes, &plain, NULL, NULL))
        plain = g_utf8_make_valid(markup, -1);
    pango_layout_set_text(layout, plain, -1);
    pango_layout_set_attributes(layout, attributes);
}

static PangoLayout *layout_new(Text text, const Theme *theme) {
    double size_px = styles[text.style].size_px * theme->scale;
    PangoLayout *layout = pango_layout_new(shared_context());
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, *theme->font ? theme->font : "sans-serif");
    pango_font_description_set_weight(font, styles[text.style].weight);
    pango_font_description_set_absolute_size(font, size_px * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    set_markup(layout, text.markup, size_px);
    if (text.max_width > 0) {
        pango_layout_set_width(layout, pango_units_from_double(text.max_width));
        pango_layout_set_height(layout, -MAX(text.max_lines, 1));
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
        pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    }
    return layout;
}

/* Shaping costs more than drawing, and most text is the same from one frame to the next.
 * The layout is valid until the next call. */
static PangoLayout *layout_of(Text text, const Theme *theme) {
    static GHashTable *cache;
    if (!cache)
        cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    g_autofree char *key =
        g_strdup_printf("%d %ld %ld %d %s\n%s", text.style, lround(1000 * theme->scale),
                        lround(text.max_width), text.max_lines, theme->font, text.markup);
    PangoLayout *layout = g_hash_table_lookup(cache, key);
    if (!layout) {
        if (g_hash_table_size(cache) >= MAX_CACHED_LAYOUTS)
            g_hash_table_remove_all(cache);
        layout = layout_new(text, theme);
        g_hash_table_insert(cache, g_steal_pointer(&key), layout);
    }
    return layout;
}

Point text_size(Text text, const Theme *theme) {
    PangoRectangle extents;
    pango_layout_get_pixel_extents(layout_of(text, theme), NULL, &extents);
    return (Point){extents.width, extents.height};
}

void text_draw(Text text, const Theme *theme, Colour colour, Point at, Point anchor, cairo_t *cr) {
    PangoLayout *layout = layout_of(text, theme);
    PangoRectangle extents;
    pango_layout_get_pixel_extents(layout, NULL, &extents);
    colour_use(colour, cr);
    cairo_move_to(cr, round(at.x - anchor.x * extents.width) - extents.x,
                  round(at.y - anchor.y * extents.height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}
