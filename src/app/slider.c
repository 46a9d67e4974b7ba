/* GtkScale is linear, so its adjustment only places the knob. It spans the true range all the same,
 * because assistive tools set it directly and must be able to give a true value. */
#include "app/slider.h"

#include "base/number.h"

enum { STEPS = 100, STEPS_A_PAGE = 10, DIGITS = 3, KEY_PAUSE_MS = 400 };

struct _Slider {
    GtkScale parent;
    Document *document;
    SliderScale scale;
    double value;
    bool held, placing;
    unsigned key_pause;
};

G_DEFINE_FINAL_TYPE(Slider, slider, GTK_TYPE_SCALE)

static double share_of(SliderScale scale, double value) {
    double share = scale.log ? log(value / scale.low) / log(scale.high / scale.low)
                             : (value - scale.low) / (scale.high - scale.low);
    return fmin(fmax(share, 0), 1);
}

/* Rounded, so that what the entry shows is what the project holds. */
static double value_at(SliderScale scale, double share) {
    share = fmin(fmax(share, 0), 1);
    if (scale.zero_first && share == 0)
        return 0;
    double span = scale.high - scale.low;
    double value =
        scale.log ? scale.low * pow(scale.high / scale.low, share) : scale.low + span * share;
    if (scale.whole)
        return round(value);
    if (!scale.log) {
        double steps_a_unit = pow(10, -floor(log10(span / STEPS)));
        value = round(value * steps_a_unit) / steps_a_unit;
    }
    return number_rounded(value, DIGITS);
}

static void place_knob(Slider *self) {
    SliderScale scale = self->scale;
    double span = scale.high - scale.low, step = span / STEPS;
    self->placing = true;
    gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self)),
                             scale.low + span * share_of(scale, self->value), scale.low, scale.high,
                             step, step * STEPS_A_PAGE, 0);
    self->placing = false;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                   self->value, -1);
}

void slider_show(Slider *self, SliderScale scale, double value, const char *text) {
    self->scale = scale;
    self->value = value;
    place_knob(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text,
                                   -1);
}

static gboolean end_key_run(void *data) {
    Slider *self = data;
    self->key_pause = 0;
    document_end_drag(self->document);
    return G_SOURCE_REMOVE;
}

static gboolean slider_change_value(GtkRange *range, GtkScrollType how, double knob) {
    Slider *self = TAUMAX_SLIDER(range);
    SliderScale scale = self->scale;
    double value = value_at(scale, (knob - scale.low) / (scale.high - scale.low));
    if (!self->held) {
        /* A key must always move the value, however coarse it is. */
        if (scale.whole && value == self->value)
            value = CLAMP(value + copysign(1, knob - gtk_range_get_value(range)), scale.low,
                          scale.high);
        g_clear_handle_id(&self->key_pause, g_source_remove);
        self->key_pause = g_timeout_add(KEY_PAUSE_MS, end_key_run, self);
        document_begin_drag(self->document);
    }
    if (value != self->value)
        g_signal_emit_by_name(self, "moved", value);
    return true;
}

static void slider_value_changed(GtkRange *range) {
    Slider *self = TAUMAX_SLIDER(range);
    if (self->placing)
        return;
    double value = gtk_range_get_value(range);
    g_signal_emit_by_name(self, "moved", self->scale.whole ? round(value) : value);
    place_knob(self);
}

/* GtkRange has no signal for a drag, but it carries this class for as long as one lasts. */
static void follow_grab(Slider *self) {
    bool held = gtk_widget_has_css_class(GTK_WIDGET(self), "dragging");
    if (held == self->held)
        return;
    self->held = held;
    /* A tooltip would stay over the plots for the whole drag. */
    for (GtkWidget *widget = GTK_WIDGET(self); widget; widget = gtk_widget_get_parent(widget))
        if (gtk_widget_get_tooltip_text(widget))
            gtk_widget_set_has_tooltip(widget, !held);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(self));
    g_clear_handle_id(&self->key_pause, g_source_remove);
    document_flush(self->document);
    if (held)
        document_begin_drag(self->document);
}

void slider_set_document(Slider *self, Document *document) {
    g_set_object(&self->document, document);
}

static void slider_finalize(GObject *object) {
    Slider *self = TAUMAX_SLIDER(object);
    g_clear_handle_id(&self->key_pause, g_source_remove);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(slider_parent_class)->finalize(object);
}

static void slider_class_init(SliderClass *class) {
    G_OBJECT_CLASS(class)->finalize = slider_finalize;
    GTK_RANGE_CLASS(class)->change_value = slider_change_value;
    GTK_RANGE_CLASS(class)->value_changed = slider_value_changed;
    g_signal_new("moved", TAUMAX_TYPE_SLIDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_DOUBLE);
}

static void slider_init(Slider *self) {
    g_signal_connect(self, "notify::css-classes", G_CALLBACK(follow_grab), NULL);

    /* The wheel scrolls the sidebar, and a pause in a drag does not switch to fine steps. */
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(self));
    for (unsigned i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller) || GTK_IS_GESTURE_LONG_PRESS(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}
