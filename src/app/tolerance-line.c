#include "app/tolerance-line.h"

#include "app/worker.h"
#include "base/number.h"
#include "design/worst-case.h"

struct _ToleranceLine {
    GtkBox parent;
    GtkLabel *state, *tau_max, *tau_max_case, *phase_margin, *phase_margin_case;
    Document *document;
    GCancellable *job;
};

G_DEFINE_FINAL_TYPE(ToleranceLine, tolerance_line, GTK_TYPE_BOX)

typedef struct {
    Params params;
    WorstCase worst;
} Finding;

static void update(ToleranceLine *self);

static void *search(const void *params, GCancellable *cancellable) {
    Finding finding = {*(const Params *)params, worst_case_of(params)};
    return g_memdup2(&finding, sizeof finding);
}

static void show_motor(GtkLabel *label, const Params *params, Deviation deviation) {
    g_autofree char *motor = deviation_describe(params, deviation);
    label_update(label, motor);
}

static void show_finding(void *owner, void *result) {
    ToleranceLine *self = owner;
    g_autofree Finding *finding = result;
    const WorstCase *worst = &finding->worst;
    label_update(self->state, !worst->operating.stable   ? _("Worst case unstable")
                              : !worst->stable_over_goal ? _("Worst case unstable in the range")
                                                         : _("Worst case stable"));
    widget_set_class(owner, "failing", !worst->operating.stable || !worst->stable_over_goal);
    label_update(self->tau_max, number_time(worst->tau_max_s.value, 4).text);
    show_motor(self->tau_max_case, &finding->params, worst->tau_max_s.deviation);
    Worst margin = worst->operating.phase_margin_deg;
    label_update(self->phase_margin, number_fixed(margin.value, 1, "°").text);
    show_motor(self->phase_margin_case, &finding->params, margin.deviation);
    if (!params_equal(&finding->params, document_params(self->document)))
        update(self);
}

/* A search under way may finish, and then starts the next: so the line keeps up with a drag. */
static void update(ToleranceLine *self) {
    static const JobKind kind = {search, show_finding, g_free, g_free};
    const Params *params = document_params(self->document);
    gtk_widget_set_visible(GTK_WIDGET(self), has_tolerances(params));
    if (has_tolerances(params) && !self->job)
        job_start(&self->job, &kind, self, g_memdup2(params, sizeof *params));
}

GtkWidget *tolerance_line_new(Document *document) {
    ToleranceLine *self = g_object_new(TAUMAX_TYPE_TOLERANCE_LINE, NULL);
    self->document = g_object_ref(document);
    document_follow(document, update, self);
    return GTK_WIDGET(self);
}

static void tolerance_line_dispose(GObject *object) {
    job_cancel(&TAUMAX_TOLERANCE_LINE(object)->job);
    g_clear_object(&TAUMAX_TOLERANCE_LINE(object)->document);
    G_OBJECT_CLASS(tolerance_line_parent_class)->dispose(object);
}

static void tolerance_line_class_init(ToleranceLineClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tolerance_line_dispose;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("tolerance-line.ui"));
    gtk_widget_class_bind_template_child(widget, ToleranceLine, state);
    gtk_widget_class_bind_template_child(widget, ToleranceLine, tau_max);
    gtk_widget_class_bind_template_child(widget, ToleranceLine, tau_max_case);
    gtk_widget_class_bind_template_child(widget, ToleranceLine, phase_margin);
    gtk_widget_class_bind_template_child(widget, ToleranceLine, phase_margin_case);
}

static void tolerance_line_init(ToleranceLine *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
