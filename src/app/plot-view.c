#include "app/plot-view.h"

#include "app/canvas.h"
#include "app/plot-input.h"
#include "app/worker.h"
#include "plot/comparison.h"

enum { PATIENCE_MS = 250 };

struct _PlotView {
    GtkWidget parent;
    Document *document;
    const FigureKind *kind;
    FigureRequest request; /* of `figure` */
    Figure *figure, *ghost;
    bool stale, ghost_wanted, moved;
    View view;
    Point pointer;
    Canvas canvas;
    GCancellable *job;
    unsigned patience; /* runs out when slow work should show that it is under way */
};

G_DEFINE_FINAL_TYPE(PlotView, plot_view, GTK_TYPE_WIDGET)

static const Raster *raster_of(const Figure *figure) {
    return figure ? figure->panels[0].raster : NULL;
}

static void show_figure(PlotView *self, Figure *figure) {
    /* A raster is drawn with the axes, and covers one view: they last exactly as long as it does.
     */
    if (raster_of(figure) ? raster_of(figure) != raster_of(self->figure)
                          : !document_is_dragging(self->document))
        canvas_forget_axes(&self->canvas);
    if (self->ghost_wanted && !raster_of(figure))
        self->ghost = g_steal_pointer(&self->figure);
    self->ghost_wanted = false;
    g_clear_pointer(&self->figure, figure_free);
    self->figure = figure;
    if (!self->request.held) {
        self->view = figure_fit(figure);
    }
    if (!document_is_dragging(self->document)) {
        widget_set_accessible_description(GTK_WIDGET(self), figure->summary ? figure->summary : "");
    }
}

typedef struct {
    const FigureKind *kind;
    FigureRequest request;
} SlowBuild;

static SlowBuild *slow_build_new(PlotView *self) {
    if (self->request.log.recording)
        recording_ref(self->request.log.recording);
    return g_memdup2(&(SlowBuild){self->kind, self->request}, sizeof(SlowBuild));
}

static void slow_build_free(void *build) {
    g_clear_pointer(&((SlowBuild *)build)->request.log.recording, recording_unref);
    g_free(build);
}

static void *build_slowly(const void *input, GCancellable *cancellable) {
    SlowBuild build = *(const SlowBuild *)input;
    build.request.quick = false;
    build.request.cancellable = cancellable;
    return figure_build(build.kind, &build.request);
}

bool plot_view_is_waiting(PlotView *self) {
    return gtk_widget_has_css_class(GTK_WIDGET(self), "outdated");
}

static gboolean show_waiting(void *data) {
    PlotView *self = data;
    g_clear_handle_id(&self->patience, g_source_remove);
    widget_set_class(GTK_WIDGET(self), "outdated", self->figure->partial);
    g_signal_emit_by_name(self, "state-changed");
    return G_SOURCE_REMOVE;
}

static void finish_slow_build(void *self, void *figure) {
    show_figure(self, figure);
    show_waiting(self);
    gtk_widget_queue_draw(self);
}

static void renew_request(PlotView *self) {
    FigureRequest *request = &self->request;
    const Analysis *pinned = document_pinned(self->document);
    request->analysis = *document_analysis(self->document);
    request->has_pinned = pinned != NULL;
    if (pinned)
        request->pinned = *pinned;
    g_clear_pointer(&request->log.recording, recording_unref);
    request->log = document_project(self->document)->log;
    if (request->log.recording)
        recording_ref(request->log.recording);
    request->quick = true;
    request->dragging = document_is_dragging(self->document);
    request->held = self->figure && (self->moved || document_is_dragging(self->document));
    request->view = self->view;
}

static void rebuild(PlotView *self) {
    static const JobKind slow = {build_slowly, finish_slow_build, slow_build_free,
                                 (GDestroyNotify)figure_free};
    self->stale = false;
    if (!self->kind->build)
        return;
    renew_request(self);
    g_autoptr(Figure) figure = figure_build(self->kind, &self->request);
    bool partial = figure->partial;
    if (figure->waiting && self->figure)
        self->figure->partial = true;
    else
        show_figure(self, g_steal_pointer(&figure));
    if (!self->patience && partial != plot_view_is_waiting(self))
        self->patience = g_timeout_add(partial ? PATIENCE_MS : 0, show_waiting, self);
    if (partial)
        job_start(&self->job, &slow, self, slow_build_new(self));
}

void plot_view_refresh(PlotView *self) {
    if (self->stale)
        rebuild(self);
}

static void invalidate(PlotView *self) {
    job_cancel(&self->job);
    self->stale = true;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void update(PlotView *self) {
    const Analysis *pinned = document_pinned(self->document);
    bool same_pin = self->request.has_pinned
                        ? pinned && params_equal(&pinned->params, &self->request.pinned.params)
                        : !pinned;
    bool same_log = kept_log_is(&document_project(self->document)->log, &self->request.log);
    if (same_pin && same_log &&
        params_equal(document_params(self->document), &self->request.analysis.params))
        return;
    if (!same_log)
        canvas_forget_axes(&self->canvas);
    if (!document_is_dragging(self->document)) {
        g_clear_pointer(&self->ghost, figure_free);
        self->ghost_wanted = false;
    }
    invalidate(self);
}

static void follow_drag(PlotView *self) {
    if (document_is_dragging(self->document)) {
        g_clear_pointer(&self->ghost, figure_free);
        self->ghost_wanted = !self->stale;
    } else if (self->request.held) {
        invalidate(self);
    }
}

static void plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    PlotView *self = TAUMAX_PLOT_VIEW(widget);
    plot_view_refresh(self);
    if (self->figure)
        canvas_draw(&self->canvas, widget, snapshot, self->figure, self->ghost, &self->view,
                    self->pointer);
}

