#include "app/datasheet-dialog.h"

#include "app/datasheet-form.h"
#include "app/dialogs.h"
#include "base/number.h"
#include "io/motor-library.h"

struct _DatasheetDialog {
    GtkWindow parent;
    GtkListBox *shelf; /* an empty form, and then the motors */
    GtkLabel *caveat, *saved;
    GtkBox *skipped, *notices;
    DatasheetForm *form;
    GtkGrid *figures;
    GtkEditable *name;

    Document *document;
    GPtrArray *motors;
    char *to_remove;
    Params result;
};

G_DEFINE_FINAL_TYPE(DatasheetDialog, datasheet_dialog, GTK_TYPE_WINDOW)

static GtkWidget *new_text(const char *text, const char *css_class) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", true,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 24, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

static void show_notices(GtkBox *box, const GPtrArray *sentences) {
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, old);
    for (unsigned i = 0; i < sentences->len; i++)
        gtk_box_append(box, new_text(sentences->pdata[i], "notice"));
}

static void add_figure(GtkGrid *grid, int top, const char *label, const char *value) {
    GtkWidget *number =
        g_object_new(GTK_TYPE_LABEL, "label", value, "xalign", 1.0, "hexpand", true, NULL);
    gtk_widget_add_css_class(number, "value");
    gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, NULL), 0, top,
                    1, 1);
    gtk_grid_attach(grid, number, 1, top, 1, 1);
}

static void add_param(GtkGrid *grid, int top, const char *key, const Params *params) {
    const Param *param = param_lookup(key);
    const char *unit = param->display_unit ? param->display_unit : "";
    double value = params ? units_from_si(param_get(param, params), param->quantity, unit) : 0;
    g_autofree char *text = g_strchomp(g_strjoin(" ", number_short(value, 4).text, unit, NULL));
    add_figure(grid, top, _(param->label), params ? text : "—");
}

/* `params` is NULL while the form gives no motor. */
static void show_figures(GtkGrid *grid, const Params *params) {
    while (gtk_grid_get_child_at(grid, 0, 0))
        gtk_grid_remove_row(grid, 0);
    int top = 0;
    for (; motor_keys[top]; top++)
        add_param(grid, top, motor_keys[top], params);
    add_param(grid, top, "drive.voltage", params);
    add_figure(grid, top + 1, _("Top speed"),
               params ? number_rpm(motor_top_speed_rad_s(params)).text : "—");
}

static void update(DatasheetDialog *self) {
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    Datasheet sheet;
    self->result = *document_params(self->document);
    bool complete = datasheet_form_read(self->form, &sheet, &error) &&
                    datasheet_apply(&sheet, &self->result, notices, &error);
    if (!complete)
        g_ptr_array_add(notices, g_strdup(error->message));
    show_figures(self->figures, complete ? &self->result : NULL);
    show_notices(self->notices, notices);
    label_update(self->saved, "");
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "datasheet.apply", complete);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "datasheet.save", complete);
}

static GtkWidget *new_remove_button(const NamedMotor *motor) {
    GtkWidget *button = gtk_button_new_from_icon_name("user-trash-symbolic");
    g_autofree char *words = g_strdup_printf(_("Remove “%s”"), motor->label);
    g_object_set(button, "name", "remove", "has-frame", false, "valign", GTK_ALIGN_CENTER,
                 "tooltip-text", words, NULL);
    widget_set_accessible_name(button, words);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", motor->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "datasheet.remove");
    return button;
}

static GtkBox *add_to_shelf(GtkListBox *shelf, const char *label, const char *source) {
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
    GtkBox *words =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", true, NULL);
    gtk_box_append(words, new_text(label, "name"));
    gtk_box_append(words, new_text(source, "aside"));
    gtk_box_append(line, GTK_WIDGET(words));
    gtk_list_box_append(shelf, GTK_WIDGET(line));
    widget_set_accessible_name(gtk_widget_get_parent(GTK_WIDGET(line)), label);
    return line;
}

static void list_motors(DatasheetDialog *self) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_clear_pointer(&self->motors, g_ptr_array_unref);
    self->motors = motor_library_load(warnings);
    show_notices(self->skipped, warnings);
    for (GtkListBoxRow *old; (old = gtk_list_box_get_row_at_index(self->shelf, 0));)
        gtk_list_box_remove(self->shelf, GTK_WIDGET(old));
    add_to_shelf(self->shelf, _("An empty form"), _("Clears every entry"));
    for (unsigned i = 0; i < self->motors->len; i++) {
        const NamedMotor *motor = self->motors->pdata[i];
        GtkBox *line = add_to_shelf(self->shelf, motor->label, motor->source);
        if (motor->path)
            gtk_box_append(line, new_remove_button(motor));
    }
    g_signal_emit_by_name(self, "motors-changed");
}

