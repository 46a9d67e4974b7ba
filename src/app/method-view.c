#include "app/method-view.h"

#include "app/plot-card.h"
#include "app/sheet-view.h"
#include "app/worker.h"
#include "base/number.h"
#include "io/steps-report.h"
#include "plot/comparison.h"
#include "plot/stairs.h"

enum { TYPING_PAUSE_MS = 300, DELAY_DIGITS = 5 };

static const double ROOM_BEYOND_DELAY = 1.25;

struct _MethodView {
    GtkBox parent;
    GtkToggleButton *use_motor, *use_matrices;
    GtkStack *entries;
    GtkTextView *a0, *a1, *num, *den;
    GtkLabel *problem, *tau_max;
    GtkWidget *steps, *right_column;
    GtkSpinner *spinner;
    SheetView *array, *roots, *result;
    PlotView *plot;
    Document *document;
    GCancellable *job;
    unsigned pause, tick; /* nonzero while typed text, or a changed motor loop, is waiting */
};

G_DEFINE_FINAL_TYPE(MethodView, method_view, GTK_TYPE_BOX)

typedef struct {
    Solution solution;
    Steps *steps; /* NULL where there is an error */
    GError *error;
} Worked;

static void worked_free(void *data) {
    Worked *worked = data;
    g_clear_pointer(&worked->steps, steps_free);
    g_clear_error(&worked->error);
    g_free(worked);
}

static Worked *work_out(const DelaySystem *system, double least_horizon_s,
                        GCancellable *cancellable) {
    Worked *worked = g_new0(Worked, 1);
    Solution *solution = &worked->solution;
    if (system_solve(system, 0, cancellable, solution, &worked->error) &&
        (solution->horizon_s >= least_horizon_s ||
         system_solve(system, least_horizon_s, cancellable, solution, &worked->error)))
        worked->steps = steps_new(system, solution);
    return worked;
}

/* The last result stays in view while the text is wrong or being solved, but dimmed. */
static void show_state(MethodView *self, const GError *error) {
    gtk_widget_set_visible(GTK_WIDGET(self->problem), error != NULL);
    label_update(self->problem, error ? error->message : "");
    gtk_spinner_set_spinning(self->spinner, self->job != NULL);
    widget_set_class(self->steps, "outdated", error || self->job);
}

static void show_sheets(MethodView *self, const Steps *steps, const Solution *solution) {
    GArray *array = sheet_new(), *roots = sheet_new(), *result = sheet_new();
    steps_describe_array(steps, array);
    steps_describe_roots(steps, roots);
    steps_describe_check(steps, solution, result);
    solution_describe(solution, result);
    sheet_view_show(self->array, array);
    sheet_view_show(self->roots, roots);
    sheet_view_show(self->result, result);
}

static DelaySystem system_of_loop(const Loop *loop) {
    DelaySystem system = {.is_loop = true};
    loop_polynomials(loop, &system.num, &system.den);
    return system;
}

static void add_pinned(Figure *figure, const Analysis *pinned, double horizon_s) {
    DelaySystem system = system_of_loop(&pinned->loop);
    g_autofree Solution *solution = g_new0(Solution, 1);
    if (!system_solve(&system, horizon_s, NULL, solution, NULL))
        return;
    g_autoptr(Figure) stairs = stairs_figure(solution, NAN);
    figure_add_pinned(figure, stairs, _("Pinned"));
}

/* `total_delay_s` is NaN for an entered system. */
static void show_worked(MethodView *self, Worked *worked, double total_delay_s) {
    show_state(self, worked->error);
    if (worked->steps) {
        show_sheets(self, worked->steps, &worked->solution);
        label_update(self->tau_max, number_time(worked->solution.tau_max_s, DELAY_DIGITS).text);
        Figure *figure = stairs_figure(&worked->solution, total_delay_s);
        if (document_pinned(self->document) && !isnan(total_delay_s))
            add_pinned(figure, document_pinned(self->document), worked->solution.horizon_s);
        plot_view_set_figure(self->plot, figure);
    }
    worked_free(worked);
}

static void show_motor_loop(MethodView *self) {
    const Loop *loop = &document_analysis(self->document)->loop;
    DelaySystem system = system_of_loop(loop);
    double horizon_s = ROOM_BEYOND_DELAY * loop->delay_s;
    if (document_is_dragging(self->document))
        horizon_s = fmax(horizon_s, plot_view_view(self->plot)->panels[0].x.max);
    show_worked(self, work_out(&system, horizon_s, NULL), loop->delay_s);
}

static gboolean show_motor_loop_in_frame(GtkWidget *widget, GdkFrameClock *clock, void *data) {
    MethodView *self = TAUMAX_METHOD_VIEW(widget);
    self->tick = 0;
    if (gtk_toggle_button_get_active(self->use_motor))
        show_motor_loop(self);
    return G_SOURCE_REMOVE;
}

static void follow_motor_loop(MethodView *self) {
    if (!self->tick && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), show_motor_loop_in_frame, NULL, NULL);
}

static void *work_out_slowly(const void *system, GCancellable *cancellable) {
    return work_out(system, 0, cancellable);
}

static void finish_slow_work(void *self, void *worked) {
    show_worked(self, worked, NAN);
}

static char *text_of(GtkTextView *entry) {
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(entry), "text", &text, NULL);
    return text;
}

