#include "app/param-row.h"

#include "app/choice-row.h"
#include "app/slider.h"
#include "app/state.h"
#include "base/number.h"

enum { SHOWN_DIGITS = 5 };

struct _ParamRow {
    GtkBox parent;
    GtkLabel *symbol, *title, *unit_label, *problem;
    GtkEditable *entry;
    GtkMenuButton *unit_button;
    Slider *slider;

    Document *document;
    const Param *param;
    const char *unit;
    double value_si, low_si, high_si; /* as shown, and the ends of the slider */
    Number text;                      /* as shown: anything else in the entry was typed */
};

G_DEFINE_FINAL_TYPE(ParamRow, param_row, GTK_TYPE_BOX)

static double to_shown(ParamRow *self, double value_si) {
    return units_from_si(value_si, self->param->quantity, self->unit);
}

/* The table's range, or one as wide about a value that lies outside it. */
static void fit_range(ParamRow *self, double value) {
    const Param *param = self->param;
    if (!(value > 0 && isfinite(value)) ||
        (value >= param->slider_min && value <= param->slider_max)) {
        self->low_si = param->slider_min;
        self->high_si = param->slider_max;
    } else if (value < self->low_si || value > self->high_si) {
        double reach = param->linear ? 2 : sqrt(param->slider_max / param->slider_min);
        self->low_si =
            fmax(param->linear ? fmin(param->slider_min, value) : value / reach, param->min);
        self->high_si =
            fmin(fmax(value * reach, param->linear ? param->slider_max : 0), param->max);
    }
}

static void show_problem(ParamRow *self, const char *message) {
    label_update(self->problem, message ? message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->problem), message != NULL);
    widget_set_class(GTK_WIDGET(self->entry), "error", message != NULL);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
        message ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

static void show_value(ParamRow *self) {
    const Param *param = self->param;
    self->value_si = edit_get(param, document_params(self->document));
    double value = to_shown(self, self->value_si);
    self->text = isfinite(value) ? number_short(value, param->whole ? 10 : SHOWN_DIGITS)
                                 : number_with_unit(value, 1, NULL);
    gtk_editable_set_text(self->entry, self->text.text);
    show_problem(self, NULL);

    if (!document_is_dragging(self->document))
        fit_range(self, self->value_si);
    double low = to_shown(self, self->low_si), high = to_shown(self, self->high_si);
    SliderScale scale = {fmin(low, high), fmax(low, high), !param->linear,
                         !param->linear && (param->or_zero || param->min == 0), param->whole};
    g_autofree char *spoken = g_strchomp(g_strjoin(" ", self->text.text, self->unit, NULL));
    slider_show(self->slider, scale, isfinite(value) ? value : scale.high, spoken);
}

static void update(ParamRow *self) {
    const Params *params = document_params(self->document);
    if (self->param->applies)
        gtk_widget_set_visible(GTK_WIDGET(self), param_applies(self->param, params));
    if (edit_get(self->param, params) != self->value_si)
        show_value(self);
}

static void enter_text(ParamRow *self) {
    const char *text = gtk_editable_get_text(self->entry);
    if (g_str_equal(text, self->text.text)) {
        show_problem(self, NULL);
        return;
    }
    Params params = *document_params(self->document);
    g_autoptr(GError) error = NULL;
    if (!edit_parse(self->param, &params, document_ties(self->document), text,
                    *self->unit ? self->unit : NULL, &error)) {
        show_problem(self, error->message);
        return;
    }
    document_end_drag(self->document);
    document_set_params(self->document, &params);
    show_value(self);
}

static gboolean revert_text(GtkWidget *widget, GVariant *arguments, void *unused) {
    ParamRow *self = TAUMAX_PARAM_ROW(widget);
    bool typed = !g_str_equal(gtk_editable_get_text(self->entry), self->text.text);
    show_value(self);
    return typed;
}

/* A value that is refused, such as both gains at 0, just stops the slider. */
static void slide(ParamRow *self, double value) {
    Params params = *document_params(self->document);
    if (edit_set(self->param, &params, document_ties(self->document),
                 units_to_si(value, self->param->quantity, self->unit), NULL))
        document_set_params(self->document, &params);
}