static void start_from(DatasheetDialog *self, GtkListBoxRow *row) {
    int index = gtk_list_box_row_get_index(row);
    const NamedMotor *motor = index > 0 ? self->motors->pdata[index - 1] : NULL;
    Datasheet sheet = motor ? datasheet_of(&motor->params) : (Datasheet){0};
    if (motor && !motor->has_voltage)
        sheet.values[DATASHEET_VOLTAGE] = 0;
    datasheet_form_fill(self->form, &sheet);
    gtk_editable_set_text(self->name, motor && motor->path ? motor->name : "");
}

static void apply(GtkWidget *widget, const char *action, GVariant *unused) {
    DatasheetDialog *self = TAUMAX_DATASHEET_DIALOG(widget);
    update(self); /* the document may have changed meanwhile */
    document_set_params(self->document, &self->result);
    g_signal_emit_by_name(self, "applied");
    gtk_window_destroy(GTK_WINDOW(self));
}

static void write_motor(void *owner, bool accepted) {
    DatasheetDialog *self = owner;
    g_autoptr(GError) error = NULL;
    bool saved = motor_library_save(gtk_editable_get_text(self->name), &self->result, &error);
    if (saved)
        list_motors(self);
    else
        gtk_widget_grab_focus(GTK_WIDGET(self->name));
    label_update(self->saved, saved ? _("✓ Saved") : error->message);
    widget_set_class(GTK_WIDGET(self->saved), "copied", saved);
    widget_set_class(GTK_WIDGET(self->saved), "problem", !saved);
}

static void save(GtkWidget *widget, const char *action, GVariant *unused) {
    DatasheetDialog *self = TAUMAX_DATASHEET_DIALOG(widget);
    list_motors(self); /* another window may have saved one */
    const NamedMotor *old = motors_lookup(self->motors, gtk_editable_get_text(self->name));
    if (!old || !old->path) {
        write_motor(self, true);
        return;
    }
    g_autofree char *heading = g_strdup_printf(_("Replace “%s”?"), old->label);
    ask(widget, &(Question){heading, _("A saved motor has that name."), _("_Replace"), NULL},
        write_motor);
}

static void enter_name(GtkWidget *dialog) {
    gtk_widget_activate_action(dialog, "datasheet.save", NULL);
}

static void remove_motor(void *owner, bool accepted) {
    DatasheetDialog *self = owner;
    g_autoptr(GError) error = NULL;
    if (!motor_library_remove(self->to_remove, &error))
        show_error(owner, _("The motor could not be removed"), error->message);
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
    label_update(self->saved, "");
    list_motors(self);
}

static void ask_to_remove(GtkWidget *widget, const char *action, GVariant *name) {
    DatasheetDialog *self = TAUMAX_DATASHEET_DIALOG(widget);
    g_free(self->to_remove);
    self->to_remove = g_variant_dup_string(name, NULL);
    g_autofree char *heading = g_strdup_printf(_("Remove “%s”?"), self->to_remove);
    ask(widget,
        &(Question){heading, _("Its file is deleted. Projects that use it keep their values."),
                    _("_Remove"), NULL},
        remove_motor);
}

GtkWindow *datasheet_dialog_show(GtkWindow *parent, Document *document) {
    document_flush(document);
    DatasheetDialog *self =
        g_object_new(TAUMAX_TYPE_DATASHEET_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    list_motors(self);
    update(self);
    datasheet_form_fill(self->form, &(Datasheet){0});
    gtk_window_present(GTK_WINDOW(self));
    return GTK_WINDOW(self);
}

static void datasheet_dialog_finalize(GObject *object) {
    DatasheetDialog *self = TAUMAX_DATASHEET_DIALOG(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->motors, g_ptr_array_unref);
    g_free(self->to_remove);
    G_OBJECT_CLASS(datasheet_dialog_parent_class)->finalize(object);
}

static void datasheet_dialog_class_init(DatasheetDialogClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = datasheet_dialog_finalize;
    const char *signals[] = {"applied", "motors-changed"};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_type_ensure(TAUMAX_TYPE_DATASHEET_FORM);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("datasheet-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, shelf);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, caveat);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, saved);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, skipped);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, notices);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, form);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, figures);
    gtk_widget_class_bind_template_child(widget, DatasheetDialog, name);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, start_from);
    gtk_widget_class_bind_template_callback(widget, enter_name);
    gtk_widget_class_install_action(widget, "datasheet.apply", NULL, apply);
    gtk_widget_class_install_action(widget, "datasheet.save", NULL, save);
    gtk_widget_class_install_action(widget, "datasheet.remove", "s", ask_to_remove);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void datasheet_dialog_init(DatasheetDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    widget_mend_button_names(GTK_WIDGET(self));
    label_update(self->caveat, motors_caveat());
}