static void mark_entry(GtkTextView *entry, bool wrong) {
    widget_set_class(gtk_widget_get_parent(GTK_WIDGET(entry)), "wrong", wrong);
    gtk_accessible_update_state(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_STATE_INVALID,
                                wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                -1);
}

/* The fault is in the base, A0 or the denominator, if that is refused with a sound partner too. */
static bool read_system(MethodView *self, DelaySystem *system, GError **error) {
    bool matrices = gtk_toggle_button_get_active(self->use_matrices);
    GtkTextView *base_entry = matrices ? self->a0 : self->den;
    GtkTextView *other_entry = matrices ? self->a1 : self->num;
    g_autofree char *base = text_of(base_entry), *other = text_of(other_entry);
    bool base_read = matrices ? system_parse_matrices(base, base, system, NULL)
                              : system_parse_loop("1", base, system, NULL);
    bool read = matrices ? system_parse_matrices(base, other, system, error)
                         : system_parse_loop(other, base, system, error);
    mark_entry(base_entry, !read && !base_read);
    mark_entry(other_entry, !read && base_read);
    return read;
}

static void solve(MethodView *self) {
    static const JobKind slow = {work_out_slowly, finish_slow_work, g_free, worked_free};
    g_clear_handle_id(&self->pause, g_source_remove);
    job_cancel(&self->job);
    if (gtk_toggle_button_get_active(self->use_motor)) {
        follow_motor_loop(self);
        return;
    }
    DelaySystem system;
    g_autoptr(GError) error = NULL;
    if (read_system(self, &system, &error))
        job_start(&self->job, &slow, self, g_memdup2(&system, sizeof system));
    show_state(self, error);
}

static gboolean solve_after_pause(void *self) {
    solve(self);
    return G_SOURCE_REMOVE;
}

static void typed(MethodView *self) {
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add(TYPING_PAUSE_MS, solve_after_pause, self);
}

/* The verdict above is the motor's, and must not be read as that of an entered system. */
static void fade_verdict(MethodView *self) {
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (window)
        widget_set_class(GTK_WIDGET(window), "other-system",
                         gtk_widget_get_mapped(GTK_WIDGET(self)) &&
                             !gtk_toggle_button_get_active(self->use_motor));
}

static void switch_source(MethodView *self, GtkToggleButton *button) {
    if (!gtk_toggle_button_get_active(button))
        return;
    gtk_stack_set_visible_child_name(self->entries, gtk_widget_get_name(GTK_WIDGET(button)));
    fade_verdict(self);
    solve(self);
}

void method_view_show_system(GtkWidget *view, const char *a0, const char *a1) {
    MethodView *self = TAUMAX_METHOD_VIEW(view);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->a0), a0, -1);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->a1), a1, -1);
    gtk_toggle_button_set_active(self->use_matrices, true);
    solve(self);
}

GtkWidget *method_view_new(Document *document) {
    static const FigureKind stairs = {.name = "unstable-roots",
                                      .title = N_("Unstable roots against the delay")};
    MethodView *self = g_object_new(TAUMAX_TYPE_METHOD_VIEW, "name", "method-view", NULL);
    self->document = g_object_ref(document);
    GtkWidget *card = plot_card_new_for(document, &stairs);
    self->plot = plot_card_plot(TAUMAX_PLOT_CARD(card));
    gtk_widget_set_vexpand(card, false);
    gtk_box_append(GTK_BOX(self->right_column), card);
    show_motor_loop(self);
    document_follow(document, follow_motor_loop, self);
    g_signal_connect_object(document, "drag-changed", G_CALLBACK(follow_motor_loop), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "map", G_CALLBACK(follow_motor_loop), NULL);
    g_signal_connect_after(self, "map", G_CALLBACK(fade_verdict), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(fade_verdict), NULL);
    return GTK_WIDGET(self);
}

static void method_view_dispose(GObject *object) {
    MethodView *self = TAUMAX_METHOD_VIEW(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    job_cancel(&self->job);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(method_view_parent_class)->dispose(object);
}

static void method_view_class_init(MethodViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = method_view_dispose;
    g_type_ensure(TAUMAX_TYPE_SHEET_VIEW);
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("method-view.ui"));
    gtk_widget_class_bind_template_child(widget, MethodView, use_motor);
    gtk_widget_class_bind_template_child(widget, MethodView, use_matrices);
    gtk_widget_class_bind_template_child(widget, MethodView, entries);
    gtk_widget_class_bind_template_child(widget, MethodView, a0);
    gtk_widget_class_bind_template_child(widget, MethodView, a1);
    gtk_widget_class_bind_template_child(widget, MethodView, num);
    gtk_widget_class_bind_template_child(widget, MethodView, den);
    gtk_widget_class_bind_template_child(widget, MethodView, problem);
    gtk_widget_class_bind_template_child(widget, MethodView, tau_max);
    gtk_widget_class_bind_template_child(widget, MethodView, steps);
    gtk_widget_class_bind_template_child(widget, MethodView, right_column);
    gtk_widget_class_bind_template_child(widget, MethodView, spinner);
    gtk_widget_class_bind_template_child(widget, MethodView, array);
    gtk_widget_class_bind_template_child(widget, MethodView, roots);
    gtk_widget_class_bind_template_child(widget, MethodView, result);
    gtk_widget_class_bind_template_callback(widget, typed);
    gtk_widget_class_bind_template_callback(widget, switch_source);
}

static void method_view_init(MethodView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
