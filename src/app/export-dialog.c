#include "app/export-dialog.h"

#include "app/dialogs.h"
#include "io/export.h"
#include "io/file.h"

struct _ExportDialog {
    GtkWindow parent;
    GtkEditable *prefix;
    GtkCheckButton *force;
    GtkLabel *message;
    GtkTextBuffer *preview;
    Document *document;
    char *header; /* NULL while the export is refused */
};

G_DEFINE_FINAL_TYPE(ExportDialog, export_dialog, GTK_TYPE_WINDOW)

static void update(ExportDialog *self) {
    ExportOptions options = {.prefix = gtk_editable_get_text(self->prefix),
                             .force = gtk_check_button_get_active(self->force)};
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_free(self->header);
    self->header = export_header(document_project(self->document), &options, warnings, &error);

    g_ptr_array_add(warnings, NULL);
    g_autofree char *message =
        error ? g_strdup(error->message) : g_strjoinv("\n", (char **)warnings->pdata);
    gtk_label_set_text(self->message, message);
    gtk_widget_set_visible(GTK_WIDGET(self->message), *message);
    widget_set_class(GTK_WIDGET(self->message), "refusal", error != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->force),
                           options.force ||
                               g_error_matches(error, TAUMAX_ERROR, TAUMAX_ERROR_UNMET));
    gtk_text_buffer_set_text(self->preview, self->header ? self->header : "", -1);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.copy", self->header != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", self->header != NULL);
}

static void copy(GtkWidget *widget, const char *action, GVariant *unused) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), TAUMAX_EXPORT_DIALOG(widget)->header);
}

static bool write_header(void *data, const char *path, GError **error) {
    ExportDialog *self = data;
    if (!file_write(path, self->header, strlen(self->header), error))
        return false;
    gtk_window_destroy(GTK_WINDOW(self));
    return true;
}

static void save(GtkWidget *widget, const char *action, GVariant *unused) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(widget);
    choose_file(widget,
                &(FileRequest){.title = _("Save Header"),
                               .kind = _("C headers"),
                               .extension = ".h",
                               .save_as = gtk_editable_get_text(self->prefix),
                               .near = document_path(self->document),
                               .failure = _("The header could not be saved")},
                write_header);
}

void export_dialog_show(GtkWindow *parent, Document *document) {
    document_flush(document);
    ExportDialog *self = g_object_new(TAUMAX_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    gtk_editable_set_text(self->prefix, EXPORT_DEFAULT_PREFIX);
    document_follow(document, update, self);
    gtk_window_present(GTK_WINDOW(self));
}

static void export_dialog_finalize(GObject *object) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(object);
    g_clear_object(&self->document);
    g_free(self->header);
    G_OBJECT_CLASS(export_dialog_parent_class)->finalize(object);
}

static void export_dialog_class_init(ExportDialogClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = export_dialog_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, ExportDialog, prefix);
    gtk_widget_class_bind_template_child(widget, ExportDialog, force);
    gtk_widget_class_bind_template_child(widget, ExportDialog, message);
    gtk_widget_class_bind_template_child(widget, ExportDialog, preview);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_install_action(widget, "export.copy", NULL, copy);
    gtk_widget_class_install_action(widget, "export.save", NULL, save);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void export_dialog_init(ExportDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
