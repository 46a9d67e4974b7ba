#include "app/log-columns.h"

#include "base/excerpt.h"
#include "base/number.h"
#include "loop/units.h"

enum { MOST_COLUMNS_SHOWN = 40, FIRST_VALUES = 4 };
enum { AT_TITLE, AT_COLUMN, AT_UNIT, AT_NUMBER, AT_VALUES };

struct _LogColumns {
    GtkBox parent;
    GtkGrid *roles, *cells;
    GtkWidget *asking, *answer;
    GtkLabel *question, *problem;
    GtkFlowBox *candidates;

    struct {
        GtkDropDown *column, *unit;
        GtkLabel *values[FIRST_VALUES];
    } rows[LOG_ROLE_COUNT];
    GtkWidget *period, *full_scale;
    LogChoices choices;
    LogAsk ask;
    bool showing; /* the widgets change, but not by the user's hand */
};

G_DEFINE_FINAL_TYPE(LogColumns, log_columns, GTK_TYPE_BOX)

static const struct {
    const char *name, *title, *column, *unit;
} roles[LOG_ROLE_COUNT] = {
    {"time", N_("Time"), N_("Column of the time"), N_("Unit of the time")},
    {"input", N_("Input"), N_("Column of the drive input"), N_("Unit of the drive input")},
    {"speed", N_("Speed"), N_("Column of the speed"), N_("Unit of the speed")},
    {"setpoint", N_("Set-point"), N_("Column of the set-point"), N_("Unit of the set-point")},
};

const LogChoices *log_columns_choices(LogColumns *self) {
    return &self->choices;
}

static void announce(LogColumns *self, const GError *error) {
    g_object_set(self->problem, "label", error ? error->message : "", "visible", error != NULL,
                 NULL);
    if (!error)
        g_signal_emit_by_name(self, "revised");
}

static void set_column(LogColumns *self, LogRole role, const char *column) {
    const char *name = g_intern_string(column);
    for (int other = 0; other < LOG_ROLE_COUNT; other++)
        if (self->choices.column[other] == name && !g_str_equal(name, "none"))
            self->choices.column[other] = NULL;
    self->choices.column[role] = name;
    self->choices.unit[role] = NULL;
    if (role == LOG_TIME)
        self->choices.period_s = 0;
    if (role == LOG_INPUT)
        self->choices.input_full_scale = 0;
}

static void set_unit(LogColumns *self, LogRole role, const char *unit) {
    self->choices.unit[role] = g_intern_string(unit);
    if (role == LOG_INPUT)
        self->choices.input_full_scale = 0;
}

/* Takes a rate too. */
static void set_period(LogColumns *self, const char *text, GError **error) {
    double value = 0;
    bool is_time = units_parse(text, QUANTITY_TIME, "s", &value, NULL);
    if ((is_time || units_parse(text, QUANTITY_FREQUENCY, NULL, &value, NULL)) && value > 0)
        self->choices.period_s = is_time ? value : 1 / value;
    else
        fail(error, TAUMAX_ERROR_REFUSED,
             _("Give a period such as 2 ms, or a rate such as 500 Hz."));
}

static void enter_period(LogColumns *self, GtkEditable *entry) {
    g_autoptr(GError) error = NULL;
    set_period(self, gtk_editable_get_text(entry), &error);
    announce(self, error);
}

static void enter_full_scale(LogColumns *self, GtkEditable *entry) {
    g_autoptr(GError) error = NULL;
    double counts = 0;
    if (units_parse(gtk_editable_get_text(entry), QUANTITY_NUMBER, NULL, &counts, NULL) &&
        counts > 0)
        self->choices.input_full_scale = counts;
    else
        fail(&error, TAUMAX_ERROR_REFUSED, _("Give the counts of a full duty, such as 255."));
    announce(self, error);
}

static void take_answer(LogColumns *self, const char *text) {
    g_autoptr(GError) error = NULL;
    if (self->ask <= LOG_ASK_SETPOINT)
        set_column(self, (LogRole)self->ask, text);
    else if (self->ask == LOG_ASK_PERIOD)
        set_period(self, text, &error);
    else if (self->ask == LOG_ASK_DECIMAL)
        self->choices.decimal = *text;
    else
        set_unit(self, (LogRole)(self->ask - LOG_ASK_TIME_UNIT), text);
    announce(self, error);
}

