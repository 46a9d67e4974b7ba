#include "app/sheet-view.h"

enum { MIN_WIDTH = 200 };

typedef struct {
    PangoLayout *layout;
    int natural_width;
    graphene_rect_t box;
} Cell;

typedef struct {
    Cell cells[MAX_CELLS];
    Cell equals;
} SetLine;

struct _SheetView {
    GtkWidget parent;
    GArray *sheet;
    GArray *lines;        /* of SetLine, one for each of the sheet's */
    unsigned font_serial; /* of the context in which they were shaped */
    int width, height;    /* as last arranged */
    int offered_height;
};

G_DEFINE_FINAL_TYPE(SheetView, sheet_view, GTK_TYPE_WIDGET)

/* Spaces are in ems. The colours are those of the style sheet. */
static const struct {
    const char *span, *colour;
    float space_above;
} styles[] = {
    [LINE_HEADING] = {"weight='bold'", NULL, 0.6F},
    [LINE_REMARK] = {"size='92%'", "quiet", 0.1F},
    [LINE_TEXT] = {"", NULL, 0.1F},
    [LINE_WARNING] = {"", "caution", 0.1F},
    [LINE_EQUATION] = {"", NULL, 0.05F},
    [LINE_COLUMNS] = {"size='92%'", "quiet", 0.2F},
    [LINE_ROW] = {"", NULL, 0.05F},
    [LINE_DROPPED] = {"", "quiet", 0.05F},
};

static SetLine *set_line(SheetView *self, unsigned index) {
    return &g_array_index(self->lines, SetLine, index);
}

static void set_line_clear(void *data) {
    SetLine *line = data;
    for (int i = 0; i < MAX_CELLS; i++)
        g_clear_object(&line->cells[i].layout);
    g_clear_object(&line->equals.layout);
}

