#include "app/tuning-row.h"

#include "app/canvas.h"
#include "plot/theme.h"
#include "plot/tunings.h"

static const char *const cell_names[COLUMN_COUNT] = {
    [COLUMN_KP] = "kp",
    [COLUMN_KI] = "ki",
    [COLUMN_INTEGRAL_TIME] = "integral-time",
    [COLUMN_TAU_MAX] = "tau-max",
    [COLUMN_STATIC] = "static",
    [COLUMN_SLOW_END] = "slow-end",
    [COLUMN_FAST_END] = "fast-end",
};

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
    const TuningRow *row = data;
    Theme theme = theme_of_widget(GTK_WIDGET(area));
    TuningLook look = tuning_look(&row->tuning);
    LineStyle style = theme_line(&theme, look.ink, look.stroke);
    style.width = round(2 * theme.scale);
    line_style_use(style, cr);
    cairo_move_to(cr, 0, round(height / 2.0));
    cairo_rel_line_to(cr, width, 0);
    cairo_stroke(cr);
}

static void apply(TuningRow *row) {
    document_flush(row->document);
    if (row->tuning.obstacle || row->in_use)
        return;
    Params params = tuning_applied(&row->tuning, document_params(row->document));
    document_set_params(row->document, &params);
}

static void *named(void *widget, const TuningRow *row, const char *part) {
    g_autofree char *name = g_strjoin(".", row->tuning.name, part, NULL);
    gtk_widget_set_name(widget, name);
    return widget;
}

static void name_for_readers(GtkWidget *widget, char *name) {
    widget_set_accessible_name(widget, name);
    g_free(name);
}

static GtkWidget *check_new(TuningRow *row) {
    GtkWidget *swatch = gtk_drawing_area_new(), *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 5);
    gtk_widget_add_css_class(swatch, "line");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(swatch), draw_swatch, row, NULL);
    row->name = g_object_new(GTK_TYPE_LABEL, "label", _(row->tuning.label), "xalign", 0.0, NULL);
    gtk_box_append(GTK_BOX(box), swatch);
    gtk_box_append(GTK_BOX(box), named(row->name, row, "name"));
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "name", row->tuning.name, "child", box,
                                    "active", tuning_is_drawn_at_first(&row->tuning), NULL);
    name_for_readers(check, g_strdup_printf(_("Plot %s"), _(row->tuning.label)));
    return check;
}

static GtkLabel *label_new(const char *css_class, double xalign) {
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", xalign, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(label), css_class);
    return label;
}

/* The cell, over the figure that the paper prints for it. */
static GtkWidget *with_printed(const TuningRow *row, int column) {
    const Preset *preset = row->tuning.preset;
    GtkWidget *cell = GTK_WIDGET(row->cells[column]);
    int end = column - COLUMN_SLOW_END;
    if (!preset ||
        (column != COLUMN_TAU_MAX && (end < 0 || isnan(preset->printed_phase_margin_deg[end]))))
        return cell;
    Number figure = end < 0 ? preset_printed_tau_max(preset) : preset_printed_margin(preset, end);
    g_autofree char *part = g_strconcat("printed-", cell_names[column], NULL);
    GtkLabel *printed = named(label_new("printed", 1), row, part);
    gtk_label_set_text(printed, figure.text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(printed), _("As printed in the paper"));
    widget_set_class(GTK_WIDGET(printed), "margin", end >= 0);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                  GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(box), cell);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(printed));
    return box;
}