static void enter_answer(LogColumns *self) {
    const char *text =
        gtk_editable_get_text(GTK_EDITABLE(gtk_widget_get_first_child(self->answer)));
    if (*text)
        take_answer(self, text);
}

static void click_candidate(LogColumns *self, GtkButton *button) {
    take_answer(self, gtk_button_get_label(button));
}

static void choose(LogColumns *self, GParamSpec *property, GtkDropDown *list) {
    if (self->showing)
        return;
    unsigned place = gtk_drop_down_get_selected(list);
    for (LogRole role = 0; role < LOG_ROLE_COUNT; role++) {
        if (list == self->rows[role].column)
            set_column(self, role, place ? number_exact(place).text : "none");
        if (list == self->rows[role].unit)
            set_unit(self, role,
                     place ? gtk_string_object_get_string(gtk_drop_down_get_selected_item(list))
                           : NULL);
    }
    announce(self, NULL);
}

static void fill_list(GtkDropDown *list, GtkStringList *items, unsigned selected) {
    gtk_drop_down_set_model(list, G_LIST_MODEL(items));
    gtk_drop_down_set_selected(list, selected);
}

static void show_units(GtkDropDown *list, LogRole role, const char *unit) {
    g_autoptr(GtkStringList) items = gtk_string_list_new((const char *[]){_("Unit?"), NULL});
    unsigned count = 1, selected = 0;
    for (const char *const *known = log_units(role); *known; known++, count++) {
        gtk_string_list_append(items, *known);
        selected = g_str_equal(*known, unit) ? count : selected;
    }
    if (*unit && !selected)
        gtk_string_list_append(items, unit);
    fill_list(list, items, *unit && !selected ? count : selected);
}

static void show_role(LogColumns *self, const LogSource *source, LogRole role) {
    const LogTable *table = source->table;
    int column = source->reading ? source->reading->column[role] : table->guess[role];
    g_autoptr(GtkStringList) items = gtk_string_list_new((const char *[]){_("None"), NULL});
    for (size_t i = 0; i < table->column_count; i++)
        gtk_string_list_append(items, excerpt(table->columns[i].name).text);
    fill_list(self->rows[role].column, items, (unsigned)(column + 1));
    bool used = column != LOG_NO_COLUMN;
    if (role != LOG_SETPOINT)
        show_units(self->rows[role].unit, role, source->reading ? source->reading->unit[role] : "");
    gtk_widget_set_visible(GTK_WIDGET(self->rows[role].unit), used && role != LOG_SETPOINT);
    for (size_t i = 0; i < FIRST_VALUES; i++)
        label_update(self->rows[role].values[i],
                     used && i < table->preview_count ? table->columns[column].preview[i] : "");
}

static GtkWidget *add_label(GtkGrid *grid, const char *text, const char *css_class, float xalign,
                            int column, int row) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, NULL);
    gtk_widget_add_css_class(label, css_class);
    gtk_grid_attach(grid, label, column, row, 1, 1);
    return label;
}

static void show_cells(LogColumns *self, const LogTable *table) {
    while (gtk_widget_get_first_child(GTK_WIDGET(self->cells)))
        gtk_grid_remove_column(self->cells, 0);
    for (int i = 0; i < (int)MIN(table->column_count, MOST_COLUMNS_SHOWN); i++) {
        add_label(self->cells, excerpt(table->columns[i].name).text, "heading", 1, i, 0);
        for (int row = 0; row < (int)table->preview_count; row++)
            add_label(self->cells, table->columns[i].preview[row], "cell", 1, i, row + 1);
    }
}

static void show_question(LogColumns *self, const LogSource *source) {
    const LogQuestion *question = source->reading ? source->reading->question : NULL;
    gtk_widget_set_visible(self->asking, !source->thinned);
    if (source->thinned)
        return;
    label_update(self->question, question ? question->sentence : source->problem);
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->candidates)));)
        gtk_flow_box_remove(self->candidates, old);
    for (int i = 0;
         question && question->candidates && question->candidates[i] && i < MOST_COLUMNS_SHOWN;
         i++) {
        GtkWidget *button = gtk_button_new_with_label(question->candidates[i]);
        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_END);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(click_candidate), self);
        gtk_flow_box_append(self->candidates, button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), false);
    }
    self->ask = question ? question->ask : LOG_ASK_TIME;
    bool typed = self->ask == LOG_ASK_PERIOD;
    gtk_widget_set_visible(self->answer, typed);
    gtk_editable_set_text(GTK_EDITABLE(gtk_widget_get_first_child(self->answer)), "");
    show_cells(self, source->table);
    if (typed)
        gtk_widget_grab_focus(gtk_widget_get_first_child(self->answer));
}