static void shape(SheetView *self, Cell *cell, LineKind kind, const char *markup) {
    if (cell->layout)
        return;
    g_autofree char *styled = g_strdup_printf("<span %s>%s</span>", styles[kind].span, markup);
    cell->layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    pango_layout_set_markup(cell->layout, styled, -1);
    pango_layout_set_wrap(cell->layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_get_pixel_size(cell->layout, &cell->natural_width, NULL);
}

/* Wraps a cell if it would pass `right`, and returns its bottom. */
static float place(Cell *cell, float x, float y, float right) {
    int room = MAX((int)(right - x), 1), width, height;
    pango_layout_set_width(cell->layout, cell->natural_width > room ? room * PANGO_SCALE : -1);
    pango_layout_get_pixel_size(cell->layout, &width, &height);
    cell->box = GRAPHENE_RECT_INIT(roundf(x), roundf(y), (float)width, (float)height);
    return roundf(y) + (float)height;
}

static float baseline(const Cell *cell) {
    return (float)pango_layout_get_baseline(cell->layout) / PANGO_SCALE;
}

/* Moves placed cells down to a common baseline, and returns their bottom. */
static float align_baselines(Cell *const *cells, int count) {
    float lowest = 0, bottom = 0;
    for (int i = 0; i < count; i++)
        lowest = fmaxf(lowest, baseline(cells[i]));
    for (int i = 0; i < count; i++) {
        cells[i]->box.origin.y += roundf(lowest - baseline(cells[i]));
        bottom = fmaxf(bottom, cells[i]->box.origin.y + cells[i]->box.size.height);
    }
    return bottom;
}

typedef struct {
    float em, left, right;
    float widths[MAX_CELLS];
} Columns;

static float place_row(SetLine *line, int count, const Columns *columns, float y) {
    Cell *cells[MAX_CELLS];
    float x = columns->left;
    for (int i = 0; i < count; i++) {
        cells[i] = &line->cells[i];
        place(cells[i], x, y, columns->right);
        x += columns->widths[i] + 1.3F * columns->em;
    }
    return align_baselines(cells, count);
}

static float place_heading(SetLine *line, const Columns *columns, float y) {
    place(&line->cells[0], 0.7F * columns->em - (float)line->cells[0].natural_width / 2, y,
          columns->right);
    place(&line->cells[1], columns->left, y, columns->right);
    return align_baselines((Cell *[]){&line->cells[0], &line->cells[1]}, 2) + 0.1F * columns->em;
}

static float place_equation(SetLine *line, int count, const Columns *columns, float y) {
    Cell *name = &line->cells[0], *above = &line->cells[1], *below = &line->cells[2];
    float equals_x = columns->left + columns->widths[0] + 0.35F * columns->em;
    float x = equals_x + (float)line->equals.natural_width + 0.35F * columns->em;
    float bottom = place(above, x, y, columns->right);
    if (count > 2) {
        y = bottom - baseline(name) + 0.35F * columns->em;
        bottom = place(below, x, bottom + 2, columns->right) + 0.25F * columns->em;
        float excess = above->box.size.width - below->box.size.width;
        (excess > 0 ? below : above)->box.origin.x += roundf(fabsf(excess) / 2);
    }
    place(name, columns->left + columns->widths[0] - (float)name->natural_width, y, columns->right);
    place(&line->equals, equals_x, y, columns->right);
    return fmaxf(bottom,
                 align_baselines((Cell *[]){name, &line->equals, above}, count > 2 ? 2 : 3));
}

static void shape_block(SheetView *self, unsigned first, unsigned end, Columns *columns) {
    memset(columns->widths, 0, sizeof columns->widths);
    for (unsigned i = first; i < end; i++) {
        const Line *line = sheet_line(self->sheet, i);
        for (int j = 0; j < line->cell_count; j++) {
            Cell *cell = &set_line(self, i)->cells[j];
            shape(self, cell, line->kind, line->cells[j]);
            if (j + 1 < line->cell_count)
                columns->widths[j] = fmaxf(columns->widths[j], (float)cell->natural_width);
        }
        if (line->kind == LINE_EQUATION)
            shape(self, &set_line(self, i)->equals, line->kind, "=");
    }
}

static float em_of(PangoContext *context) {
    const PangoFontDescription *font = pango_context_get_font_description(context);
    float size = (float)pango_font_description_get_size(font) / PANGO_SCALE;
    return pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
}

static void arrange(SheetView *self, int width) {
    PangoContext *context = gtk_widget_get_pango_context(GTK_WIDGET(self));
    if (self->font_serial != pango_context_get_serial(context))
        g_array_set_size(self->lines, 0);
    self->font_serial = pango_context_get_serial(context);
    g_array_set_size(self->lines, self->sheet->len);

    Columns columns = {.em = em_of(context), .right = (float)width};
    float y = 0;
    for (unsigned i = 0, end = 0; i < self->sheet->len; i++) {
        const Line *line = sheet_line(self->sheet, i);
        if (i == end)
            shape_block(self, i, end = sheet_block_end(self->sheet, i), &columns);
        y += i ? styles[line->kind].space_above * columns.em : 2;
        if (line->kind == LINE_HEADING) {
            columns.left = 1.9F * columns.em;
            y = place_heading(set_line(self, i), &columns, y);
        } else if (line->kind == LINE_EQUATION) {
            y = place_equation(set_line(self, i), line->cell_count, &columns, y);
        } else {
            y = place_row(set_line(self, i), line->cell_count, &columns, y);
        }
    }
    self->width = width;
    self->height = (int)ceilf(y);
}

static void forget_changed_cells(SheetView *self, const GArray *sheet) {
    g_array_set_size(self->lines, MIN(self->lines->len, sheet->len));
    for (unsigned i = 0; i < self->lines->len; i++) {
        const Line *old = sheet_line(self->sheet, i), *line = sheet_line(sheet, i);
        if (old->kind != line->kind)
            set_line_clear(set_line(self, i));
        for (int j = 0; j < MAX_CELLS; j++)
            if (g_strcmp0(old->cells[j], line->cells[j]) != 0)
                g_clear_object(&set_line(self, i)->cells[j].layout);
    }
}

void sheet_view_show(SheetView *self, GArray *sheet) {
    int height = self->height;
    forget_changed_cells(self, sheet);
    g_array_unref(self->sheet);
    self->sheet = sheet;
    arrange(self, self->width);
    if (self->height != height)
        gtk_widget_queue_resize(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

char *sheet_view_text(SheetView *self) {
    return sheet_to_text(self->sheet);
}

static GdkRGBA colour_of(GtkWidget *widget, const char *name) {
    GdkRGBA colour;
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    if (!name || !gtk_style_context_lookup_color(style, name, &colour))
        gtk_style_context_get_color(style, &colour);
    return colour;
}

static void draw_cell(GtkSnapshot *snapshot, const Cell *cell, const GdkRGBA *colour) {
    if (!cell->layout)
        return;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &cell->box.origin);
    gtk_snapshot_append_layout(snapshot, cell->layout, colour);
    gtk_snapshot_restore(snapshot);
}

static void draw_badge(GtkSnapshot *snapshot, const Cell *number, float radius, GdkRGBA colour) {
    graphene_point_t centre;
    graphene_rect_get_center(&number->box, &centre);
    graphene_rect_t box =
        GRAPHENE_RECT_INIT(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &box);
    colour.alpha = 0.22F;
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_arc(cr, centre.x, centre.y, radius, 0, TWO_PI);
    cairo_fill(cr);
    cairo_destroy(cr);
}

static void draw_fraction_bar(GtkSnapshot *snapshot, const SetLine *line, const GdkRGBA *colour) {
    graphene_rect_t bar;
    graphene_rect_union(&line->cells[1].box, &line->cells[2].box, &bar);
    bar.origin.y = line->cells[2].box.origin.y - 1;
    bar.size.height = 1;
    gtk_snapshot_append_color(snapshot, colour, &bar);
}

static void sheet_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    SheetView *self = TAUMAX_SHEET_VIEW(widget);
    arrange(self, gtk_widget_get_width(widget));
    float em = em_of(gtk_widget_get_pango_context(widget));
    for (unsigned i = 0; i < self->sheet->len; i++) {
        LineKind kind = sheet_line(self->sheet, i)->kind;
        const SetLine *line = set_line(self, i);
        GdkRGBA colour = colour_of(widget, styles[kind].colour);
        if (kind == LINE_HEADING)
            draw_badge(snapshot, &line->cells[0], 0.7F * em,
                       colour_of(widget, "theme_selected_bg_color"));
        if (kind == LINE_EQUATION && line->cells[2].layout)
            draw_fraction_bar(snapshot, line, &colour);
        for (int j = 0; j < MAX_CELLS; j++)
            draw_cell(snapshot, &line->cells[j], &colour);
        draw_cell(snapshot, &line->equals, &colour);
    }
}

static GtkSizeRequestMode sheet_view_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void sheet_view_measure(GtkWidget *widget, GtkOrientation orientation, int width,
                               int *minimum, int *natural, int *baseline_minimum,
                               int *baseline_natural) {
    SheetView *self = TAUMAX_SHEET_VIEW(widget);
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = *natural = MIN_WIDTH;
    } else if (width >= 0) {
        arrange(self, width);
        *minimum = *natural = self->height;
    } else {
        *minimum = 0;
        *natural = self->offered_height = self->height;
    }
}

