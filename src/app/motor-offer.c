#include "app/motor-offer.h"

#include "app/worker.h"
#include "base/number.h"
#include "design/motors.h"
#include "design/tune.h"

struct _MotorOffer {
    GtkBox parent;
    GtkLabel *gains, *speeds;
    GtkWidget *take;

    Document *document;
    Params basis, offered; /* the document's, and the same with the offer taken */
    GCancellable *job;
};

G_DEFINE_FINAL_TYPE(MotorOffer, motor_offer, GTK_TYPE_BOX)

typedef struct {
    Tuned tuned;
    GError *error;
} Outcome;

static void outcome_free(void *data) {
    g_clear_error(&((Outcome *)data)->error);
    g_free(data);
}

static void *find_gains(const void *params, GCancellable *cancellable) {
    Outcome *outcome = g_new0(Outcome, 1);
    tune(params, cancellable, &outcome->tuned, &outcome->error);
    return outcome;
}

/* The focus goes back to the controls above it. */
static void dismiss(MotorOffer *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    job_cancel(&self->job);
    if (gtk_widget_get_focus_child(widget))
        gtk_widget_grab_focus(gtk_widget_get_prev_sibling(widget));
    gtk_widget_set_visible(widget, false);
}

static char *describe_gains(const Params *params) {
    g_autofree char *range =
        g_strdup_printf(_("Tuned for %s to %s."), number_rpm(params->goal.speed_min_rad_s).text,
                        number_rpm(params->goal.speed_max_rad_s).text);
    return g_markup_printf_escaped("<i>k</i><sub>p</sub> = %s      <i>k</i><sub>i</sub> = %s\n%s",
                                   number_short(params->controller.kp, 4).text,
                                   number_short(params->controller.ki, 4).text, range);
}

static void show_gains(void *owner, void *result) {
    MotorOffer *self = owner;
    Outcome *outcome = result;
    if (!outcome->error)
        self->offered = tuned_params(&self->offered, &outcome->tuned);
    g_autofree char *text = outcome->error ? g_markup_escape_text(outcome->error->message, -1)
                                           : describe_gains(&self->offered);
    label_update(self->gains, text);
    bool differs = !params_equal(&self->offered, &self->basis);
    gtk_widget_set_sensitive(self->take, differs);
    if (!differs && !outcome->error)
        dismiss(self);
    outcome_free(outcome);
}

static const JobKind tuning = {find_gains, show_gains, g_free, outcome_free};

void motor_offer_open(MotorOffer *self) {
    self->basis = self->offered = *document_params(self->document);
    gtk_widget_set_visible(GTK_WIDGET(self->speeds), motor_fit_speeds(&self->offered));
    g_autofree char *speeds = g_strdup_printf(
        _("On %s it reaches only %s, so faster speeds are lowered too. The range then ends at "
          "%s, and the operating speed is %s."),
        number_with_unit(self->basis.drive.voltage_v, 3, "V").text,
        number_rpm(motor_top_speed_rad_s(&self->basis)).text,
        number_rpm(self->offered.goal.speed_max_rad_s).text,
        number_rpm(self->offered.operating.speed_rad_s).text);
    label_update(self->speeds, speeds);
    g_autofree char *waiting = g_markup_printf_escaped("%s\n", _("Tuning…"));
    label_update(self->gains, waiting);
    gtk_widget_set_sensitive(self->take, false);
    gtk_widget_set_visible(GTK_WIDGET(self), true);
    job_start(&self->job, &tuning, self, g_memdup2(&self->offered, sizeof self->offered));
}

/* It holds still in a drag, so that the sliders below it do. */
static void update(MotorOffer *self) {
    const Params *params = document_params(self->document);
    if (!gtk_widget_get_visible(GTK_WIDGET(self)) || document_is_dragging(self->document) ||
        params_equal(params, &self->basis))
        return;
    if (same_motor(params, &self->basis))
        motor_offer_open(self);
    else
        dismiss(self);
}

static void take(MotorOffer *self) {
    document_flush(self->document);
    if (self->job || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    dismiss(self);
    document_set_params(self->document, &self->offered);
}

GtkWidget *motor_offer_new(Document *document) {
    MotorOffer *self = g_object_new(TAUMAX_TYPE_MOTOR_OFFER, NULL);
    self->document = g_object_ref(document);
    document_follow(document, update, self);
    return GTK_WIDGET(self);
}

static void motor_offer_unroot(GtkWidget *widget) {
    job_cancel(&TAUMAX_MOTOR_OFFER(widget)->job);
    GTK_WIDGET_CLASS(motor_offer_parent_class)->unroot(widget);
}

static void motor_offer_finalize(GObject *object) {
    g_clear_object(&TAUMAX_MOTOR_OFFER(object)->document);
    G_OBJECT_CLASS(motor_offer_parent_class)->finalize(object);
}

static void motor_offer_class_init(MotorOfferClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = motor_offer_finalize;
    widget->unroot = motor_offer_unroot;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("motor-offer.ui"));
    gtk_widget_class_bind_template_child(widget, MotorOffer, gains);
    gtk_widget_class_bind_template_child(widget, MotorOffer, speeds);
    gtk_widget_class_bind_template_child(widget, MotorOffer, take);
    gtk_widget_class_bind_template_callback(widget, take);
    gtk_widget_class_bind_template_callback(widget, dismiss);
}

static void motor_offer_init(MotorOffer *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
