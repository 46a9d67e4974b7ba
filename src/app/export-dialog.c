#include "app/export-dialog.h"

#include "app/code-preview.h"
#include "app/dialogs.h"
#include "app/param-row.h"
#include "app/worker.h"
#include "design/schedule.h"
#include "io/export.h"
#include "io/export/figures.h"
#include "io/file.h"

enum { COPIED_MS = 1500 };
enum { TITLE, EXPORTED, DESIGNED }; /* the columns of the figures */

struct _ExportDialog {
    GtkWindow parent;
    GtkListBox *targets;
    GtkBox *settings;
    GtkEditable *prefix;
    GtkGrid *figures;
    GtkCheckButton *force, *schedule;
    GtkLabel *message, *notes;
    GtkStack *pages, *copy_label;
    GtkTextView *preview;

    Document *document;
    const ExportTarget *target; /* whose settings are shown */
    Export export;
    GCancellable *job;
    unsigned copied_timer;
};

G_DEFINE_FINAL_TYPE(ExportDialog, export_dialog, GTK_TYPE_WINDOW)

static GtkWidget *label_new(const char *text, const char *css_class, float xalign) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", (double)xalign, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

static void list_targets(ExportDialog *self) {
    for (size_t i = 0; i < export_target_count; i++) {
        const ExportTarget *target = export_targets[i];
        GtkWidget *summary = label_new(_(target->summary), "summary", 0);
        g_object_set(summary, "wrap", true, "max-width-chars", 1, NULL);
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        gtk_box_append(GTK_BOX(box), label_new(target->name, "name", 0));
        gtk_box_append(GTK_BOX(box), summary);
        GtkWidget *row =
            g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "name", target->name, NULL);
        widget_set_accessible_name(row, target->name);
        gtk_list_box_append(self->targets, row);
    }
}

static void add_settings(ExportDialog *self, const char *const *keys) {
    for (; *keys; keys++) {
        GtkWidget *row = param_row_new(self->document, param_lookup(*keys));
        if (TAUMAX_IS_PARAM_ROW(row))
            param_row_hide_slider(TAUMAX_PARAM_ROW(row));
        gtk_box_append(self->settings, row);
    }
}

static void show_target(ExportDialog *self, const ExportTarget *target) {
    if (target == self->target)
        return;
    self->target = target;
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->settings)));)
        gtk_box_remove(self->settings, row);
    add_settings(self, target->needs);
    add_settings(self, target->takes);
    for (size_t i = 0; i < export_target_count; i++)
        if (export_targets[i] == target)
            gtk_list_box_select_row(self->targets,
                                    gtk_list_box_get_row_at_index(self->targets, (int)i));
}

static void list_figures(ExportDialog *self) {
    for (size_t i = 0; i < export_figure_count; i++) {
        GtkWidget *title = label_new(_(export_figures[i].label), "title", 0);
        GtkWidget *exported = label_new("", "exported", 1);
        gtk_label_set_use_markup(GTK_LABEL(title), true);
        gtk_widget_set_name(exported, export_figures[i].name);
        gtk_grid_attach(self->figures, title, TITLE, (int)i + 1, 1, 1);
        gtk_grid_attach(self->figures, label_new("", "designed", 1), DESIGNED, (int)i + 1, 1, 1);
        gtk_grid_attach(self->figures, exported, EXPORTED, (int)i + 1, 1, 1);
    }
}

static void show_figures(ExportDialog *self) {
    const Export *export = &self->export;
    for (size_t i = 0; i < export_figure_count; i++) {
        const ExportFigure *figure = &export_figures[i];
        Number designed =
            figure->show(export->realized ? &export->designed : document_analysis(self->document));
        Number exported = export->realized ? figure->show(&export->exported) : (Number){"—"};
        GtkWidget *cell = gtk_grid_get_child_at(self->figures, EXPORTED, (int)i + 1);
        label_update(GTK_LABEL(gtk_grid_get_child_at(self->figures, DESIGNED, (int)i + 1)),
                     designed.text);
        label_update(GTK_LABEL(cell), exported.text);
        widget_set_class(cell, "moved",
                         export->realized && !g_str_equal(designed.text, exported.text));
    }
}

