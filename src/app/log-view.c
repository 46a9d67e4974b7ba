/* The project decides what is shown. While its log is a thinned copy of the file that was last
 * read, the whole log is shown and fitted in its place. */
#include "app/log-view.h"

#include "app/dialogs.h"
#include "app/log-columns.h"
#include "app/log-plot.h"
#include "app/log-result.h"
#include "app/worker.h"

enum { PROGRESS_MS = 100 };

struct _LogView {
    GtkBox parent;
    GtkStack *pages;
    GtkBox *left;
    GtkWidget *file_card, *plot_card, *loading, *failure;
    GtkLabel *title, *size, *failure_text;
    GtkProgressBar *progress;
    LogColumns *columns;
    LogPlot *plot;
    LogResult *result;

    Document *document;
    GPtrArray *sources; /* each reading of the last file, so that undo can return to it */
    GHashTable *copies; /* from each thinned copy that the project has held, to its source */
    LogSource *asking;  /* one that waits for an answer */
    Project *seen;      /* only its log counts */
    Fit *fit;
    bool fit_wanted;
    GCancellable *read_job, *fit_job;
    int *percent; /* of the reading under way */
    unsigned ticker;
};

G_DEFINE_FINAL_TYPE(LogView, log_view, GTK_TYPE_BOX)

static const KeptLog *kept_log(LogView *self) {
    return &self->seen->log;
}

static const LogSource *shown_source(LogView *self) {
    return self->asking ? self->asking
                        : g_hash_table_lookup(self->copies, kept_log(self)->recording);
}

static Recording *shown_recording(LogView *self) {
    const LogSource *source = shown_source(self);
    return self->asking ? NULL : source ? source->reading->recording : kept_log(self)->recording;
}

static void show_fit(LogView *self, Fit *fit, const char *headline, const char *reason) {
    const LogSource *source = shown_source(self);
    const KeptLog *log = kept_log(self);
    g_clear_pointer(&self->fit, fit_unref);
    self->fit = fit ? fit_ref(fit) : NULL;
    log_plot_show(self->plot, (LogScene){shown_recording(self), fit, {log->from_s, log->to_s}});
    log_result_show(self->result, fit, headline, reason,
                    source && source->reading ? source->reading->notes : NULL);
}

typedef struct {
    Recording *recording;
    Range range_s;
    Fit *fit;
    GError *error;
} Fitting;

static void fitting_free(void *data) {
    Fitting *fitting = data;
    g_clear_pointer(&fitting->recording, recording_unref);
    g_clear_pointer(&fitting->fit, fit_unref);
    g_clear_error(&fitting->error);
    g_free(fitting);
}

static void *run_fit(const void *input, GCancellable *cancellable) {
    const Fitting *asked = input;
    Fitting *done = g_new0(Fitting, 1);
    done->fit = fit_recording(asked->recording, asked->range_s.min, asked->range_s.max, cancellable,
                              &done->error);
    return done;
}

static void take_fit(void *self, void *result) {
    Fitting *done = result;
    bool closed = shown_recording(self)->setpoint != NULL;
    g_autofree char *reason =
        done->fit ? NULL
                  : g_strjoin("\n\n", done->error->message,
                              closed ? _("The plot compares the log with the simulated step, and "
                                         "so does the Response view. Both follow the sliders.")
                                     : NULL,
                              NULL);
    show_fit(self, done->fit, closed ? _("A closed loop") : _("No fit"), reason);
    fitting_free(done);
}

static void start_fit(LogView *self) {
    static const JobKind kind = {run_fit, take_fit, fitting_free, fitting_free};
    if (!self->fit_wanted || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->fit_wanted = false;
    Fitting fitting = {recording_ref(shown_recording(self)),
                       .range_s = {kept_log(self)->from_s, kept_log(self)->to_s}};
    job_start(&self->fit_job, &kind, self, g_memdup2(&fitting, sizeof fitting));
}

static char *describe_size(const LogSource *source, const Recording *recording) {
    if (source && !recording)
        return g_strdup("");
    unsigned long rows = recording->count, dropped = source ? source->reading->dropped_count : 0;
    if (!source)
        return g_strdup_printf(
            ngettext("%lu row kept in the project", "%lu rows kept in the project", rows), rows);
    return dropped ? g_strdup_printf(
                         ngettext("%lu row read, %lu dropped", "%lu rows read, %lu dropped", rows),
                         rows, dropped)
                   : g_strdup_printf(ngettext("%lu row", "%lu rows", rows), rows);
}

static void show_log(LogView *self) {
    const LogSource *source = shown_source(self);
    const Recording *recording = shown_recording(self);
    job_cancel(&self->fit_job);
    show_fit(self, NULL, _("Fitting…"), NULL);
    self->fit_wanted = recording != NULL;
    gtk_stack_set_visible_child_name(self->pages, source || recording ? "log" : "empty");
    if (!source && !recording)
        return;
    g_autofree char *size = describe_size(source, recording);
    label_update(self->title, source ? source->name : kept_log(self)->name);
    label_update(self->size, size);
    gtk_widget_set_visible(GTK_WIDGET(self->columns), source != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->result), recording != NULL);
    gtk_widget_set_visible(self->plot_card, recording != NULL);
    if (!recording)
        gtk_widget_set_visible(self->file_card, true);
    if (source)
        log_columns_show(self->columns, source);
    start_fit(self);
}

