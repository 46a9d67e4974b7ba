#include "app/motor-row.h"

#include "app/datasheet-dialog.h"
#include "app/motor-offer.h"
#include "io/motor-library.h"

/* The list holds the motors, and then "Custom". */
struct _MotorRow {
    GtkBox parent;
    GtkDropDown *list;
    GtkLabel *source, *skipped;
    MotorOffer *offer;

    Document *document;
    GPtrArray *motors;
    bool updating;
};

G_DEFINE_FINAL_TYPE(MotorRow, motor_row, GTK_TYPE_BOX)

static const NamedMotor *motor_at(MotorRow *self, unsigned index) {
    return index < self->motors->len ? self->motors->pdata[index] : NULL;
}

static bool matches(MotorRow *self, unsigned index) {
    const NamedMotor *motor = motor_at(self, index);
    return motor && same_motor(&motor->params, document_params(self->document));
}

/* Two motors may be alike: the chosen one stays for as long as it matches. The line below the list
 * never changes its height, which would move a slider that is being dragged. */
static void update(MotorRow *self) {
    unsigned index = gtk_drop_down_get_selected(self->list);
    if (!matches(self, index))
        for (index = 0; index < self->motors->len && !matches(self, index);)
            index++;
    self->updating = true;
    gtk_drop_down_set_selected(self->list, index);
    self->updating = false;

    const NamedMotor *motor = motor_at(self, index);
    const char *source = !motor        ? _("These values match no listed motor.")
                         : motor->path ? motor->source
                                       : _("A transcription, not the maker’s datasheet.");
    label_update(self->source, source);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->source), motor ? motor->source : NULL);
}

static void choose(MotorRow *self) {
    if (self->updating)
        return;
    const NamedMotor *motor = motor_at(self, gtk_drop_down_get_selected(self->list));
    if (motor) {
        Params params = *document_params(self->document);
        motor_apply(motor, &params);
        document_set_params(self->document, &params);
        motor_offer_open(self->offer);
    }
    update(self);
}

static void reload(MotorRow *self) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_clear_pointer(&self->motors, g_ptr_array_unref);
    self->motors = motor_library_load(warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->skipped), warnings->len > 0);

    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (unsigned i = 0; i < self->motors->len; i++)
        gtk_string_list_append(labels, motor_at(self, i)->label);
    gtk_string_list_append(labels, _("Custom"));
    self->updating = true;
    gtk_drop_down_set_model(self->list, G_LIST_MODEL(labels));
    update(self);
}

static void open_datasheet(MotorRow *self) {
    GtkWindow *dialog = datasheet_dialog_show(widget_window(GTK_WIDGET(self)), self->document);
    g_signal_connect_object(dialog, "motors-changed", G_CALLBACK(reload), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dialog, "applied", G_CALLBACK(motor_offer_open), self->offer,
                            G_CONNECT_SWAPPED);
}

GtkWidget *motor_row_new(Document *document) {
    MotorRow *self = g_object_new(TAUMAX_TYPE_MOTOR_ROW, NULL);
    self->document = g_object_ref(document);
    self->offer = TAUMAX_MOTOR_OFFER(motor_offer_new(document));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->offer));
    reload(self);
    document_follow(document, update, self);
    g_signal_connect_object(self->list, "notify::selected", G_CALLBACK(choose), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(reload), NULL); /* another window may have saved one */
    return GTK_WIDGET(self);
}

static void motor_row_finalize(GObject *object) {
    MotorRow *self = TAUMAX_MOTOR_ROW(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->motors, g_ptr_array_unref);
    G_OBJECT_CLASS(motor_row_parent_class)->finalize(object);
}

static void motor_row_class_init(MotorRowClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = motor_row_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("motor-row.ui"));
    gtk_widget_class_bind_template_child(widget, MotorRow, list);
    gtk_widget_class_bind_template_child(widget, MotorRow, source);
    gtk_widget_class_bind_template_child(widget, MotorRow, skipped);
    gtk_widget_class_bind_template_callback(widget, open_datasheet);
}

/* A long name must not widen the sidebar. */
static void set_up_item(GtkListItemFactory *factory, GtkListItem *item) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                    "width-chars", 26, "max-width-chars", 26, NULL);
    gtk_list_item_set_child(item, label);
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item) {
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static void motor_row_init(MotorRow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    widget_set_accessible_name(GTK_WIDGET(self->list), _("Motor"));
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    gtk_drop_down_set_factory(self->list, factory);
}
