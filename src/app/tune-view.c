/* The view always knows the best gains for the goal. They are only a preview until the Tune button
 * or the slider applies them; from then on, "before" is the design that they replaced. */
#include "app/tune-view.h"

#include "app/param-row.h"
#include "app/plot-card.h"
#include "app/score-table.h"
#include "app/slider.h"
#include "app/worker.h"
#include "design/tune-report.h"

typedef enum {
    APPLY_NOT,
    APPLY_AS_STEP,
    APPLY_WITH_LAST_STEP, /* the one that moved the slider, or set a first answer */
} Apply;

struct _TuneView {
    GtkBox parent;
    GtkBox *range, *limits, *results;
    Slider *boldness;
    GtkGrid *scores;
    GtkLabel *finding, *advice;
    GtkWidget *nearest, *profile, *revert;
    PlotCard *plots;

    Document *document;
    Params seen;   /* as of the last change that it followed */
    Params before; /* only its gains count */
    bool applied;  /* the document's gains are the tuner's */
    bool changing; /* the view itself is changing the document */
    Apply apply;
    TuneReport *report; /* NULL until the first is in */
    GCancellable *job;
};

G_DEFINE_FINAL_TYPE(TuneView, tune_view, GTK_TYPE_BOX)

static Params with_gains_of(Params params, const Params *other) {
    params.controller.kp = other->controller.kp;
    params.controller.ki = other->controller.ki;
    return params;
}

static void show_advice(TuneView *self) {
    const TuneReport *report = self->report;
    double time_s = report->problem ? NAN : report->profile_time_s;
    bool wanted = time_s > document_params(self->document)->controller.profile_time_s;
    g_autofree char *advice = g_strdup_printf(
        _("A set-point profiler of %s removes the overshoot."), number_time(time_s, 2).text);
    label_update(self->advice, wanted ? advice : "");
    gtk_widget_set_child_visible(self->profile, wanted);
}

static void show_report(TuneView *self) {
    const TuneReport *report = self->report;
    score_table_show(self->scores, SCORE_BEFORE, self->applied ? _("Before") : _("Now"),
                     &report->before);
    score_table_show(self->scores, SCORE_AFTER, self->applied ? _("After") : _("Best"),
                     report->problem ? NULL : &report->after);
    label_update(self->finding, report->problem                 ? report->problem
                                : report->question.nominal_only ? _("Allowing for the tolerances…")
                                                                : tuned_binding(&report->tuned));
    widget_set_class(GTK_WIDGET(self->finding), "missed", report->problem != NULL);
    gtk_widget_set_visible(self->nearest, report->has_nearest);
    gtk_widget_set_sensitive(self->revert, self->applied);
    show_advice(self);

    FigureOptions options = {0};
    if (self->applied)
        options.rival =
            (Rival){N_("Before"), self->before.controller.kp, self->before.controller.ki};
    else if (!report->problem)
        options.rival = (Rival){N_("Best gains"), report->tuned.kp, report->tuned.ki};
    plot_card_set_options(self->plots, &options);
}

static void apply_gains(TuneView *self, const Tuned *tuned) {
    Params params = tuned_params(document_params(self->document), tuned);
    if (params_equal(&params, document_params(self->document)))
        return;
    self->applied = self->changing = true;
    (self->apply == APPLY_AS_STEP ? document_set_params : document_amend_params)(self->document,
                                                                                 &params);
    self->changing = false;
    self->apply = APPLY_WITH_LAST_STEP;
}

static void ask_tuner(TuneView *self, bool nominal_only);

static void take_report(void *data, void *result) {
    TuneView *self = data;
    g_clear_pointer(&self->report, tune_report_free);
    self->report = result;
    bool first_answer = self->report->question.nominal_only;
    /* Gains that ignore the tolerances may be set only while the slider is still held. */
    if (self->apply != APPLY_NOT && !self->report->problem &&
        (!first_answer || document_is_dragging(self->document)))
        apply_gains(self, &self->report->tuned);
    if (first_answer)
        ask_tuner(self, false);
    else
        self->apply = APPLY_NOT;
    show_report(self);
}

static void *answer(const void *question, GCancellable *cancellable) {
    return tune_report_new(question, cancellable);
}

static void ask_tuner(TuneView *self, bool nominal_only) {
    static const JobKind tuning = {answer, take_report, g_free, (GDestroyNotify)tune_report_free};
    TuneQuestion question = {with_gains_of(*document_params(self->document), &self->before),
                             nominal_only};
    job_start(&self->job, &tuning, self, g_memdup2(&question, sizeof question));
}

