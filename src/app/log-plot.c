#include "app/log-plot.h"

#include "app/plot-input.h"
#include "base/number.h"
#include "loop/units.h"

struct _LogPlot {
    GtkBox parent;
    GtkEditable *from, *to;
    GtkWidget *whole;
    GtkLabel *hint;
    PlotView *plot;
    LogScene scene;
};

G_DEFINE_FINAL_TYPE(LogPlot, log_plot, GTK_TYPE_BOX)

static Range extent_s(const Recording *log) {
    return (Range){log->time_s[0], log->time_s[log->count - 1]};
}

static void show_hint(LogPlot *self, const char *problem) {
    label_update(self->hint, problem ? problem : _("Drag on the plot to pick it. Scroll to zoom."));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->hint), problem);
    widget_set_class(GTK_WIDGET(self->hint), "wrong", problem != NULL);
}

void log_plot_show(LogPlot *self, LogScene scene) {
    self->scene = scene;
    plot_view_set_options(self->plot, &(FigureOptions){.log = &self->scene});
    if (!scene.recording)
        return;
    Range all = extent_s(scene.recording), range = scene.range_s;
    double origin_s = log_origin_s(scene.recording);
    entry_show(self->from, number_short(fmax(range.min, all.min) - origin_s, 6).text);
    entry_show(self->to, number_short(fmin(range.max, all.max) - origin_s, 6).text);
    gtk_widget_set_sensitive(self->whole, isfinite(range.min) || isfinite(range.max));
    show_hint(self, NULL);
}

Range log_plot_range_s(LogPlot *self) {
    return self->scene.range_s;
}

/* The times are those of the axis. An end at or beyond that of the log is open. */
static bool show_range(LogPlot *self, Range shown) {
    LogScene scene = self->scene;
    Range all = extent_s(scene.recording);
    double origin_s = log_origin_s(scene.recording);
    Range range = {shown.min + origin_s, shown.max + origin_s};
    if (!(fmax(range.min, all.min) < fmin(range.max, all.max)))
        return false;
    scene.range_s = (Range){range.min > all.min ? range.min : -INFINITY,
                            range.max < all.max ? range.max : INFINITY};
    log_plot_show(self, scene);
    return true;
}

static void pick(void *data, Range shown, bool done) {
    LogPlot *self = data;
    if (!self->scene.recording)
        return;
    double grain_s = pow(10, floor(log10(shown.max - shown.min)) - 2); /* for round numbers */
    show_range(self,
               (Range){floor(shown.min / grain_s) * grain_s, ceil(shown.max / grain_s) * grain_s});
    if (done)
        g_signal_emit_by_name(self, "range-chosen");
}

static void take_whole(LogPlot *self) {
    show_range(self, (Range){-INFINITY, INFINITY});
    g_signal_emit_by_name(self, "range-chosen");
}

static bool read_end(GtkEditable *entry, double *time_s, GError **error) {
    const char *text = gtk_editable_get_text(entry);
    return !*text || units_parse(text, QUANTITY_TIME, "s", time_s, error);
}

static void enter_range(LogPlot *self) {
    if (!self->scene.recording)
        return;
    g_autoptr(GError) error = NULL;
    Range shown = {-INFINITY, INFINITY};
    if (!read_end(self->from, &shown.min, &error) || !read_end(self->to, &shown.max, &error))
        show_hint(self, error->message);
    else if (!show_range(self, shown))
        show_hint(self, _("This range holds nothing of the log."));
    else
        g_signal_emit_by_name(self, "range-chosen");
}

LogPlot *log_plot_new(Document *document, GtkWidget **card) {
    static const FigureKind kind = {"log", N_("Log"), N_("The log, with the model laid over it"),
                                    log_figure};
    LogPlot *self = g_object_new(TAUMAX_TYPE_LOG_PLOT, NULL);
    *card = plot_card_new_for(document, &kind);
    self->plot = plot_card_plot(TAUMAX_PLOT_CARD(*card));
    plot_card_add_footer(TAUMAX_PLOT_CARD(*card), kind.name, GTK_WIDGET(self));
    plot_input_pick_ranges(self->plot, pick, self);
    return self;
}

void log_plot_reset_view(LogPlot *self) {
    plot_view_reset(self->plot);
}

static void log_plot_class_init(LogPlotClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("log-plot.ui"));
    gtk_widget_class_bind_template_child(widget, LogPlot, from);
    gtk_widget_class_bind_template_child(widget, LogPlot, to);
    gtk_widget_class_bind_template_child(widget, LogPlot, whole);
    gtk_widget_class_bind_template_child(widget, LogPlot, hint);
    gtk_widget_class_bind_template_callback(widget, enter_range);
    gtk_widget_class_bind_template_callback(widget, take_whole);
    g_signal_new("range-chosen", TAUMAX_TYPE_LOG_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void log_plot_init(LogPlot *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