static gboolean resize(GtkWidget *widget, GdkFrameClock *clock, void *data) {
    gtk_widget_queue_resize(widget);
    return G_SOURCE_REMOVE;
}

/* A scrolled window asks for the natural height without a width, so a re-wrap must ask again. */
static void sheet_view_size_allocate(GtkWidget *widget, int width, int height, int baseline_y) {
    SheetView *self = TAUMAX_SHEET_VIEW(widget);
    arrange(self, width);
    if (self->offered_height != self->height)
        gtk_widget_add_tick_callback(widget, resize, NULL, NULL);
    self->offered_height = self->height;
}

/* Screen readers get the text when it takes the focus, not at every frame of a drag. */
static void describe(SheetView *self) {
    g_autofree char *text = sheet_view_text(self);
    widget_set_accessible_description(GTK_WIDGET(self), text);
}

static gboolean copy_text(GtkWidget *widget, GVariant *arguments, void *data) {
    g_autofree char *text = sheet_view_text(TAUMAX_SHEET_VIEW(widget));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    return true;
}

static void sheet_view_finalize(GObject *object) {
    g_array_unref(TAUMAX_SHEET_VIEW(object)->sheet);
    g_array_unref(TAUMAX_SHEET_VIEW(object)->lines);
    G_OBJECT_CLASS(sheet_view_parent_class)->finalize(object);
}

static void sheet_view_class_init(SheetViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = sheet_view_finalize;
    widget->get_request_mode = sheet_view_request_mode;
    widget->measure = sheet_view_measure;
    widget->size_allocate = sheet_view_size_allocate;
    widget->snapshot = sheet_view_snapshot;
    gtk_widget_class_set_css_name(widget, "sheet");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_MATH);
    gtk_widget_class_add_binding(widget, GDK_KEY_c, GDK_CONTROL_MASK, copy_text, NULL);
}

static void sheet_view_init(SheetView *self) {
    self->sheet = sheet_new();
    self->lines = g_array_new(false, true, sizeof(SetLine));
    g_array_set_clear_func(self->lines, set_line_clear);
    self->width = MIN_WIDTH;
    gtk_widget_set_focusable(GTK_WIDGET(self), true);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(describe), NULL);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(gtk_widget_grab_focus), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
}
