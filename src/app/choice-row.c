#include "app/choice-row.h"

struct _ChoiceRow {
    GtkBox parent;
    GtkLabel *title;
    GtkDropDown *list;
    Document *document;
    const Param *param;
};

G_DEFINE_FINAL_TYPE(ChoiceRow, choice_row, GTK_TYPE_BOX)

static void update(ChoiceRow *self) {
    const Params *params = document_params(self->document);
    gtk_widget_set_visible(GTK_WIDGET(self), param_applies(self->param, params));
    gtk_drop_down_set_selected(self->list, (unsigned)param_get(self->param, params));
}

static void choose(ChoiceRow *self) {
    Params params = *document_params(self->document);
    if (param_set(self->param, &params, gtk_drop_down_get_selected(self->list), NULL))
        document_set_params(self->document, &params);
}

GtkWidget *choice_row_new(Document *document, const Param *param) {
    ChoiceRow *self = g_object_new(TAUMAX_TYPE_CHOICE_ROW, "name", param->key, "tooltip-text",
                                   _(param->help), NULL);
    self->document = g_object_ref(document);
    self->param = param;
    gtk_label_set_text(self->title, _(param->label));
    widget_set_accessible_name(GTK_WIDGET(self->list), _(param->label));

    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (const Choice *choice = param->choices; choice->name; choice++)
        gtk_string_list_append(labels, _(choice->label));
    gtk_drop_down_set_model(self->list, G_LIST_MODEL(labels));

    document_follow(document, update, self);
    g_signal_connect_object(self->list, "notify::selected", G_CALLBACK(choose), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void choice_row_finalize(GObject *object) {
    g_clear_object(&TAUMAX_CHOICE_ROW(object)->document);
    G_OBJECT_CLASS(choice_row_parent_class)->finalize(object);
}

static void choice_row_class_init(ChoiceRowClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = choice_row_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("choice-row.ui"));
    gtk_widget_class_bind_template_child(widget, ChoiceRow, title);
    gtk_widget_class_bind_template_child(widget, ChoiceRow, list);
}

static void choice_row_init(ChoiceRow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