static void refresh(TuneView *self) {
    const Params *params = document_params(self->document);
    if (!self->applied)
        self->before = *params;
    ask_tuner(self, has_tolerances(params));
}

static void show_boldness(TuneView *self, double sensitivity) {
    g_autofree char *spoken =
        g_strdup_printf(_("Sensitivity limit %s"), number_short(sensitivity, 3).text);
    slider_show(self->boldness,
                (SliderScale){.low = GENTLE_SENSITIVITY, .high = AGGRESSIVE_SENSITIVITY},
                sensitivity, spoken);
}

static void update(TuneView *self) {
    const Params *params = document_params(self->document);
    if (params_equal(params, &self->seen))
        return;
    self->seen = *params;
    show_boldness(self, params->goal.max_sensitivity);
    if (self->changing)
        return;
    self->applied = false;
    self->apply = APPLY_NOT;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        refresh(self);
    else
        job_cancel(&self->job);
}

static void change_and_tune(TuneView *self, const Params *params) {
    bool changes = !params_equal(params, document_params(self->document));
    self->changing = true;
    document_set_params(self->document, params);
    self->changing = false;
    self->apply = changes ? APPLY_WITH_LAST_STEP : APPLY_AS_STEP;
    refresh(self);
}

void tune_view_tune(TuneView *self) {
    document_flush(self->document);
    change_and_tune(self, document_params(self->document));
}

static void slide(TuneView *self, double sensitivity) {
    Params params = *document_params(self->document);
    goal_set_boldness(&params, sensitivity);
    change_and_tune(self, &params);
}

static void take_nearest_goal(TuneView *self) {
    Params params = *document_params(self->document);
    params.goal = self->report->nearest.goal;
    change_and_tune(self, &params);
}

static void take_profiler(TuneView *self) {
    Params params = *document_params(self->document);
    params.controller.profile_time_s = self->report->profile_time_s;
    change_and_tune(self, &params);
}

static void revert_gains(TuneView *self) {
    Params params = with_gains_of(*document_params(self->document), &self->before);
    document_set_params(self->document, &params);
}

GtkWidget *tune_view_new(Document *document) {
    TuneView *self = g_object_new(TAUMAX_TYPE_TUNE_VIEW, "name", "tune-view", NULL);
    self->document = g_object_ref(document);
    slider_set_document(self->boldness, document);
    gtk_box_append(self->range, param_row_new(document, param_lookup("goal.speed-min")));
    gtk_box_append(self->range, param_row_new(document, param_lookup("goal.speed-max")));
    gtk_box_append(self->limits, param_row_new(document, param_lookup("goal.max-sensitivity")));
    gtk_box_append(self->limits, param_row_new(document, param_lookup("goal.min-delay-ratio")));
    score_table_fill(self->scores);
    gtk_widget_set_child_visible(self->profile, false);
    self->plots = TAUMAX_PLOT_CARD(
        plot_card_new(document, "slowest-load", "slowest-step", "schedule", "schedule-run", NULL));
    gtk_box_append(self->results, GTK_WIDGET(self->plots));
    document_follow(document, update, self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    return GTK_WIDGET(self);
}

static void tune_view_dispose(GObject *object) {
    TuneView *self = TAUMAX_TUNE_VIEW(object);
    job_cancel(&self->job);
    g_clear_pointer(&self->report, tune_report_free);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tune_view_parent_class)->dispose(object);
}

static void tune_view_class_init(TuneViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tune_view_dispose;
    g_type_ensure(TAUMAX_TYPE_SLIDER);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("tune-view.ui"));
    gtk_widget_class_bind_template_child(widget, TuneView, range);
    gtk_widget_class_bind_template_child(widget, TuneView, limits);
    gtk_widget_class_bind_template_child(widget, TuneView, results);
    gtk_widget_class_bind_template_child(widget, TuneView, boldness);
    gtk_widget_class_bind_template_child(widget, TuneView, scores);
    gtk_widget_class_bind_template_child(widget, TuneView, finding);
    gtk_widget_class_bind_template_child(widget, TuneView, advice);
    gtk_widget_class_bind_template_child(widget, TuneView, nearest);
    gtk_widget_class_bind_template_child(widget, TuneView, profile);
    gtk_widget_class_bind_template_child(widget, TuneView, revert);
    gtk_widget_class_bind_template_callback(widget, tune_view_tune);
    gtk_widget_class_bind_template_callback(widget, slide);
    gtk_widget_class_bind_template_callback(widget, take_nearest_goal);
    gtk_widget_class_bind_template_callback(widget, take_profiler);
    gtk_widget_class_bind_template_callback(widget, revert_gains);
}

static void tune_view_init(TuneView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
