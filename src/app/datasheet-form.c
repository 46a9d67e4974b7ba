#include "app/datasheet-form.h"

#include "base/number.h"

enum { SHOWN_DIGITS = 6, COLUMNS = 4 };

typedef struct {
    DatasheetForm *form;
    DatasheetField field;
    GtkEditable *entry;
    GtkLabel *unit, *problem;
    GtkDropDown *convention; /* or NULL */
} FormRow;

struct _DatasheetForm {
    GtkGrid parent;
    FormRow rows[DATASHEET_FIELD_COUNT];
};

G_DEFINE_FINAL_TYPE(DatasheetForm, datasheet_form, GTK_TYPE_GRID)

static bool read_row(const FormRow *row, Datasheet *sheet, GError **error) {
    if (row->convention)
        sheet->conventions[row->field] = (int)gtk_drop_down_get_selected(row->convention);
    return datasheet_parse(sheet, row->field, gtk_editable_get_text(row->entry), error);
}

bool datasheet_form_read(DatasheetForm *self, Datasheet *sheet, GError **error) {
    *sheet = (Datasheet){0};
    for (int field = 0; field < DATASHEET_FIELD_COUNT; field++) {
        if (!read_row(&self->rows[field], sheet, error)) {
            g_prefix_error(error, "%s: ", _(datasheet_entries[field].label));
            return false;
        }
    }
    return true;
}

void datasheet_form_fill(DatasheetForm *self, const Datasheet *sheet) {
    for (int field = 0; field < DATASHEET_FIELD_COUNT; field++) {
        const DatasheetEntry *entry = &datasheet_entries[field];
        const FormRow *row = &self->rows[field];
        Number text = {""};
        if (sheet->values[field] > 0)
            text = number_short(units_from_si(sheet->values[field], entry->quantity, entry->unit),
                                SHOWN_DIGITS);
        gtk_editable_set_text(row->entry, text.text);
        if (row->convention)
            gtk_drop_down_set_selected(row->convention, (unsigned)sheet->conventions[field]);
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->rows[0].entry));
}

static void mark_problem(FormRow *row) {
    g_autoptr(GError) error = NULL;
    bool wrong = !read_row(row, &(Datasheet){0}, &error);
    label_update(row->problem, wrong ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(row->problem), wrong);
    widget_set_class(GTK_WIDGET(row->entry), "error", wrong);
    gtk_accessible_update_state(GTK_ACCESSIBLE(row->entry), GTK_ACCESSIBLE_STATE_INVALID,
                                wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                -1);
}

/* Text that is half typed is not marked until it is entered or left. */
static void announce_change(FormRow *row) {
    /* A unit that was typed takes the place of the form's. */
    bool has_unit =
        g_regex_match_simple("[^-+.,\\d\\seE]", gtk_editable_get_text(row->entry), 0, 0);
    gtk_widget_set_opacity(GTK_WIDGET(row->unit), has_unit ? 0 : 1);
    if (gtk_widget_get_visible(GTK_WIDGET(row->problem)))
        mark_problem(row);
    g_signal_emit_by_name(row->form, "changed");
}

static void enter_value(FormRow *row) {
    mark_problem(row);
    if (!gtk_widget_get_visible(GTK_WIDGET(row->problem)) && row->field + 1 < DATASHEET_FIELD_COUNT)
        gtk_widget_grab_focus(GTK_WIDGET(row[1].entry));
}

static GtkWidget *new_label(const char *text, const char *css_class) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

static GtkWidget *new_entry(FormRow *row, const DatasheetEntry *entry) {
    GtkWidget *widget = g_object_new(GTK_TYPE_ENTRY, "name", entry->name, "xalign", 1.0,
                                     "width-chars", 12, "max-width-chars", 12, NULL);
    g_autofree char *spoken = g_strchomp(g_strjoin(" ", _(entry->label), entry->unit, NULL));
    widget_set_accessible_name(widget, spoken);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(mark_problem), row);
    gtk_widget_add_controller(widget, focus);
    g_signal_connect_swapped(widget, "activate", G_CALLBACK(enter_value), row);
    g_signal_connect_swapped(widget, "changed", G_CALLBACK(announce_change), row);
    row->entry = GTK_EDITABLE(widget);
    return widget;
}

static GtkWidget *new_convention(FormRow *row, const DatasheetEntry *entry) {
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (const Choice *choice = entry->conventions; choice->name; choice++)
        gtk_string_list_append(labels, _(choice->label));
    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
    g_autofree char *name = g_strconcat(entry->name, ".convention", NULL);
    g_autofree char *spoken = g_strdup_printf(_("%s: how it is given"), _(entry->label));
    gtk_widget_set_name(list, name);
    gtk_widget_set_hexpand(list, true);
    widget_set_accessible_name(list, spoken);
    g_signal_connect_swapped(list, "notify::selected", G_CALLBACK(announce_change), row);
    row->convention = GTK_DROP_DOWN(list);
    return list;
}

/* Each field has three lines of the grid: a heading, itself and its problem. */
static void attach_row(GtkGrid *grid, FormRow *row) {
    const DatasheetEntry *entry = &datasheet_entries[row->field];
    int top = 3 * (int)row->field;
    if (entry->heading)
        gtk_grid_attach(grid, new_label(_(entry->heading), "heading"), 0, top, COLUMNS, 1);
    gtk_grid_attach(grid, new_label(_(entry->label), "name"), 0, top + 1, 1, 1);
    gtk_grid_attach(grid, new_entry(row, entry), 1, top + 1, 1, 1);
    row->unit = GTK_LABEL(new_label(entry->unit, "unit"));
    gtk_grid_attach(grid, GTK_WIDGET(row->unit), 2, top + 1, 1, 1);
    if (entry->conventions)
        gtk_grid_attach(grid, new_convention(row, entry), 3, top + 1, 1, 1);
    row->problem = GTK_LABEL(new_label("", "problem"));
    g_object_set(row->problem, "visible", false, "wrap", true, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                 "max-width-chars", 30, NULL);
    gtk_grid_attach(grid, GTK_WIDGET(row->problem), 1, top + 2, COLUMNS - 1, 1);
}

static void datasheet_form_class_init(DatasheetFormClass *class) {
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void datasheet_form_init(DatasheetForm *self) {
    for (int field = 0; field < DATASHEET_FIELD_COUNT; field++) {
        self->rows[field] = (FormRow){.form = self, .field = field};
        attach_row(GTK_GRID(self), &self->rows[field]);
    }
}