static void show_sentences(GtkLabel *label, const GPtrArray *sentences) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < sentences->len; i++)
        g_string_append_printf(text, "%s%s", i ? "\n\n" : "", (const char *)sentences->pdata[i]);
    label_update(label, text->str);
    gtk_widget_set_visible(GTK_WIDGET(label), text->len > 0);
}

typedef struct {
    Project *project;
    char *prefix;
    bool force;
} Order;

typedef struct {
    Export export;
    GError *error;
} Outcome;

static void order_free(void *data) {
    Order *order = data;
    project_free(order->project);
    g_free(order->prefix);
    g_free(order);
}

static void outcome_free(void *data) {
    Outcome *outcome = data;
    export_clear(&outcome->export);
    g_clear_error(&outcome->error);
    g_free(outcome);
}

static void *carry_out(const void *data, GCancellable *cancellable) {
    const Order *order = data;
    Outcome *outcome = g_new0(Outcome, 1);
    export_run(&outcome->export, order->project,
               &(ExportOptions){.prefix = order->prefix, .force = order->force}, &outcome->error);
    return outcome;
}

static void set_ready(ExportDialog *self, bool ready) {
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.copy", ready);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", ready);
    gtk_widget_set_opacity(GTK_WIDGET(self->preview), ready ? 1 : 0.4);
}

static void show_outcome(void *data, void *result) {
    ExportDialog *self = data;
    g_autofree Outcome *outcome = result;
    g_autoptr(GError) error = outcome->error;
    bool done = !error;
    export_clear(&self->export);
    self->export = outcome->export;

    show_figures(self);
    show_sentences(self->notes, self->export.notes);
    if (!done)
        g_ptr_array_insert(self->export.warnings, 0, g_strdup(error->message));
    show_sentences(self->message, self->export.warnings);
    bool unsafe = self->export.unsafe;
    widget_set_class(GTK_WIDGET(self->message), "refusal", !done || unsafe);
    gtk_widget_set_visible(GTK_WIDGET(self->force), unsafe);
    code_preview_show(self->preview, done ? self->export.text : "");
    gtk_stack_set_visible_child_name(self->pages, done ? "header" : "none");
    set_ready(self, done);
}

static void update(ExportDialog *self) {
    const Project *project = document_project(self->document);
    show_target(self, export_target_find(export_target_name(project), NULL));
    bool scheduled = project->params.export.schedule_points > 0;
    gtk_check_button_set_active(self->schedule, scheduled);
    gtk_widget_set_visible(GTK_WIDGET(self->schedule),
                           scheduled || export_target_schedules(self->target));
    Order order = {project_copy(project), g_strdup(gtk_editable_get_text(self->prefix)),
                   gtk_check_button_get_active(self->force)};
    Order *copy = g_memdup2(&order, sizeof order);
    job_cancel(&self->job);
    if (!scheduled) {
        show_outcome(self, carry_out(copy, NULL));
        order_free(copy);
        return;
    }
    /* A schedule takes many tunings. Until it is in, the old header must not be saved. */
    static const JobKind exporting = {carry_out, show_outcome, order_free, outcome_free};
    g_clear_pointer(&self->export.text, g_free);
    set_ready(self, false);
    job_start(&self->job, &exporting, self, copy);
}

/* A value that the project refuses stays out of it, and the message says why. */
static void remember(ExportDialog *self, const char *key, const char *text) {
    g_autoptr(Project) project = project_copy(document_project(self->document));
    if (project_set_export_name(project, key, text, NULL))
        document_set_project(self->document, project);
}

static void remember_prefix(ExportDialog *self) {
    remember(self, "export.prefix", gtk_editable_get_text(self->prefix));
}

static void switch_schedule(ExportDialog *self) {
    Params params = *document_params(self->document);
    bool wanted = gtk_check_button_get_active(self->schedule);
    if (wanted == (params.export.schedule_points > 0))
        return;
    params.export.schedule_points = wanted ? DEFAULT_SCHEDULE_POINTS : 0;
    document_set_params(self->document, &params);
}

static void choose_target(ExportDialog *self, GtkListBoxRow *row) {
    const ExportTarget *target = row ? export_targets[gtk_list_box_row_get_index(row)] : NULL;
    if (!target || !self->target || target == self->target)
        return;
    document_flush(self->document);
    gtk_check_button_set_active(self->force, false); /* consent is for one loop */
    remember(self, "export.target", target->name);
}

