#include "app/sidebar.h"

#include "app/firmware-row.h"
#include "app/motor-row.h"
#include "app/param-row.h"
#include "app/project-notes.h"
#include "base/number.h"

/* The helpers below keep no state of their own: each finds the document on its widget. */
static Document *document_of(void *widget) {
    return g_object_get_data(widget, "document");
}

static GtkWidget *add(GtkBox *box, GtkWidget *widget) {
    g_object_set_data(G_OBJECT(widget), "document", document_of(box));
    gtk_box_append(box, widget);
    return widget;
}

static GtkWidget *add_row(GtkBox *box, const char *key) {
    return add(box, param_row_new(document_of(box), param_find(key, NULL)));
}

static void add_rows(GtkBox *box, const char *prefix) {
    for (size_t i = 0; i < param_count; i++)
        if (g_str_has_prefix(param_table[i].key, prefix))
            add_row(box, param_table[i].key);
}

static bool *tie_of(GtkCheckButton *check, Ties *ties) {
    return G_STRUCT_MEMBER_P(ties, GPOINTER_TO_SIZE(g_object_get_data(G_OBJECT(check), "tie")));
}

static void show_tie(GtkCheckButton *check) {
    Ties ties = document_ties(document_of(check));
    gtk_check_button_set_active(check, *tie_of(check, &ties));
}

static void toggle_tie(GtkCheckButton *check) {
    Ties ties = document_ties(document_of(check));
    *tie_of(check, &ties) = gtk_check_button_get_active(check);
    document_set_ties(document_of(check), ties);
}

static GtkWidget *new_tie(GtkBox *box, size_t offset, const char *label, const char *help) {
    GtkWidget *check = add(box, gtk_check_button_new_with_label(label));
    gtk_widget_set_tooltip_text(check, help);
    g_object_set_data(G_OBJECT(check), "tie", GSIZE_TO_POINTER(offset));
    document_follow(document_of(box), show_tie, GTK_CHECK_BUTTON(check));
    g_signal_connect(check, "toggled", G_CALLBACK(toggle_tie), NULL);
    return check;
}

static void fill_controller(GtkBox *box) {
    add_row(box, "controller.kp");
    GtkWidget *gain = add_row(box, "controller.ki");
    GtkWidget *time = add(box, param_row_new(document_of(box), &integral_time_param));
    GtkWidget *hold =
        new_tie(box, offsetof(Ties, hold_integral_time), _("Show and hold the integral time"),
                _("The integral gain then follows the proportional gain."));
    g_object_bind_property(hold, "active", time, "visible", G_BINDING_SYNC_CREATE);
    g_object_bind_property(hold, "active", gain, "visible",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
    add_row(box, "filter.cutoff");
    add_row(box, "controller.profile-time");
}

static void fill_operating_point(GtkBox *box) {
    add_row(box, "operating.speed");
    add_row(box, "operating.load-torque");
}

static void show_time_constants(GtkLabel *label) {
    const Params *params = document_params(document_of(label));
    g_autofree char *text =
        g_strdup_printf("<i>τ</i><sub>elec</sub> = %s      <i>τ</i><sub>mech</sub> = %s",
                        number_time(params_electrical_time_s(params), 3).text,
                        number_time(params_mechanical_time_s(params), 3).text);
    label_update(label, text);
}

static void fill_motor(GtkBox *box) {
    add(box, motor_row_new(document_of(box)));
    GtkWidget *constants = add(box, gtk_label_new(NULL));
    gtk_label_set_use_markup(GTK_LABEL(constants), true);
    gtk_widget_add_css_class(constants, "derived");
    gtk_widget_set_tooltip_text(constants,
                                _("The motor's electrical and mechanical time constants."));
    document_follow(document_of(box), show_time_constants, GTK_LABEL(constants));

    for (size_t i = 0; g_str_has_prefix(param_table[i].key, "motor."); i++) {
        add_row(box, param_table[i].key);
        if (g_str_equal(param_table[i].key, "motor.ke"))
            new_tie(box, offsetof(Ties, link_constants), _("Move both constants together"),
                    _("In SI units the torque and back-EMF constants of a motor are equal."));
    }
}

static void fill_drive(GtkBox *box) {
    add_rows(box, "drive.");
}

static void fill_sensor(GtkBox *box) {
    add(box, firmware_row_new(document_of(box)));
    add_rows(box, "sensor.");
    add_row(box, "filter.gain");
}

static void fill_goal(GtkBox *box) {
    add_rows(box, "goal.");
}

static void fill_tolerances(GtkBox *box) {
    add_rows(box, "tolerance.");
}

static void fill_project(GtkBox *box) {
    add(box, project_notes_new(document_of(box)));
}

typedef struct {
    const char *name, *title;
    void (*fill)(GtkBox *box);
    bool open;
} Section;

static const Section sections[] = {
    {"controller", N_("Controller"), fill_controller, true},
    {"operating", N_("Operating point"), fill_operating_point, true},
    {"motor", N_("Motor"), fill_motor, false},
    {"drive", N_("Drive"), fill_drive, false},
    {"sensor", N_("Sensor"), fill_sensor, false},
    {"goal", N_("Speed range and goal"), fill_goal, false},
    {"tolerance", N_("Tolerances"), fill_tolerances, false},
    {"project", N_("Name and notes"), fill_project, false},
};

/* A section is built when it is first opened, so the window starts sooner. */
static void fill_once(GtkExpander *expander, GParamSpec *property, const Section *section) {
    if (gtk_expander_get_child(expander))
        return;
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(box, "section");
    g_object_set_data(G_OBJECT(box), "document", document_of(expander));
    section->fill(GTK_BOX(box));
    gtk_expander_set_child(expander, box);
}

GtkWidget *sidebar_new(Document *document) {
    GtkWidget *sidebar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(sidebar, "parameters");
    g_object_set_data_full(G_OBJECT(sidebar), "document", g_object_ref(document), g_object_unref);
    for (const Section *section = sections; section < sections + G_N_ELEMENTS(sections);
         section++) {
        GtkWidget *expander = add(GTK_BOX(sidebar), gtk_expander_new(_(section->title)));
        gtk_widget_set_name(expander, section->name);
        widget_set_accessible_name(expander, _(section->title));
        g_signal_connect(expander, "notify::expanded", G_CALLBACK(fill_once), (void *)section);
        gtk_expander_set_expanded(GTK_EXPANDER(expander), section->open);
    }
    return sidebar;
}

void sidebar_add_main_sliders(GtkBox *box, Document *document) {
    const char *keys[] = {"controller.kp", "controller.ki", "filter.cutoff", "operating.speed"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        GtkWidget *row = param_row_new(document, param_find(keys[i], NULL));
        param_row_put_title_above(TAUMAX_PARAM_ROW(row));
        gtk_box_append(box, row);
    }
}
