#include "app/firmware-row.h"

#include "design/firmware.h"

/* The list holds the presets, and then "Custom". */
struct _FirmwareRow {
    GtkBox parent;
    GtkDropDown *list;
    Document *document;
};

G_DEFINE_FINAL_TYPE(FirmwareRow, firmware_row, GTK_TYPE_BOX)

static bool matches(FirmwareRow *self, unsigned index) {
    return index < firmware_preset_count &&
           firmware_preset_matches(&firmware_presets[index], document_params(self->document));
}

/* Two firmwares may measure alike: the chosen one stays for as long as it matches. */
static void update(FirmwareRow *self) {
    if (matches(self, gtk_drop_down_get_selected(self->list)))
        return;
    unsigned index = 0;
    while (index < firmware_preset_count && !matches(self, index))
        index++;
    gtk_drop_down_set_selected(self->list, index);
}

static void choose(FirmwareRow *self) {
    unsigned index = gtk_drop_down_get_selected(self->list);
    if (index >= firmware_preset_count || matches(self, index)) {
        update(self);
        return;
    }
    Params params = *document_params(self->document);
    firmware_preset_apply(&firmware_presets[index], &params);
    document_set_params(self->document, &params);
}

GtkWidget *firmware_row_new(Document *document) {
    FirmwareRow *self = g_object_new(TAUMAX_TYPE_FIRMWARE_ROW, NULL);
    self->document = g_object_ref(document);

    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (size_t i = 0; i < firmware_preset_count; i++)
        gtk_string_list_append(labels, firmware_presets[i].label);
    gtk_string_list_append(labels, _("Custom"));
    gtk_drop_down_set_model(self->list, G_LIST_MODEL(labels));

    document_follow(document, update, self);
    g_signal_connect_object(self->list, "notify::selected", G_CALLBACK(choose), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void firmware_row_finalize(GObject *object) {
    g_clear_object(&TAUMAX_FIRMWARE_ROW(object)->document);
    G_OBJECT_CLASS(firmware_row_parent_class)->finalize(object);
}

static void firmware_row_class_init(FirmwareRowClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = firmware_row_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("firmware-row.ui"));
    gtk_widget_class_bind_template_child(widget, FirmwareRow, list);
}

static void firmware_row_init(FirmwareRow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    widget_set_accessible_name(GTK_WIDGET(self->list), _("Firmware preset"));
}
