#include "app/delay-bar.h"

#include "base/number.h"

enum { PARTS = 3, OVERHANG_PX = 3 };

struct _DelayBar {
    GtkBox parent;
    GtkWidget *bar, *extra_key;
    GtkLabel *sampling, *extra, *sensor, *margin;
    Document *document;
};

G_DEFINE_FINAL_TYPE(DelayBar, delay_bar, GTK_TYPE_BOX)

static void fill(GtkWidget *bar, cairo_t *cr, const char *colour_name, double x, double y,
                 double width, double height) {
    GdkRGBA colour;
    gtk_style_context_lookup_color(gtk_widget_get_style_context(bar), colour_name, &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_rectangle(cr, x, y, width, height);
    cairo_fill(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
    static const char *const colours[PARTS] = {"delay_sampling", "delay_extra", "delay_sensor"};
    DelayBar *self = data;
    const Analysis *analysis = document_analysis(self->document);
    Delays delays = analysis->delays;
    double parts_s[PARTS] = {delays.sampling_s, delays.extra_s, delays.sensor_s};
    bool limited = isfinite(analysis->tau_max_s);
    double span_s = limited ? fmax(analysis->tau_max_s, delays.total_s) : 4 * delays.total_s;
    double px_per_s = (width - 2) / span_s, thickness = height - 2 * OVERHANG_PX, x = 0;

    fill(self->bar, cr, "delay_room", 0, OVERHANG_PX, width, thickness);
    for (int i = 0; i < PARTS; i++) {
        double length = parts_s[i] * px_per_s;
        if (length > 0)
            fill(self->bar, cr, colours[i], round(x), OVERHANG_PX, fmax(round(length) - 1, 1),
                 thickness);
        x += length;
    }
    if (!limited)
        return;
    double limit = round(analysis->tau_max_s * px_per_s);
    if (x > limit)
        fill(self->bar, cr, "delay_excess", limit, OVERHANG_PX, x - limit + 2, thickness);
    fill(self->bar, cr, "theme_fg_color", limit, 0, 2, height);
}

static void show_time(GtkLabel *label, const char *name, double time_s) {
    g_autofree char *text = g_strjoin(" ", name, number_time(time_s, 3).text, NULL);
    label_update(label, text);
}

static void update(DelayBar *self) {
    const Analysis *analysis = document_analysis(self->document);
    show_time(self->sampling, _("Sampling"), analysis->delays.sampling_s);
    show_time(self->extra, _("Extra"), analysis->delays.extra_s);
    show_time(self->sensor, _("Sensor"), analysis->delays.sensor_s);
    gtk_widget_set_visible(self->extra_key, analysis->delays.extra_s > 0);

    g_autofree char *margin =
        g_strdup_printf(analysis->delay_margin_s > 0 ? _("%s to spare") : _("%s over the limit"),
                        number_time(fabs(analysis->delay_margin_s), 3).text);
    label_update(self->margin, isinf(analysis->tau_max_s) ? _("No limit") : margin);
    gtk_widget_queue_draw(self->bar);
}

GtkWidget *delay_bar_new(Document *document) {
    DelayBar *self = g_object_new(TAUMAX_TYPE_DELAY_BAR, NULL);
    self->document = g_object_ref(document);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->bar), draw, self, NULL);
    document_follow(document, update, self);
    return GTK_WIDGET(self);
}

static void delay_bar_finalize(GObject *object) {
    g_clear_object(&TAUMAX_DELAY_BAR(object)->document);
    G_OBJECT_CLASS(delay_bar_parent_class)->finalize(object);
}

static void delay_bar_class_init(DelayBarClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = delay_bar_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("delay-bar.ui"));
    gtk_widget_class_bind_template_child(widget, DelayBar, bar);
    gtk_widget_class_bind_template_child(widget, DelayBar, sampling);
    gtk_widget_class_bind_template_child(widget, DelayBar, extra_key);
    gtk_widget_class_bind_template_child(widget, DelayBar, extra);
    gtk_widget_class_bind_template_child(widget, DelayBar, sensor);
    gtk_widget_class_bind_template_child(widget, DelayBar, margin);
}

static void delay_bar_init(DelayBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