void tuning_row_attach(TuningRow *row, GtkGrid *grid, int top, Document *document,
                       const Tuning *tuning) {
    *row = (TuningRow){document, *tuning, .band = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0)};
    gtk_widget_add_css_class(row->band, "band");
    gtk_widget_set_vexpand(row->band, true);
    gtk_grid_attach(grid, row->band, 0, top, COLUMN_COUNT, 1);
    row->check = check_new(row);
    gtk_grid_attach(grid, row->check, COLUMN_NAME, top, 1, 1);

    for (int column = COLUMN_KP; column < COLUMN_APPLY; column++) {
        if (column == COLUMN_STATIC && !tuning->preset)
            continue;
        row->cells[column] = named(label_new(column < COLUMN_SLOW_END ? "figure" : "rating", 1),
                                   row, cell_names[column]);
        gtk_grid_attach(grid, with_printed(row, column), column, top, 1, 1);
    }
    row->obstacle = named(label_new("obstacle", 0), row, "obstacle");
    g_object_set(row->obstacle, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_grid_attach(grid, GTK_WIDGET(row->obstacle), COLUMN_KP, top, COLUMN_APPLY - COLUMN_KP, 1);

    row->apply = named(gtk_button_new_with_label(_("Apply")), row, "apply");
    gtk_widget_set_valign(row->apply, GTK_ALIGN_CENTER);
    name_for_readers(row->apply, g_strdup_printf(_("Apply %s"), _(tuning->label)));
    g_signal_connect_swapped(row->apply, "clicked", G_CALLBACK(apply), row);
    gtk_grid_attach(grid, row->apply, COLUMN_APPLY, top, 1, 1);
}

static void show_figure(TuningRow *row, int column, Number figure) {
    if (row->cells[column])
        label_update(row->cells[column], row->tuning.obstacle ? "" : figure.text);
}

static void show_end(TuningRow *row, int column, const struct RatedEnd *end) {
    GtkWidget *cell = GTK_WIDGET(row->cells[column]);
    bool safe = end->stable && end->stable_as_sampled;
    const char *sign = safe ? "✓" : end->stable ? "≠" : "✗";
    int decimals = fabs(end->phase_margin_deg) < 1000 ? 1 : 0;
    g_autofree char *text =
        g_strjoin(" ", number_fixed(end->phase_margin_deg, decimals, "°").text, sign, NULL);
    label_update(row->cells[column], row->tuning.obstacle ? "" : text);
    widget_set_class(cell, "unstable", !safe);
    const char *verdict = row->tuning.obstacle ? NULL : rated_verdict(end);
    if (g_strcmp0(gtk_widget_get_tooltip_text(cell), verdict) == 0)
        return;
    gtk_widget_set_tooltip_text(cell, verdict);
    widget_set_accessible_description(cell, verdict ? verdict : "");
}

void tuning_row_show(TuningRow *row, const Tuning *tuning) {
    row->tuning = *tuning;
    Rating rating = rate_tuning(tuning, document_params(row->document));
    bool flagged = tuning->extrapolated && !tuning->obstacle;
    g_autofree char *name = g_strconcat(_(tuning->label), flagged ? " *" : "", NULL);
    label_update(row->name, name);
    show_figure(row, COLUMN_KP, number_with_unit(tuning->kp, 4, NULL));
    show_figure(row, COLUMN_KI, number_with_unit(tuning->ki, 4, NULL));
    show_figure(row, COLUMN_INTEGRAL_TIME, number_time(tuning->kp / tuning->ki, 3));
    show_figure(row, COLUMN_TAU_MAX, number_time(rating.tau_max_s, 4));
    show_figure(row, COLUMN_STATIC, number_time(rating.tau_max_static_s, 4));
    for (int end = 0; end < SPEED_ENDS; end++)
        show_end(row, COLUMN_SLOW_END + end, &rating.ends[end]);

    g_autofree char *obstacle =
        tuning->obstacle ? g_strdup_printf(_("Does not apply. %s"), _(tuning->obstacle)) : NULL;
    label_update(row->obstacle, obstacle ? obstacle : "");
    gtk_widget_set_visible(GTK_WIDGET(row->obstacle), obstacle != NULL);
    gtk_widget_set_sensitive(row->apply, !obstacle);
}

/* The button stays sensitive, so that it keeps the keyboard's focus. */
void tuning_row_mark(TuningRow *row) {
    bool in_use = tuning_is_in_use(&row->tuning, document_params(row->document));
    if (in_use == row->in_use)
        return;
    row->in_use = in_use;
    widget_set_class(row->band, "in-use", in_use);
    widget_set_class(row->apply, "in-use", in_use);
    gtk_button_set_label(GTK_BUTTON(row->apply), in_use ? _("In use") : _("Apply"));
    name_for_readers(row->apply, g_strdup_printf(in_use ? _("%s is in use") : _("Apply %s"),
                                                 _(row->tuning.label)));
}