static void set_unit(ParamRow *self, const char *unit) {
    self->unit = g_intern_string(unit ? unit : "");
    gtk_label_set_text(self->unit_label, self->unit);
    /* The unit is in the value's text too, but GTK 4.8 does not pass that on. */
    g_autofree char *description =
        *self->unit ? g_strdup_printf(_("In %s. %s"), self->unit, _(self->param->help))
                    : g_strdup(_(self->param->help));
    widget_set_accessible_description(GTK_WIDGET(self->slider), description);
    widget_set_accessible_description(GTK_WIDGET(self->entry), description);
    show_value(self);
}

static void choose_unit(GtkWidget *widget, const char *action, GVariant *unit) {
    ParamRow *self = TAUMAX_PARAM_ROW(widget);
    set_unit(self, g_variant_get_string(unit, NULL));
    g_autoptr(GKeyFile) state = state_load();
    g_key_file_set_string(state, "units", self->param->key, self->unit);
    state_save(state);
}

static void recall_unit(ParamRow *self) {
    g_autoptr(GKeyFile) state = state_load();
    g_autofree char *unit = g_key_file_get_string(state, "units", self->param->key, NULL);
    bool known = unit && g_strv_contains(units_for_display(self->param->quantity), unit);
    set_unit(self, known ? unit : self->param->display_unit);
}

static void build_unit_menu(GtkMenuButton *button, void *data) {
    ParamRow *self = data;
    if (gtk_menu_button_get_menu_model(button))
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    for (const char *const *unit = units_for_display(self->param->quantity); *unit; unit++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(**unit ? *unit : _("No unit"), NULL);
        g_menu_item_set_action_and_target(item, "row.unit", "s", *unit);
        g_menu_append_item(menu, item);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void name_parts(ParamRow *self) {
    const Param *param = self->param;
    gtk_label_set_markup(self->symbol, param->symbol ? param->symbol : "");
    gtk_label_set_text(self->title, _(param->label));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), _(param->help));
    widget_set_accessible_name(GTK_WIDGET(self->slider), _(param->label));
    widget_set_accessible_name(GTK_WIDGET(self->entry), _(param->label));

    g_autofree char *unit_name = g_strdup_printf(_("Unit: %s"), _(param->label));
    widget_set_accessible_name(GTK_WIDGET(self->unit_button), unit_name);
    const char *const *units = units_for_display(param->quantity);
    if (units[0] && units[1])
        gtk_menu_button_set_create_popup_func(self->unit_button, build_unit_menu, self, NULL);
}

GtkWidget *param_row_new(Document *document, const Param *param) {
    if (param->choices)
        return choice_row_new(document, param);
    ParamRow *self = g_object_new(TAUMAX_TYPE_PARAM_ROW, "name", param->key, NULL);
    self->document = g_object_ref(document);
    self->param = param;
    slider_set_document(self->slider, document);
    name_parts(self);
    recall_unit(self);
    document_follow(document, update, self);
    g_signal_connect_object(document, "flush", G_CALLBACK(enter_text), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

void param_row_hide_slider(ParamRow *self) {
    gtk_widget_set_visible(GTK_WIDGET(self->slider), false);
}

void param_row_put_title_above(ParamRow *self) {
    g_autoptr(GtkWidget) title = g_object_ref(GTK_WIDGET(self->title));
    gtk_box_remove(GTK_BOX(gtk_widget_get_parent(title)), title);
    gtk_box_prepend(GTK_BOX(self), title);
    gtk_widget_set_hexpand(GTK_WIDGET(self->symbol), true);
}

static void param_row_finalize(GObject *object) {
    g_clear_object(&TAUMAX_PARAM_ROW(object)->document);
    G_OBJECT_CLASS(param_row_parent_class)->finalize(object);
}

static void param_row_class_init(ParamRowClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = param_row_finalize;
    g_type_ensure(TAUMAX_TYPE_SLIDER);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("param-row.ui"));
    gtk_widget_class_bind_template_child(widget, ParamRow, symbol);
    gtk_widget_class_bind_template_child(widget, ParamRow, title);
    gtk_widget_class_bind_template_child(widget, ParamRow, entry);
    gtk_widget_class_bind_template_child(widget, ParamRow, unit_button);
    gtk_widget_class_bind_template_child(widget, ParamRow, unit_label);
    gtk_widget_class_bind_template_child(widget, ParamRow, slider);
    gtk_widget_class_bind_template_child(widget, ParamRow, problem);
    gtk_widget_class_bind_template_callback(widget, enter_text);
    gtk_widget_class_bind_template_callback(widget, slide);
    gtk_widget_class_install_action(widget, "row.unit", "s", choose_unit);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, revert_text, NULL);
}

static void param_row_init(ParamRow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
