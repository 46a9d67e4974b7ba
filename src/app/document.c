#include "app/document.h"

#include "io/file.h"

enum { MAX_UNDO_STEPS = 500 };

struct _Document {
    GObject parent;
    Project *project, *saved;
    Project *before_drag; /* NULL unless a drag is under way */
    GPtrArray *undo, *redo;
    Origin origin;
    Ties ties;
    Analysis analysis, pinned;
    bool has_pinned, example;
};

G_DEFINE_FINAL_TYPE(Document, document, G_TYPE_OBJECT)

static void announce_change(Document *self) {
    if (!params_equal(&self->analysis.params, &self->project->params))
        self->analysis = analyze(&self->project->params);
    g_signal_emit_by_name(self, "changed");
}

static void remember(Document *self, Project *earlier) {
    g_ptr_array_add(self->undo, earlier);
    if (self->undo->len > MAX_UNDO_STEPS)
        g_ptr_array_remove_index(self->undo, 0);
    g_ptr_array_set_size(self->redo, 0);
}

const Project *document_project(Document *self) {
    return self->project;
}

const Params *document_params(Document *self) {
    return &self->project->params;
}

const Analysis *document_analysis(Document *self) {
    return &self->analysis;
}

void document_set_project(Document *self, const Project *project) {
    if (project_equal(project, self->project))
        return;
    Project *earlier = self->project;
    self->project = project_copy(project);
    if (self->before_drag)
        project_free(earlier);
    else
        remember(self, earlier);
    announce_change(self);
}

void document_set_params(Document *self, const Params *params) {
    Project changed = *self->project;
    changed.params = *params;
    document_set_project(self, &changed);
}

void document_amend_params(Document *self, const Params *params) {
    self->project->params = *params;
    announce_change(self);
}

Ties document_ties(Document *self) {
    return self->ties;
}

void document_set_ties(Document *self, Ties ties) {
    self->ties = ties;
    announce_change(self);
}

const Analysis *document_pinned(Document *self) {
    return self->has_pinned ? &self->pinned : NULL;
}

void document_set_pinned(Document *self, bool pinned) {
    self->has_pinned = pinned;
    self->pinned = self->analysis;
    announce_change(self);
}

void document_begin_drag(Document *self) {
    if (self->before_drag)
        return;
    self->before_drag = project_copy(self->project);
    g_signal_emit_by_name(self, "drag-changed");
}

void document_end_drag(Document *self) {
    g_autoptr(Project) earlier = g_steal_pointer(&self->before_drag);
    if (!earlier)
        return;
    if (!project_equal(earlier, self->project))
        remember(self, g_steal_pointer(&earlier));
    g_signal_emit_by_name(self, "drag-changed");
    announce_change(self);
}

bool document_is_dragging(Document *self) {
    return self->before_drag != NULL;
}

void document_flush(Document *self) {
    document_end_drag(self);
    g_signal_emit_by_name(self, "flush");
}

bool document_can_undo(Document *self) {
    return self->undo->len > 0 || document_is_dragging(self);
}

bool document_can_redo(Document *self) {
    return self->redo->len > 0;
}

static void step_through_history(Document *self, GPtrArray *from, GPtrArray *to) {
    document_flush(self);
    if (from->len == 0)
        return;
    g_ptr_array_add(to, self->project);
    self->project = g_ptr_array_steal_index(from, from->len - 1);
    announce_change(self);
}

void document_undo(Document *self) {
    step_through_history(self, self->undo, self->redo);
}

void document_redo(Document *self) {
    step_through_history(self, self->redo, self->undo);
}

/* Of the contents, since a file's time is coarse, and changes when it is merely touched. */
static char *checksum_of(const char *path) {
    bool regular = path && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) bytes = regular ? file_read(path, PROJECT_LIMIT_BYTES, NULL) : NULL;
    return bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes) : NULL;
}

static void set_origin(Document *self, Origin origin) {
    g_free(self->origin.path);
    g_free(self->origin.checksum);
    self->origin = origin;
}

const Origin *document_origin(Document *self) {
    return &self->origin;
}

bool document_file_changed(Document *self) {
    const char *path = self->origin.path;
    if (!path || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;
    g_autofree char *checksum = checksum_of(path);
    return g_strcmp0(checksum, self->origin.checksum) != 0;
}

static void link_equal_constants(Document *self, const Params *params) {
    self->ties.link_constants = params->motor.kt_nm_a == params->motor.ke_v_s_rad;
}

void document_recover(Document *self, const Project *work, const char *checksum) {
    set_origin(self, (Origin){g_strdup(self->origin.path), g_strdup(checksum)});
    link_equal_constants(self, &work->params);
    document_set_project(self, work);
}

static void mark_saved(Document *self, const char *path) {
    set_origin(self, (Origin){g_strdup(path), checksum_of(path)});
    g_clear_pointer(&self->saved, project_free);
    self->saved = project_copy(self->project);
    announce_change(self);
}

void document_reset(Document *self, const Project *project, const char *path) {
    document_flush(self);
    Project *copy = project_copy(project);
    g_clear_pointer(&self->project, project_free);
    self->project = copy;
    g_ptr_array_set_size(self->undo, 0);
    g_ptr_array_set_size(self->redo, 0);
    self->example = false;
    link_equal_constants(self, &copy->params);
    mark_saved(self, path);
}

void document_show_example(Document *self, const Project *project) {
    document_flush(self);
    document_set_project(self, project);
    self->example = true;
    mark_saved(self, NULL);
}

bool document_is_example(Document *self) {
    return self->example && !self->origin.path;
}

bool document_save(Document *self, const char *path, GError **error) {
    document_flush(self);
    if (!project_save(self->project, path, error))
        return false;
    mark_saved(self, path);
    return true;
}

const char *document_path(Document *self) {
    return self->origin.path;
}

bool document_is_modified(Document *self) {
    return !project_equal(self->project, self->saved);
}

char *document_title(Document *self) {
    if (*self->project->name)
        return g_strdelimit(g_strdup(self->project->name), "\r\n\t", ' ');
    if (!self->origin.path)
        return g_strdup(_("Untitled"));
    char *name = g_filename_display_basename(self->origin.path);
    if (g_str_has_suffix(name, PROJECT_EXTENSION))
        name[strlen(name) - strlen(PROJECT_EXTENSION)] = '\0';
    return name;
}

static void document_finalize(GObject *object) {
    Document *self = TAUMAX_DOCUMENT(object);
    g_clear_pointer(&self->project, project_free);
    g_clear_pointer(&self->saved, project_free);
    g_clear_pointer(&self->before_drag, project_free);
    g_ptr_array_unref(self->undo);
    g_ptr_array_unref(self->redo);
    set_origin(self, (Origin){0});
    G_OBJECT_CLASS(document_parent_class)->finalize(object);
}

static void document_class_init(DocumentClass *class) {
    G_OBJECT_CLASS(class)->finalize = document_finalize;
    const char *signals[] = {"changed", "drag-changed", "flush"};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], TAUMAX_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void document_init(Document *self) {
    self->undo = g_ptr_array_new_with_free_func((GDestroyNotify)project_free);
    self->redo = g_ptr_array_new_with_free_func((GDestroyNotify)project_free);
    g_autoptr(Project) defaults = project_new();
    document_reset(self, defaults, NULL);
}

Document *document_new(void) {
    return g_object_new(TAUMAX_TYPE_DOCUMENT, NULL);
}