static void update(LogView *self) {
    const Project *project = document_project(self->document);
    if (kept_log_is(&project->log, kept_log(self)))
        return;
    const Recording *earlier = shown_recording(self);
    project_free(self->seen);
    self->seen = project_copy(project);
    g_clear_pointer(&self->asking, log_source_free);
    if (shown_recording(self) != earlier)
        log_plot_reset_view(self->plot);
    show_log(self);
}

/* One step of undo. `source` is where the rows come from, or NULL. */
static void keep(LogView *self, Recording *recording, const char *name, Range range_s,
                 const LogSource *source) {
    g_autoptr(Project) project = project_copy(document_project(self->document));
    project_set_log(project, recording, name, range_s.min, range_s.max);
    const Project *now = document_project(self->document);
    /* The document passes over an equal project, and keeps its own copy of the rows. */
    Recording *copy = (project_equal(project, now) ? now : project)->log.recording;
    if (source)
        g_hash_table_insert(self->copies, recording_ref(copy), (void *)source);
    document_set_project(self->document, project);
}

static void choose_range(LogView *self) {
    keep(self, shown_recording(self), kept_log(self)->name, log_plot_range_s(self->plot),
         shown_source(self));
}

static void show_failure(LogView *self, const char *message) {
    label_update(self->failure_text, message ? message : "");
    gtk_widget_set_visible(self->failure, message != NULL);
}

static void hide_failure(LogView *self) {
    show_failure(self, NULL);
}

static void stop_reading(LogView *self) {
    job_cancel(&self->read_job);
    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_pointer(&self->percent, g_atomic_rc_box_release);
}

static void cancel_reading(LogView *self) {
    stop_reading(self);
    gtk_widget_set_visible(self->loading, false);
    if (shown_source(self))
        log_columns_show(self->columns, shown_source(self));
}

static void remove_log(LogView *self) {
    cancel_reading(self);
    if (self->asking) {
        g_clear_pointer(&self->asking, log_source_free);
        show_log(self);
    } else {
        keep(self, NULL, NULL, RANGE_EMPTY, NULL);
    }
}

/* A correction that leaves the times alone leaves the range alone. */
static Range range_for(LogView *self, const LogSource *next) {
    const LogSource *last = shown_source(self);
    const Recording *old = last ? last->thinned : NULL, *new = next->thinned;
    bool same = last && last->table == next->table && old->time_s[0] == new->time_s[0] &&
                old->time_s[old->count - 1] == new->time_s[new->count - 1];
    return same ? (Range){kept_log(self)->from_s, kept_log(self)->to_s}
                : (Range){-INFINITY, INFINITY};
}

static void take_source(void *data, void *result) {
    LogView *self = data;
    LogSource *source = result;
    stop_reading(self);
    gtk_widget_set_visible(self->loading, false);
    if (!source->table) {
        show_failure(self, source->problem);
        log_source_free(source);
        return;
    }
    g_clear_pointer(&self->asking, log_source_free);
    if (source->thinned) {
        Range range_s = range_for(self, source);
        const LogSource *first = self->sources->len ? self->sources->pdata[0] : NULL;
        if (first && first->table != source->table) {
            g_hash_table_remove_all(self->copies);
            g_ptr_array_set_size(self->sources, 0);
        }
        g_ptr_array_add(self->sources, source);
        keep(self, source->thinned, source->name, range_s, source);
    } else {
        self->asking = source;
    }
    log_plot_reset_view(self->plot);
    show_log(self);
}

/* The first tick shows the bar, so a short log never flashes it. */
static gboolean show_progress(void *data) {
    LogView *self = data;
    gtk_progress_bar_set_fraction(self->progress, g_atomic_int_get(self->percent) / 100.0);
    gtk_widget_set_visible(self->loading, true);
    return G_SOURCE_CONTINUE;
}

static void start_reading(LogView *self, LogSource *source) {
    static const JobKind kind = {log_source_read, take_source, log_source_free, log_source_free};
    stop_reading(self);
    hide_failure(self);
    self->percent = g_atomic_rc_box_acquire(source->percent);
    self->ticker = g_timeout_add(PROGRESS_MS, show_progress, self);
    job_start(&self->read_job, &kind, self, source);
}

static void revise(LogView *self) {
    if (!shown_source(self)) /* an entry was left because its log went away */
        return;
    start_reading(self, log_source_revised(shown_source(self), log_columns_choices(self->columns),
                                           document_params(self->document)));
}

static bool open_path(void *data, const char *path, GError **error) {
    LogView *self = data;
    start_reading(self, log_source_new(path, NULL, document_params(self->document)));
    return true;
}