static void end_feedback(ExportDialog *self) {
    g_clear_handle_id(&self->copied_timer, g_source_remove);
    gtk_stack_set_visible_child_name(self->copy_label, "copy");
}

static gboolean feedback_timed_out(void *self) {
    end_feedback(self);
    return G_SOURCE_REMOVE;
}

/* Entering what is typed may change the header, or refuse it. */
static bool is_ready(ExportDialog *self) {
    document_flush(self->document);
    return self->export.text != NULL;
}

static void copy(GtkWidget *widget, const char *action, GVariant *unused) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(widget);
    if (!is_ready(self))
        return;
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), self->export.text);
    end_feedback(self);
    gtk_stack_set_visible_child_name(self->copy_label, "copied");
    self->copied_timer = g_timeout_add(COPIED_MS, feedback_timed_out, self);
}

static bool write_header(void *data, const char *path, GError **error) {
    ExportDialog *self = data;
    const char *text = self->export.text;
    if (!text)
        return refuse(error, "%s", gtk_label_get_text(self->message));
    if (!file_write(path, text, strlen(text), error))
        return false;
    gtk_window_destroy(GTK_WINDOW(self));
    return true;
}

static void save(GtkWidget *widget, const char *action, GVariant *unused) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(widget);
    if (!is_ready(self))
        return;
    choose_file(widget,
                &(FileRequest){.title = _("Save Header"),
                               .kind = _("C headers"),
                               .extension = ".h",
                               .save_as = gtk_editable_get_text(self->prefix),
                               .near = document_path(self->document),
                               .failure = _("The header could not be saved")},
                write_header);
}

static gboolean close_request(GtkWindow *window) {
    document_flush(TAUMAX_EXPORT_DIALOG(window)->document);
    return GTK_WINDOW_CLASS(export_dialog_parent_class)->close_request(window);
}

void export_dialog_show(GtkWindow *parent, Document *document) {
    document_flush(document);
    ExportDialog *self = g_object_new(TAUMAX_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    gtk_editable_set_text(self->prefix, export_prefix(document_project(document)));
    document_follow(document, update, self);
    g_signal_connect_object(document, "flush", G_CALLBACK(remember_prefix), self,
                            G_CONNECT_SWAPPED);
    gtk_window_set_focus(GTK_WINDOW(self),
                         GTK_WIDGET(gtk_list_box_get_selected_row(self->targets)));
    gtk_window_present(GTK_WINDOW(self));
}

/* A window that is destroyed may outlive its widgets, and must hear no more from the document. */
static void export_dialog_dispose(GObject *object) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(object);
    g_clear_handle_id(&self->copied_timer, g_source_remove);
    job_cancel(&self->job);
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    G_OBJECT_CLASS(export_dialog_parent_class)->dispose(object);
}

static void export_dialog_finalize(GObject *object) {
    ExportDialog *self = TAUMAX_EXPORT_DIALOG(object);
    g_clear_object(&self->document);
    export_clear(&self->export);
    G_OBJECT_CLASS(export_dialog_parent_class)->finalize(object);
}

static void export_dialog_class_init(ExportDialogClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = export_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = export_dialog_finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, ExportDialog, targets);
    gtk_widget_class_bind_template_child(widget, ExportDialog, settings);
    gtk_widget_class_bind_template_child(widget, ExportDialog, prefix);
    gtk_widget_class_bind_template_child(widget, ExportDialog, figures);
    gtk_widget_class_bind_template_child(widget, ExportDialog, force);
    gtk_widget_class_bind_template_child(widget, ExportDialog, schedule);
    gtk_widget_class_bind_template_child(widget, ExportDialog, message);
    gtk_widget_class_bind_template_child(widget, ExportDialog, notes);
    gtk_widget_class_bind_template_child(widget, ExportDialog, pages);
    gtk_widget_class_bind_template_child(widget, ExportDialog, copy_label);
    gtk_widget_class_bind_template_child(widget, ExportDialog, preview);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, choose_target);
    gtk_widget_class_bind_template_callback(widget, switch_schedule);
    gtk_widget_class_install_action(widget, "export.copy", NULL, copy);
    gtk_widget_class_install_action(widget, "export.save", NULL, save);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void export_dialog_init(ExportDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    widget_mend_button_names(GTK_WIDGET(self));
    list_targets(self);
    list_figures(self);
}