void log_columns_show(LogColumns *self, const LogSource *source) {
    const LogChoices *choices = &source->choices;
    self->choices = *choices;
    self->showing = true;
    for (LogRole role = 0; role < LOG_ROLE_COUNT; role++)
        show_role(self, source, role);
    self->showing = false;
    entry_show(GTK_EDITABLE(self->period),
               choices->period_s > 0 ? number_time(choices->period_s, 4).text : "");
    entry_show(GTK_EDITABLE(self->full_scale), choices->input_full_scale > 0
                                                   ? number_short(choices->input_full_scale, 9).text
                                                   : "");
    gtk_widget_set_visible(self->period, source->thinned && gtk_drop_down_get_selected(
                                                                self->rows[LOG_TIME].column) == 0);
    gtk_widget_set_visible(self->full_scale,
                           source->thinned && source->thinned->input &&
                               (isnan(source->thinned->input_scale) ||
                                g_str_equal(source->reading->unit[LOG_INPUT], "counts")));
    gtk_widget_set_visible(GTK_WIDGET(self->problem), false);
    show_question(self, source);
}

static GtkDropDown *add_list(LogColumns *self, LogRole role, int place) {
    g_autofree char *name =
        g_strconcat(roles[role].name, place == AT_UNIT ? "-unit" : "-column", NULL);
    GtkWidget *list = g_object_new(GTK_TYPE_DROP_DOWN, "name", name, NULL);
    widget_set_accessible_name(list, _(place == AT_UNIT ? roles[role].unit : roles[role].column));
    g_signal_connect_swapped(list, "notify::selected", G_CALLBACK(choose), self);
    gtk_grid_attach(self->roles, list, place, (int)role, 1, 1);
    return GTK_DROP_DOWN(list);
}

static GtkWidget *add_entry(LogColumns *self, const char *name, const char *title,
                            GCallback enter) {
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "name", name, "placeholder-text", title, "tooltip-text", title,
                     "width-chars", 8, "max-width-chars", 8, NULL);
    widget_set_accessible_name(entry, title);
    g_signal_connect_swapped(entry, "activate", enter, self);
    return entry;
}

static void log_columns_class_init(LogColumnsClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("log-columns.ui"));
    gtk_widget_class_bind_template_child(widget, LogColumns, roles);
    gtk_widget_class_bind_template_child(widget, LogColumns, cells);
    gtk_widget_class_bind_template_child(widget, LogColumns, asking);
    gtk_widget_class_bind_template_child(widget, LogColumns, answer);
    gtk_widget_class_bind_template_child(widget, LogColumns, question);
    gtk_widget_class_bind_template_child(widget, LogColumns, problem);
    gtk_widget_class_bind_template_child(widget, LogColumns, candidates);
    gtk_widget_class_bind_template_callback(widget, enter_answer);
    g_signal_new("revised", TAUMAX_TYPE_LOG_COLUMNS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void log_columns_init(LogColumns *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (LogRole role = 0; role < LOG_ROLE_COUNT; role++) {
        add_label(self->roles, _(roles[role].title), "role", 0, AT_TITLE, (int)role);
        self->rows[role].column = add_list(self, role, AT_COLUMN);
        self->rows[role].unit = add_list(self, role, AT_UNIT);
        for (int i = 0; i < FIRST_VALUES; i++) {
            GtkWidget *label = add_label(self->roles, "", "cell", 1, AT_VALUES + i, (int)role);
            g_object_set(label, "hexpand", true, "width-chars", 4, "max-width-chars", 4,
                         "ellipsize", PANGO_ELLIPSIZE_END, NULL);
            self->rows[role].values[i] = GTK_LABEL(label);
        }
    }
    self->period = add_entry(self, "period", _("Period"), G_CALLBACK(enter_period));
    self->full_scale = add_entry(self, "full-scale", _("Full scale"), G_CALLBACK(enter_full_scale));
    gtk_grid_attach(self->roles, self->period, AT_UNIT, LOG_TIME, 1, 1);
    gtk_grid_attach(self->roles, self->full_scale, AT_NUMBER, LOG_INPUT, 1, 1);
}
