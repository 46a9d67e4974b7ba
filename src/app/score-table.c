#include "app/score-table.h"

enum { NAME_COLUMN = 0, GOAL_COLUMN = SCORE_COLUMNS + 1 };

static GtkLabel *cell(GtkGrid *table, int column, int row) {
    return GTK_LABEL(gtk_grid_get_child_at(table, column, row));
}

/* "k_p" is set as a symbol with a subscript. */
static void set_heading(GtkLabel *label, const char *heading) {
    g_auto(GStrv) parts = g_strsplit(heading, "_", 2);
    g_autofree char *markup =
        parts[1] ? g_markup_printf_escaped("<i>%s</i><sub>%s</sub>", parts[0], parts[1])
                 : g_markup_escape_text(heading, -1);
    gtk_label_set_markup(label, markup);
}

void score_table_fill(GtkGrid *table) {
    for (int row = 0; row <= SCORE_AFTER; row++)
        for (int column = NAME_COLUMN; column <= GOAL_COLUMN; column++) {
            GtkWidget *label =
                g_object_new(GTK_TYPE_LABEL, "xalign", column == NAME_COLUMN ? 0.0 : 1.0, "hexpand",
                             true, "valign", GTK_ALIGN_BASELINE, NULL);
            widget_set_class(label, "heading-cell", row == 0);
            widget_set_class(label, "after", row == SCORE_AFTER);
            gtk_grid_attach(table, label, column, row, 1, 1);
        }
    for (int i = 0; i < SCORE_COLUMNS; i++) {
        set_heading(cell(table, i + 1, 0), _(score_columns[i].heading));
        gtk_widget_set_tooltip_text(GTK_WIDGET(cell(table, i + 1, 0)), _(score_columns[i].help));
    }
    gtk_label_set_text(cell(table, GOAL_COLUMN, 0), _("Goal"));
}

void score_table_show(GtkGrid *table, ScoreRow row, const char *name, const Scorecard *card) {
    label_update(cell(table, NAME_COLUMN, (int)row), name);
    for (int i = 0; i < SCORE_COLUMNS; i++)
        label_update(cell(table, i + 1, (int)row), card ? score_columns[i].read(card).text : "");
    GtkLabel *verdict = cell(table, GOAL_COLUMN, (int)row);
    label_update(verdict, card ? scorecard_verdict(card) : "");
    widget_set_class(GTK_WIDGET(verdict), "met", card && card->check.met);
    widget_set_class(GTK_WIDGET(verdict), "missed", card && !card->check.met);
}
