#include "app/project-notes.h"

enum { TYPING_PAUSE_MS = 1000 };

struct _ProjectNotes {
    GtkBox parent;
    GtkEditable *name;
    GtkTextBuffer *notes;
    Document *document;
    unsigned pause; /* nonzero while there is text that the document lacks */
};

G_DEFINE_FINAL_TYPE(ProjectNotes, project_notes, GTK_TYPE_BOX)

static char *typed_notes(ProjectNotes *self) {
    char *text = NULL;
    g_object_get(self->notes, "text", &text, NULL);
    return text;
}

static void update(ProjectNotes *self) {
    if (self->pause)
        return;
    const Project *project = document_project(self->document);
    g_autofree char *notes = typed_notes(self);
    if (!g_str_equal(notes, project->notes))
        gtk_text_buffer_set_text(self->notes, project->notes, -1);
    if (!g_str_equal(gtk_editable_get_text(self->name), project->name))
        gtk_editable_set_text(self->name, project->name);
    g_clear_handle_id(&self->pause, g_source_remove); /* that was not typing */
}

static void enter_text(ProjectNotes *self) {
    if (!self->pause)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    g_autofree char *name = g_strdup(gtk_editable_get_text(self->name));
    g_autofree char *notes = typed_notes(self);
    Project project = *document_project(self->document);
    project.name = name;
    project.notes = notes;
    document_set_project(self->document, &project);
}

static gboolean enter_after_pause(void *data) {
    enter_text(data);
    return G_SOURCE_REMOVE;
}

/* A burst of typing is one step of undo. */
static void typed(ProjectNotes *self) {
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add(TYPING_PAUSE_MS, enter_after_pause, self);
}

GtkWidget *project_notes_new(Document *document) {
    ProjectNotes *self = g_object_new(TAUMAX_TYPE_PROJECT_NOTES, NULL);
    self->document = g_object_ref(document);
    document_follow(document, update, self);
    g_signal_connect_object(document, "flush", G_CALLBACK(enter_text), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void project_notes_finalize(GObject *object) {
    ProjectNotes *self = TAUMAX_PROJECT_NOTES(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(project_notes_parent_class)->finalize(object);
}

static void project_notes_class_init(ProjectNotesClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = project_notes_finalize;
    gtk_widget_class_set_template_from_resource(widget, RESOURCE("project-notes.ui"));
    gtk_widget_class_bind_template_child(widget, ProjectNotes, name);
    gtk_widget_class_bind_template_child(widget, ProjectNotes, notes);
    gtk_widget_class_bind_template_callback(widget, typed);
    gtk_widget_class_bind_template_callback(widget, enter_text);
}

static void project_notes_init(ProjectNotes *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
