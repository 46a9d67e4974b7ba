#include "app/views.h"

#include "app/log-view.h"
#include "app/method-view.h"
#include "app/param-row.h"
#include "app/plot-card.h"
#include "app/rules-view.h"
#include "app/tune-view.h"

static GtkWidget *side_by_side(GtkWidget *left, GtkWidget *right) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    gtk_box_set_homogeneous(GTK_BOX(box), true);
    gtk_box_append(GTK_BOX(box), left);
    gtk_box_append(GTK_BOX(box), right);
    return box;
}

static GtkWidget *response_view_new(Document *document) {
    GtkWidget *steps = plot_card_new(document, "step", "load", "drive-step", "drive-load", NULL);
    plot_card_add_footer(TAUMAX_PLOT_CARD(steps), "drive-step",
                         param_row_new(document, param_find("operating.step-target", NULL)));
    return side_by_side(plot_card_new(document, "nyquist", NULL), steps);
}

static GtkWidget *bode_view_new(Document *document) {
    return side_by_side(plot_card_new(document, "bode", NULL),
                        plot_card_new(document, "roots", NULL));
}

static GtkWidget *map_view_new(Document *document) {
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", true, NULL);
    GtkWidget *map = plot_card_new(document, "map", NULL);
    GtkWidget *steps = plot_card_new(document, "step", "load", NULL);
    gtk_widget_set_margin_start(steps, 10);
    gtk_grid_attach(GTK_GRID(grid), map, 0, 0, 3, 1);
    gtk_grid_attach(GTK_GRID(grid), steps, 3, 0, 2, 1);
    return grid;
}

static GtkWidget *sweep_view_new(Document *document) {
    return side_by_side(
        plot_card_new(document, "sweep", "sweep-low-cutoff", "sweep-high-cutoff", NULL),
        plot_card_new(document, "speed", NULL));
}

static const struct {
    const char *name, *title;
    GtkWidget *(*build)(Document *document);
} views[] = {
    {"response", N_("Response"), response_view_new}, {"bode", N_("Bode and roots"), bode_view_new},
    {"map", N_("Gain map"), map_view_new},           {"sweep", N_("Sweep"), sweep_view_new},
    {"rules", N_("Rules"), rules_view_new},          {"tune", N_("Tune"), tune_view_new},
    {"method", N_("Method"), method_view_new},       {"log", N_("Log"), log_view_new},
};

const char *view_name(size_t index) {
    return index < G_N_ELEMENTS(views) ? views[index].name : NULL;
}

static void build_visible_view(GtkStack *stack, GParamSpec *property, Document *document) {
    GtkWidget *page = gtk_stack_get_visible_child(stack);
    if (!page || gtk_widget_get_first_child(page))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++)
        if (g_str_equal(views[i].name, gtk_stack_get_visible_child_name(stack)))
            gtk_box_append(GTK_BOX(page), views[i].build(document));
}

void views_fill(GtkStack *stack, Document *document) {
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++)
        gtk_stack_add_titled(stack, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), views[i].name,
                             _(views[i].title));
    build_visible_view(stack, NULL, document);
    g_signal_connect_object(stack, "notify::visible-child", G_CALLBACK(build_visible_view),
                            document, 0);
}

void view_show_figure(GtkWidget *view, const char *figure) {
    if (TAUMAX_IS_PLOT_VIEW(view) && g_str_equal(gtk_widget_get_name(view), figure))
        gtk_stack_set_visible_child(GTK_STACK(gtk_widget_get_parent(view)), view);
    for (GtkWidget *child = gtk_widget_get_first_child(view); child;
         child = gtk_widget_get_next_sibling(child))
        view_show_figure(child, figure);
}
