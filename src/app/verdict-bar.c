#include "app/verdict-bar.h"

#include "app/delay-bar.h"
#include "app/tolerance-line.h"
#include "base/number.h"
#include "loop/verdict.h"

static Number tau_max(const Analysis *analysis) {
    return number_time(analysis->tau_max_s, 4);
}

static Number tau_total(const Analysis *analysis) {
    return number_time(analysis->delays.total_s, 4);
}

static Number delay_ratio(const Analysis *analysis) {
    return number_with_unit(analysis->delay_ratio, analysis->delay_ratio < 1000 ? 3 : 4, NULL);
}

static Number phase_margin(const Analysis *analysis) {
    return number_fixed(analysis->phase_margin_deg, 1, "°");
}

static Number gain_margin(const Analysis *analysis) {
    return number_fixed(analysis->gain_margin_db, 1, " dB");
}

static Number peak_sensitivity(const Analysis *analysis) {
    return number_with_unit(analysis->peak_sensitivity, 3, NULL);
}

static const struct {
    const char *name, *symbol, *caption, *help;
    Number (*read)(const Analysis *analysis);
} readouts[] = {
    {"tau-max", "<i>τ</i><sub>max</sub>", NC_("readout", "Delay limit"),
     N_("The largest delay that the loop tolerates. It does not depend on the speed."), tau_max},
    {"tau-total", "<i>τ</i><sub>total</sub>", NC_("readout", "Loop delay"),
     N_("The delay that the loop has at the operating speed: sampling, sensor and any extra."),
     tau_total},
    {"delay-ratio", NULL, NC_("readout", "Delay ratio"),
     N_("How many times its own delay the loop tolerates. 2 or more is comfortable."), delay_ratio},
    {"phase-margin", N_("PM"), NC_("readout", "Phase margin"),
     N_("The extra phase lag that makes the loop unstable. 45° or more is comfortable."),
     phase_margin},
    {"gain-margin", N_("GM"), NC_("readout", "Gain margin"),
     N_("The rise in gain that makes the loop unstable. 6 dB or more is comfortable."),
     gain_margin},
    {"peak-sensitivity", "<i>M</i><sub>s</sub>", NC_("readout", "Sensitivity"),
     N_("The most by which the loop amplifies a disturbance. 2 or less is comfortable."),
     peak_sensitivity},
};

struct _VerdictBar {
    GtkBox parent;
    GtkLabel *headline, *detail, *values[G_N_ELEMENTS(readouts)];
    GtkImage *icon;
    GtkBox *figures;
    Document *document;
};

G_DEFINE_FINAL_TYPE(VerdictBar, verdict_bar, GTK_TYPE_BOX)

static void update(VerdictBar *self) {
    const Analysis *analysis = document_analysis(self->document);
    bool safe = analysis_is_safe(analysis);
    if (safe == gtk_widget_has_css_class(GTK_WIDGET(self), "unstable")) {
        widget_set_class(GTK_WIDGET(self), "unstable", !safe);
        gtk_image_set_from_icon_name(self->icon,
                                     safe ? "object-select-symbolic" : "window-close-symbolic");
    }
    g_autofree char *detail = verdict_detail(analysis);
    label_update(self->headline, verdict_headline(analysis));
    label_update(self->detail, detail);
    for (size_t i = 0; i < G_N_ELEMENTS(readouts); i++)
        label_update(self->values[i], readouts[i].read(analysis).text);
}

static GtkLabel *add_label(GtkWidget *box, const char *text, PangoEllipsizeMode ellipsize) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "valign",
                                    GTK_ALIGN_BASELINE, "ellipsize", ellipsize, NULL);
    gtk_box_append(GTK_BOX(box), label);
    return GTK_LABEL(label);
}

static void add_readouts(VerdictBar *self) {
    for (size_t i = 0; i < G_N_ELEMENTS(readouts); i++) {
        GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        gtk_widget_add_css_class(tile, "readout");
        gtk_widget_set_tooltip_text(tile, _(readouts[i].help));
        gtk_box_append(self->figures, tile);

        /* Pango cannot ellipsize a subscript, so the symbol has a label of its own. */
        GtkWidget *caption = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
        gtk_widget_add_css_class(caption, "caption");
        gtk_box_set_baseline_position(GTK_BOX(caption), GTK_BASELINE_POSITION_TOP);
        gtk_box_append(GTK_BOX(tile), caption);
        add_label(caption, g_dpgettext2(NULL, "readout", readouts[i].caption), PANGO_ELLIPSIZE_END);
        if (readouts[i].symbol)
            gtk_label_set_markup(add_label(caption, NULL, PANGO_ELLIPSIZE_NONE),
                                 _(readouts[i].symbol));

        self->values[i] = add_label(tile, NULL, PANGO_ELLIPSIZE_END);
        gtk_widget_add_css_class(GTK_WIDGET(self->values[i]), "value");
        gtk_widget_set_name(GTK_WIDGET(self->values[i]), readouts[i].name);
    }
}

GtkWidget *verdict_bar_new(Document *document) {
    VerdictBar *self = g_object_new(TAUMAX_TYPE_VERDICT_BAR, NULL);
    self->document = g_object_ref(document);
    add_readouts(self);
    gtk_box_append(GTK_BOX(self), delay_bar_new(document));
    gtk_box_append(GTK_BOX(self), tolerance_line_new(document));
    document_follow(document, update, self);
    return GTK_WIDGET(self);
}

void verdict_bar_set_brief(VerdictBar *self, bool brief) {
    for (size_t i = 0; i < G_N_ELEMENTS(readouts); i++)
        if (readouts[i].read == delay_ratio || readouts[i].read == peak_sensitivity)
            gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->values[i])), !brief);
}

static void verdict_bar_finalize(GObject *object) {
    g_clear_object(&TAUMAX_VERDICT_BAR(object)->document);
    G_OBJECT_CLASS(verdict_bar_parent_class)->finalize(object);
}

static void verdict_bar_class_init(VerdictBarClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = verdict_bar_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("verdict-bar.ui"));
    gtk_widget_class_bind_template_child(widget, VerdictBar, headline);
    gtk_widget_class_bind_template_child(widget, VerdictBar, detail);
    gtk_widget_class_bind_template_child(widget, VerdictBar, icon);
    gtk_widget_class_bind_template_child(widget, VerdictBar, figures);
}

static void verdict_bar_init(VerdictBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