static bool toggle_curve(PlotView *self, int toggle) {
    if (toggle == NO_TOGGLE)
        return false;
    self->request.hidden ^= 1U << toggle;
    canvas_forget_axes(&self->canvas);
    invalidate(self);
    return true;
}

bool plot_view_toggle_at(PlotView *self, Point pixel) {
    const Canvas *canvas = &self->canvas;
    return self->figure && toggle_curve(self, figure_legend_toggle_at(
                                                  self->figure, &self->view, &canvas->theme,
                                                  canvas->width, canvas->height, pixel.x, pixel.y));
}

bool plot_view_toggle_entry(PlotView *self, int place) {
    return self->figure && toggle_curve(self, figure_legend_toggle(self->figure, place));
}

static void set_view(PlotView *self, View view, bool moved) {
    self->view = view;
    self->moved = moved;
    canvas_forget_axes(&self->canvas);
    invalidate(self);
    g_signal_emit_by_name(self, "state-changed");
}

void plot_view_move(PlotView *self, Movement movement) {
    const Canvas *canvas = &self->canvas;
    if (self->figure)
        set_view(self,
                 figure_move_view(self->figure, &self->view, &canvas->theme, canvas->width,
                                  canvas->height, movement),
                 true);
}

void plot_view_reset(PlotView *self) {
    if (self->figure)
        set_view(self, figure_fit(self->figure), false);
}

bool plot_view_is_moved(PlotView *self) {
    return self->moved;
}

const View *plot_view_view(PlotView *self) {
    return &self->view;
}

Document *plot_view_document(PlotView *self) {
    return self->document;
}

Frame plot_view_frame(PlotView *self) {
    const Canvas *canvas = &self->canvas;
    return figure_frame(self->figure, &self->view, &canvas->theme, canvas->width, canvas->height,
                        0);
}

void plot_view_read_at(PlotView *self, Point pixel) {
    self->pointer = pixel;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void plot_view_set_options(PlotView *self, const FigureOptions *options) {
    self->request.options = *options;
    if (options->log)
        canvas_forget_axes(&self->canvas);
    invalidate(self);
}

void plot_view_set_figure(PlotView *self, Figure *figure) {
    renew_request(self);
    show_figure(self, figure);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const Figure *plot_view_figure(PlotView *self) {
    return self->figure;
}

const Params *plot_view_params(PlotView *self) {
    return self->figure ? &self->request.analysis.params : NULL;
}

bool plot_view_save(PlotView *self, const char *path, GError **error) {
    plot_view_refresh(self);
    if (!self->figure->partial)
        return figure_save(self->figure, &self->view, path, error);
    g_autoptr(Figure) whole = build_slowly(&(SlowBuild){self->kind, self->request}, NULL);
    return figure_save(whole, self->moved ? &self->view : NULL, path, error);
}

GtkWidget *plot_view_new(Document *document, const FigureKind *kind) {
    PlotView *self = g_object_new(TAUMAX_TYPE_PLOT_VIEW, "name", kind->name, NULL);
    self->document = g_object_ref(document);
    self->kind = kind;
    widget_set_accessible_name(GTK_WIDGET(self), _(kind->help ? kind->help : kind->title));
    document_follow(document, update, self);
    g_signal_connect_object(document, "drag-changed", G_CALLBACK(follow_drag), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void plot_view_unmap(GtkWidget *widget) {
    PlotView *self = TAUMAX_PLOT_VIEW(widget);
    if (self->job)
        invalidate(self);
    canvas_forget_axes(&self->canvas);
    GTK_WIDGET_CLASS(plot_view_parent_class)->unmap(widget);
}

static void plot_view_finalize(GObject *object) {
    PlotView *self = TAUMAX_PLOT_VIEW(object);
    g_clear_handle_id(&self->patience, g_source_remove);
    g_clear_object(&self->document);
    g_clear_pointer(&self->request.log.recording, recording_unref);
    g_clear_pointer(&self->figure, figure_free);
    g_clear_pointer(&self->ghost, figure_free);
    canvas_forget_axes(&self->canvas);
    G_OBJECT_CLASS(plot_view_parent_class)->finalize(object);
}

static void plot_view_class_init(PlotViewClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = plot_view_finalize;
    widget->snapshot = plot_view_snapshot;
    widget->unmap = plot_view_unmap;
    g_signal_new("state-changed", TAUMAX_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget, "plot");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void plot_view_init(PlotView *self) {
    g_object_set(self, "hexpand", true, "vexpand", true, "focusable", true, NULL);
    self->pointer = (Point){NAN, NAN};
    plot_input_attach(self);
}
