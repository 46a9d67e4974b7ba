#include "app/log-result.h"

#include "app/dialogs.h"
#include "app/worker.h"
#include "design/fit-apply.h"

struct _LogResult {
    GtkBox parent;
    GtkLabel *quality, *share, *outlook;
    GtkGrid *values, *changes;
    GtkBox *remarks, *update_notes;
    GtkWidget *applying, *apply;

    Document *document;
    Fit *fit;
    FitUpdate *update; /* NULL while it is worked out */
    GCancellable *job;
};

G_DEFINE_FINAL_TYPE(LogResult, log_result, GTK_TYPE_BOX)

static void empty(void *container) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(container));)
        gtk_widget_unparent(child);
}

static GtkWidget *new_label(const char *text, const char *css_class) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0,
                                    "wrap", true, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

G_GNUC_PRINTF(4, 5)
static void add_row(GtkGrid *grid, int row, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    GtkWidget *title = new_label(name, "quiet"), *figure = new_label(markup, "figure");
    g_object_set(title, "wrap", false, "hexpand", true, "ellipsize", PANGO_ELLIPSIZE_END,
                 "max-width-chars", 1, "tooltip-text", name, NULL);
    g_object_set(figure, "wrap", false, "use-markup", true, "xalign", 1.0, NULL);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(line), title);
    gtk_box_append(GTK_BOX(line), figure);
    gtk_grid_attach(grid, line, 0, row, 1, 1);
}

/* So that no line ends between a number and its unit. */
static char *with_units_tied(const char *sentence) {
    g_autoptr(GRegex) gap = g_regex_new("(?<=\\d) (?=%|([µm]?[sVA]|rpm)\\b)", 0, 0, NULL);
    return g_regex_replace_literal(gap, sentence, -1, 0, "\u00a0", 0, NULL);
}

/* `heading` may be NULL. */
static void add_sentences(GtkBox *box, const char *heading, char *const *sentences,
                          const char *css_class) {
    if (heading && sentences && *sentences)
        gtk_box_append(box, new_label(heading, "heading"));
    for (; sentences && *sentences; sentences++) {
        g_autofree char *text = with_units_tied(*sentences);
        gtk_box_append(box, new_label(text, css_class));
    }
}

static void show_changes(LogResult *self) {
    for (int i = 0; i < self->update->count; i++) {
        const struct FitChange *change = &self->update->changes[i];
        g_autofree char *before = g_strndup(change->before.text, strcspn(change->before.text, " "));
        add_row(self->changes, i, _(change->param->label), "%s → <b>%s</b>", before,
                change->after.text);
    }
}

typedef struct {
    Fit *fit;
    Params params;
    FitUpdate *update;
    GError *error;
} Plan;

static void plan_free(void *data) {
    Plan *plan = data;
    g_clear_pointer(&plan->fit, fit_unref);
    fit_update_free(plan->update);
    g_clear_error(&plan->error);
    g_free(plan);
}

static void *make_plan(const void *input, GCancellable *cancellable) {
    const Plan *asked = input;
    Plan *plan = g_new0(Plan, 1);
    plan->update = fit_update_new(asked->fit, &asked->params, &plan->error);
    return plan;
}

static void show_plan(void *owner, void *result) {
    LogResult *self = owner;
    Plan *plan = result;
    g_autoptr(GError) error = g_steal_pointer(&plan->error);
    self->update = g_steal_pointer(&plan->update);
    plan_free(plan);
    bool changes = self->update && self->update->count > 0;
    empty(self->changes);
    empty(self->update_notes);
    if (changes)
        show_changes(self);
    if (self->update)
        add_sentences(self->update_notes, _("From the fit to the model"), self->update->notes,
                      "quiet");
    label_update(self->outlook, error     ? error->message
                                : changes ? _("Apply would set")
                                          : _("The model agrees with this fit."));
    widget_set_class(GTK_WIDGET(self->outlook), "heading", changes);
    gtk_widget_set_sensitive(self->apply, changes);
    widget_set_class(self->apply, "suggested-action", changes && self->fit->quality != FIT_POOR);
}

