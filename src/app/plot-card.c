#include "app/plot-card.h"

#include "app/dialogs.h"

struct _PlotCard {
    GtkBox parent;
    GtkStack *plots;
    GtkWidget *tabs;
};

G_DEFINE_FINAL_TYPE(PlotCard, plot_card, GTK_TYPE_BOX)

PlotView *plot_card_plot(PlotCard *self) {
    return TAUMAX_PLOT_VIEW(gtk_stack_get_visible_child(self->plots));
}

static bool save_figure(void *plot, const char *path, GError **error) {
    return plot_view_save(plot, path, error);
}

static void export_figure(GtkWidget *widget, const char *action, GVariant *format) {
    GtkWidget *plot = GTK_WIDGET(plot_card_plot(TAUMAX_PLOT_CARD(widget)));
    const char *extension = g_variant_get_string(format, NULL);
    g_autofree char *kind = g_ascii_strup(extension + 1, -1);
    choose_file(plot,
                &(FileRequest){.title = _("Export Figure"),
                               .kind = kind,
                               .extension = extension,
                               .save_as = gtk_widget_get_name(plot),
                               .failure = _("The figure could not be exported")},
                save_figure);
}

GtkWidget *plot_card_new(Document *document, const char *figure, ...) {
    PlotCard *self = g_object_new(TAUMAX_TYPE_PLOT_CARD, NULL);
    va_list figures;
    va_start(figures, figure);
    int count = 0;
    for (; figure; figure = va_arg(figures, const char *), count++) {
        const FigureKind *kind = figure_kind_find(figure, NULL);
        gtk_stack_add_titled(self->plots, plot_view_new(document, kind), figure, _(kind->title));
    }
    va_end(figures);
    widget_set_class(self->tabs, "single", count == 1);
    return GTK_WIDGET(self);
}

static void plot_card_class_init(PlotCardClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("plot-card.ui"));
    gtk_widget_class_bind_template_child(widget, PlotCard, plots);
    gtk_widget_class_bind_template_child(widget, PlotCard, tabs);
    gtk_widget_class_install_action(widget, "card.export", "s", export_figure);
}

static void plot_card_init(PlotCard *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
