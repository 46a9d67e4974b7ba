#include "app/plot-card.h"

#include "app/dialogs.h"
#include "app/figure-help.h"

struct _PlotCard {
    GtkBox parent;
    GtkStack *plots;
    GtkWidget *tabs, *reset, *spinner;
    GtkMenuButton *help;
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

void plot_card_set_options(PlotCard *self, const FigureOptions *options) {
    for (GtkWidget *plot = gtk_widget_get_first_child(GTK_WIDGET(self->plots)); plot;
         plot = gtk_widget_get_next_sibling(plot))
        plot_view_set_options(TAUMAX_PLOT_VIEW(plot), options);
}

static void show_state(PlotCard *self) {
    PlotView *plot = plot_card_plot(self);
    gtk_widget_set_visible(self->reset, plot && plot_view_is_moved(plot));
    g_object_set(self->spinner, "spinning", plot && plot_view_is_waiting(plot), NULL);
}

static void reset_view(GtkWidget *widget, const char *action, GVariant *unused) {
    plot_view_reset(plot_card_plot(TAUMAX_PLOT_CARD(widget)));
}

static void build_help(GtkMenuButton *button, void *data) {
    PlotCard *self = data;
    GtkWidget *plot = GTK_WIDGET(plot_card_plot(self));
    g_autofree char *markup = g_markup_printf_escaped(
        "<b>%s</b>\n\n%s\n\n<small>%s</small>",
        gtk_stack_page_get_title(gtk_stack_get_page(self->plots, plot)),
        figure_help(gtk_widget_get_name(plot)),
        _("Point at a curve to read it. Scroll to zoom, and double-click to reset. Click an entry "
          "of the legend to hide its curve."));
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "name", "figure-help", "label", markup, "use-markup", true,
                     "wrap", true, "max-width-chars", 48, "xalign", 0.0, "focusable", true, NULL);
    gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", label, NULL));
}

void plot_card_show_help(PlotCard *self) {
    gtk_menu_button_popup(self->help);
}

/* Gives the card the room of those beside it. */
static void widen(PlotCard *self, GtkToggleButton *button) {
    for (GtkWidget *card = gtk_widget_get_first_child(gtk_widget_get_parent(GTK_WIDGET(self)));
         card; card = gtk_widget_get_next_sibling(card))
        gtk_widget_set_visible(card,
                               card == GTK_WIDGET(self) || !gtk_toggle_button_get_active(button));
}

static void show_footer(GtkWidget *footer, GParamSpec *property, GtkStack *plots) {
    gtk_widget_set_visible(footer, g_strcmp0(gtk_stack_get_visible_child_name(plots),
                                             g_object_get_data(G_OBJECT(footer), "figure")) == 0);
}

void plot_card_add_footer(PlotCard *self, const char *figure, GtkWidget *footer) {
    g_object_set_data_full(G_OBJECT(footer), "figure", g_strdup(figure), g_free);
    gtk_widget_add_css_class(footer, "card-footer");
    gtk_box_append(GTK_BOX(self), footer);
    show_footer(footer, NULL, self->plots);
    g_signal_connect_object(self->plots, "notify::visible-child", G_CALLBACK(show_footer), footer,
                            G_CONNECT_SWAPPED);
}

static void add_plot(PlotCard *self, Document *document, const FigureKind *kind) {
    widget_set_class(self->tabs, "single", !gtk_widget_get_first_child(GTK_WIDGET(self->plots)));
    GtkWidget *plot = plot_view_new(document, kind);
    g_signal_connect_object(plot, "state-changed", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(plot, "map", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
    gtk_stack_add_titled(self->plots, plot, kind->name, _(kind->title));
    for (GtkWidget *tab = gtk_widget_get_first_child(self->tabs); tab;
         tab = gtk_widget_get_next_sibling(tab))
        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(tab))),
                                PANGO_ELLIPSIZE_END);
}

GtkWidget *plot_card_new_for(Document *document, const FigureKind *kind) {
    PlotCard *self = g_object_new(TAUMAX_TYPE_PLOT_CARD, NULL);
    add_plot(self, document, kind);
    return GTK_WIDGET(self);
}

GtkWidget *plot_card_new(Document *document, const char *figure, ...) {
    GtkWidget *card = plot_card_new_for(document, figure_kind_find(figure, NULL));
    va_list figures;
    va_start(figures, figure);
    while ((figure = va_arg(figures, const char *)))
        add_plot(TAUMAX_PLOT_CARD(card), document, figure_kind_find(figure, NULL));
    va_end(figures);
    return card;
}

static void plot_card_class_init(PlotCardClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("plot-card.ui"));
    gtk_widget_class_bind_template_child(widget, PlotCard, plots);
    gtk_widget_class_bind_template_child(widget, PlotCard, tabs);
    gtk_widget_class_bind_template_child(widget, PlotCard, reset);
    gtk_widget_class_bind_template_child(widget, PlotCard, spinner);
    gtk_widget_class_bind_template_child(widget, PlotCard, help);
    gtk_widget_class_bind_template_child_full(widget, "menu", false, 0);
    gtk_widget_class_bind_template_callback(widget, menu_button_defer);
    gtk_widget_class_bind_template_callback(widget, widen);
    gtk_widget_class_install_action(widget, "card.reset", NULL, reset_view);
    gtk_widget_class_install_action(widget, "card.export", "s", export_figure);
}

static void plot_card_init(PlotCard *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->help, build_help, self, NULL);
}