/* What Apply would do depends on the other parameters too. */
static void show_update(LogResult *self) {
    static const JobKind kind = {make_plan, show_plan, plan_free, plan_free};
    job_cancel(&self->job);
    g_clear_pointer(&self->update, fit_update_free);
    gtk_widget_set_sensitive(self->apply, false);
    if (!self->fit || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        document_is_dragging(self->document))
        return;
    Plan plan = {.fit = fit_ref(self->fit), .params = *document_params(self->document)};
    job_start(&self->job, &kind, self, g_memdup2(&plan, sizeof plan));
}

void log_result_show(LogResult *self, Fit *fit, const char *headline, const char *reason,
                     char *const *notes) {
    g_clear_pointer(&self->fit, fit_unref);
    self->fit = fit ? fit_ref(fit) : NULL;
    label_update(self->quality, fit ? fit_quality_label(fit->quality) : headline);
    const char *classes[] = {"quality", fit ? fit_quality_name(fit->quality) : NULL, NULL};
    gtk_widget_set_css_classes(GTK_WIDGET(self->quality), classes);
    g_autofree char *share =
        fit ? g_strdup_printf(_("%s match"), number_fixed(fit->fit_percent, 1, " %").text) : NULL;
    label_update(self->share, fit ? share : "");
    empty(self->values);
    empty(self->remarks);
    empty(self->changes);
    empty(self->update_notes);
    label_update(self->outlook, "");
    for (int i = 0; fit && i < FIT_LINES; i++) {
        FitLine line = fit_line(fit, i);
        add_row(self->values, i, line.label, "<b>%s</b> %s", line.value, line.error);
    }
    if (reason)
        gtk_box_append(self->remarks, new_label(reason, "reason"));
    add_sentences(self->remarks, NULL, fit ? fit->warnings : NULL, "notice");
    add_sentences(self->remarks, _("Reading the log"), notes, "quiet");
    add_sentences(self->remarks, _("What this log cannot tell"), fit ? fit->limits : NULL, "quiet");
    gtk_widget_set_visible(self->applying, fit != NULL);
    show_update(self);
}

static void apply_update(void *data, bool accepted) {
    LogResult *self = data;
    if (self->update)
        document_set_params(self->document, &self->update->params);
}

static void click_apply(LogResult *self) {
    if (self->fit->quality == FIT_POOR)
        ask(GTK_WIDGET(self),
            &(Question){_("Apply a poor fit?"), self->fit->warnings[0], _("_Apply Anyway"), NULL},
            apply_update);
    else
        apply_update(self, true);
}

void log_result_set_document(LogResult *self, Document *document) {
    self->document = g_object_ref(document);
    document_follow(document, show_update, self);
    g_signal_connect_after(self, "map", G_CALLBACK(show_update), NULL);
}

static void log_result_finalize(GObject *object) {
    LogResult *self = TAUMAX_LOG_RESULT(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->fit, fit_unref);
    g_clear_pointer(&self->update, fit_update_free);
    G_OBJECT_CLASS(log_result_parent_class)->finalize(object);
}

static void log_result_class_init(LogResultClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = log_result_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("log-result.ui"));
    gtk_widget_class_bind_template_child(widget, LogResult, quality);
    gtk_widget_class_bind_template_child(widget, LogResult, share);
    gtk_widget_class_bind_template_child(widget, LogResult, outlook);
    gtk_widget_class_bind_template_child(widget, LogResult, values);
    gtk_widget_class_bind_template_child(widget, LogResult, changes);
    gtk_widget_class_bind_template_child(widget, LogResult, remarks);
    gtk_widget_class_bind_template_child(widget, LogResult, update_notes);
    gtk_widget_class_bind_template_child(widget, LogResult, applying);
    gtk_widget_class_bind_template_child(widget, LogResult, apply);
    gtk_widget_class_bind_template_callback(widget, click_apply);
}

static void log_result_init(LogResult *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