void log_view_open_file(LogView *self, GFile *file) {
    if (g_file_peek_path(file))
        open_path(self, g_file_peek_path(file), NULL);
    else
        show_failure(self, _("Only local files can be used."));
}

void log_view_open_text(LogView *self, const char *text) {
    start_reading(self, log_source_new(NULL, text, document_params(self->document)));
}

void log_view_choose_file(LogView *self) {
    choose_file(GTK_WIDGET(self),
                &(FileRequest){.title = _("Open Log"),
                               .near = document_path(self->document),
                               .failure = _("The log could not be opened")},
                open_path);
}

static gboolean take_value(LogView *self, const GValue *value) {
    if (value && G_VALUE_HOLDS(value, G_TYPE_FILE) && g_value_get_object(value))
        log_view_open_file(self, g_value_get_object(value));
    else if (value && G_VALUE_HOLDS_STRING(value) && g_value_get_string(value))
        log_view_open_text(self, g_value_get_string(value));
    else
        show_failure(self, _("There is no text and no file to paste."));
    return true;
}

static void take_clipboard(GObject *clipboard, GAsyncResult *result, void *data) {
    g_autoptr(LogView) self = data;
    const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_root(GTK_WIDGET(self)))
        take_value(self, value);
}

static void paste(GtkWidget *self, const char *action, GVariant *unused) {
    GdkClipboard *clipboard = gtk_widget_get_clipboard(self);
    bool is_file =
        gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_FILE);
    gdk_clipboard_read_value_async(clipboard, is_file ? G_TYPE_FILE : G_TYPE_STRING,
                                   G_PRIORITY_DEFAULT, NULL, take_clipboard, g_object_ref(self));
}

GtkWidget *log_view_new(Document *document) {
    LogView *self = g_object_new(TAUMAX_TYPE_LOG_VIEW, "name", "log-view", NULL);
    self->document = g_object_ref(document);
    self->plot = log_plot_new(document, &self->plot_card);
    gtk_box_append(self->left, self->plot_card);
    g_signal_connect_swapped(self->plot, "range-chosen", G_CALLBACK(choose_range), self);
    log_result_set_document(self->result, document);
    document_follow(document, update, self);
    g_signal_connect_after(self, "map", G_CALLBACK(start_fit), NULL);
    return GTK_WIDGET(self);
}

/* A job holds the view, so closing the window would not otherwise end it. */
static void log_view_unroot(GtkWidget *widget) {
    LogView *self = TAUMAX_LOG_VIEW(widget);
    stop_reading(self);
    job_cancel(&self->fit_job);
    GTK_WIDGET_CLASS(log_view_parent_class)->unroot(widget);
}

static void log_view_finalize(GObject *object) {
    LogView *self = TAUMAX_LOG_VIEW(object);
    g_ptr_array_unref(self->sources);
    g_clear_pointer(&self->asking, log_source_free);
    g_clear_pointer(&self->fit, fit_unref);
    g_hash_table_unref(self->copies);
    project_free(self->seen);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(log_view_parent_class)->finalize(object);
}

static void log_view_class_init(LogViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = log_view_finalize;
    widget->unroot = log_view_unroot;
    g_type_ensure(TAUMAX_TYPE_LOG_COLUMNS);
    g_type_ensure(TAUMAX_TYPE_LOG_RESULT);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("log-view.ui"));
    gtk_widget_class_bind_template_child(widget, LogView, pages);
    gtk_widget_class_bind_template_child(widget, LogView, left);
    gtk_widget_class_bind_template_child(widget, LogView, file_card);
    gtk_widget_class_bind_template_child(widget, LogView, loading);
    gtk_widget_class_bind_template_child(widget, LogView, failure);
    gtk_widget_class_bind_template_child(widget, LogView, failure_text);
    gtk_widget_class_bind_template_child(widget, LogView, title);
    gtk_widget_class_bind_template_child(widget, LogView, size);
    gtk_widget_class_bind_template_child(widget, LogView, progress);
    gtk_widget_class_bind_template_child(widget, LogView, columns);
    gtk_widget_class_bind_template_child(widget, LogView, result);
    gtk_widget_class_bind_template_callback(widget, log_view_choose_file);
    gtk_widget_class_bind_template_callback(widget, remove_log);
    gtk_widget_class_bind_template_callback(widget, cancel_reading);
    gtk_widget_class_bind_template_callback(widget, hide_failure);
    gtk_widget_class_bind_template_callback(widget, revise);
    gtk_widget_class_install_action(widget, "log.paste", NULL, paste);
}

static void log_view_init(LogView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sources = g_ptr_array_new_with_free_func(log_source_free);
    self->copies = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)recording_unref, NULL);
    self->seen = project_new();
    GtkDropTarget *drops =
        gtk_drop_target_new(G_TYPE_STRING, GDK_ACTION_COPY); /* files: the window */
    g_signal_connect_swapped(drops, "drop", G_CALLBACK(take_value), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drops));
}
