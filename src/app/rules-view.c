#include "app/rules-view.h"

#include "app/plot-card.h"
#include "app/tuning-row.h"
#include "plot/tunings.h"

enum { SOURCES = TUNINGS_PAPER + 1 };

typedef struct {
    int count;
    TuningRow rows[MAX_TUNINGS];
    GtkLabel *headings[COLUMN_COUNT];
} Table;

struct _RulesView {
    GtkBox parent;
    GtkStack *pages;
    GtkGrid *rules_grid, *paper_grid;
    GtkLabel *match, *reason, *caveat;
    GtkWidget *ignore_filter, *plots;
    Document *document;
    Table tables[SOURCES];
    FigureOptions options;
    Params drive; /* that the table shows, with no gains; all zero when it is stale */
};

G_DEFINE_FINAL_TYPE(RulesView, rules_view, GTK_TYPE_BOX)

static void show_match(RulesView *self, const LagMatch *match, const Params *params) {
    g_autofree char *text = g_strdup_printf(
        _("Matched at %s:  K = %s,  T = %s,  θ = %s,  θ/T = %s"),
        number_rpm(params->operating.speed_rad_s).text, number_with_unit(match->gain, 4, NULL).text,
        number_time(match->time_constant_s, 4).text, number_time(match->delay_s, 4).text,
        number_with_unit(match->delay_s / match->time_constant_s, 3, NULL).text);
    label_update(self->match, match->obstacle ? _(match->obstacle) : text);
}

static void show_table(RulesView *self, Table *table, const Params *params) {
    Tunings tunings = tunings_for(params, self->options.tuning_source, self->options.ignore_filter);
    for (int i = 0; i < table->count; i++)
        tuning_row_show(&table->rows[i], &tunings.at[i]);
    for (int end = 0; end < SPEED_ENDS; end++) {
        g_autofree char *heading =
            g_markup_printf_escaped(_("PM at\n%s"), number_rpm(goal_end_rad_s(params, end)).text);
        label_update(table->headings[COLUMN_SLOW_END + end], heading);
    }
    if (self->options.tuning_source == TUNINGS_RULES) {
        show_match(self, &tunings.match, params);
        return;
    }
    const char *caveat = printed_figures_caveat(params);
    label_update(self->caveat, caveat ? caveat : "");
    gtk_widget_set_visible(GTK_WIDGET(self->caveat), caveat != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->reason), caveat == NULL);
}

static void update(RulesView *self) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    Table *table = &self->tables[self->options.tuning_source];
    Params drive = *document_params(self->document);
    drive.controller.kp = drive.controller.ki = 0;
    if (!params_equal(&drive, &self->drive))
        show_table(self, table, document_params(self->document));
    self->drive = drive;
    for (int i = 0; i < table->count; i++)
        tuning_row_mark(&table->rows[i]);
}

static bool is_checked(GtkWidget *check) {
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(check));
}

static void read_choices(RulesView *self) {
    bool paper = g_strcmp0(gtk_stack_get_visible_child_name(self->pages), "paper") == 0;
    self->options = (FigureOptions){.ignore_filter = is_checked(self->ignore_filter),
                                    .tuning_source = paper ? TUNINGS_PAPER : TUNINGS_RULES};
    const Table *table = &self->tables[self->options.tuning_source];
    for (int i = 0; i < table->count; i++)
        if (is_checked(table->rows[i].check) != tuning_is_drawn_at_first(&table->rows[i].tuning))
            self->options.switched_tunings |= 1U << i;
    gtk_widget_set_child_visible(self->ignore_filter, !paper);
    plot_card_set_options(TAUMAX_PLOT_CARD(self->plots), &self->options);
    self->drive = (Params){0};
    update(self);
}

static void follow_choice(RulesView *self, void *object, const char *signal) {
    g_signal_connect_object(object, signal, G_CALLBACK(read_choices), self, G_CONNECT_SWAPPED);
}

static void attach_headings(Table *table, GtkGrid *grid, TuningSource source) {
    const char *const headings[COLUMN_COUNT] = {
        [COLUMN_NAME] = _("Plot"),
        [COLUMN_KP] = "<i>k</i><sub>p</sub>",
        [COLUMN_KI] = "<i>k</i><sub>i</sub>",
        [COLUMN_INTEGRAL_TIME] = "<i>τ</i><sub>iw</sub>",
        [COLUMN_TAU_MAX] = "<i>τ</i><sub>max</sub>",
        [COLUMN_STATIC] = _("Static\nmotor"),
    };
    for (int column = 0; column < COLUMN_APPLY; column++) {
        if (column == COLUMN_STATIC && source != TUNINGS_PAPER)
            continue;
        GtkWidget *label = g_object_new(
            GTK_TYPE_LABEL, "label", headings[column] ? headings[column] : "", "use-markup", true,
            "xalign", column == COLUMN_NAME ? 0.0 : 1.0, "justify", GTK_JUSTIFY_RIGHT, "valign",
            GTK_ALIGN_END, "hexpand", column == COLUMN_NAME, NULL);
        gtk_widget_add_css_class(label, "column");
        gtk_grid_attach(grid, label, column, 0, 1, 1);
        table->headings[column] = GTK_LABEL(label);
    }
}

static void fill_table(RulesView *self, GtkGrid *grid, TuningSource source) {
    Table *table = &self->tables[source];
    Tunings tunings = tunings_for(document_params(self->document), source, false);
    attach_headings(table, grid, source);
    table->count = tunings.count;
    for (int i = 0; i < table->count; i++) {
        tuning_row_attach(&table->rows[i], grid, i + 1, self->document, &tunings.at[i]);
        follow_choice(self, table->rows[i].check, "toggled");
    }
}

GtkWidget *rules_view_new(Document *document) {
    RulesView *self = g_object_new(TAUMAX_TYPE_RULES_VIEW, NULL);
    self->document = g_object_ref(document);
    self->plots = plot_card_new(document, "rules-step", "rules-load", NULL);
    gtk_box_append(GTK_BOX(self), self->plots);
    fill_table(self, self->rules_grid, TUNINGS_RULES);
    fill_table(self, self->paper_grid, TUNINGS_PAPER);
    gtk_label_set_text(self->reason, printed_figures_reason());
    follow_choice(self, self->pages, "notify::visible-child-name");
    follow_choice(self, self->ignore_filter, "toggled");
    g_signal_connect(self, "map", G_CALLBACK(update), NULL);
    document_follow(document, update, self);
    return GTK_WIDGET(self);
}

static void rules_view_finalize(GObject *object) {
    g_clear_object(&TAUMAX_RULES_VIEW(object)->document);
    G_OBJECT_CLASS(rules_view_parent_class)->finalize(object);
}

static void rules_view_class_init(RulesViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = rules_view_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("rules-view.ui"));
    gtk_widget_class_bind_template_child(widget, RulesView, pages);
    gtk_widget_class_bind_template_child(widget, RulesView, rules_grid);
    gtk_widget_class_bind_template_child(widget, RulesView, paper_grid);
    gtk_widget_class_bind_template_child(widget, RulesView, match);
    gtk_widget_class_bind_template_child(widget, RulesView, reason);
    gtk_widget_class_bind_template_child(widget, RulesView, caveat);
    gtk_widget_class_bind_template_child(widget, RulesView, ignore_filter);
}

static void rules_view_init(RulesView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
