#include "app/dialogs.h"

static GtkDialog *new_message(GtkWidget *owner, GtkMessageType type, const char *heading,
                              const char *details) {
    g_autofree char *valid_details = g_utf8_make_valid(details, -1);
    return g_object_new(GTK_TYPE_MESSAGE_DIALOG, "transient-for", widget_window(owner), "modal",
                        true, "destroy-with-parent", true, "message-type", type, "text", heading,
                        "secondary-text", valid_details, NULL);
}

void show_error(GtkWidget *owner, const char *heading, const char *details) {
    GtkDialog *dialog = new_message(owner, GTK_MESSAGE_ERROR, heading, details);
    gtk_dialog_add_button(dialog, _("_Close"), GTK_RESPONSE_CLOSE);
    g_signal_connect(dialog, "response", G_CALLBACK(gtk_window_destroy), NULL);
    widget_mend_button_names(GTK_WIDGET(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
}

typedef struct {
    GtkWidget *owner;
    void (*answered)(void *owner, bool accepted);
    bool (*use)(void *owner, const char *path, GError **error);
    const char *failure;
    char *extension, *path;
} Pending;

static Pending *pending_new(Pending fields) {
    g_object_ref(fields.owner);
    return g_memdup2(&fields, sizeof fields);
}

static void pending_free(void *data, GClosure *closure) {
    Pending *pending = data;
    g_object_unref(pending->owner);
    g_free(pending->extension);
    g_free(pending->path);
    g_free(pending);
}

static void use_path(const Pending *pending) {
    g_autoptr(GError) error = NULL;
    if (!pending->use(pending->owner, pending->path, &error))
        show_error(pending->owner, pending->failure, error->message);
}

static void pass_on_answer(GtkWindow *dialog, int response, Pending *pending) {
    gtk_widget_set_visible(GTK_WIDGET(dialog), false);
    if (pending->answered && (response == GTK_RESPONSE_YES || response == GTK_RESPONSE_NO))
        pending->answered(pending->owner, response == GTK_RESPONSE_YES);
    else if (response == GTK_RESPONSE_YES)
        use_path(pending);
    gtk_window_destroy(dialog);
}

static void present_question(const Question *question, Pending *pending) {
    GtkDialog *dialog =
        new_message(pending->owner, GTK_MESSAGE_QUESTION, question->heading, question->details);
    gtk_dialog_add_button(dialog, _("_Cancel"), GTK_RESPONSE_CANCEL);
    if (question->decline)
        gtk_widget_add_css_class(gtk_dialog_add_button(dialog, question->decline, GTK_RESPONSE_NO),
                                 "destructive-action");
    gtk_widget_add_css_class(gtk_dialog_add_button(dialog, question->accept, GTK_RESPONSE_YES),
                             "suggested-action");
    gtk_dialog_set_default_response(dialog, GTK_RESPONSE_YES);
    g_signal_connect_data(dialog, "response", G_CALLBACK(pass_on_answer), pending, pending_free, 0);
    widget_mend_button_names(GTK_WIDGET(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
}

void ask(GtkWidget *owner, const Question *question, void (*answered)(void *owner, bool accepted)) {
    present_question(question, pending_new((Pending){.owner = owner, .answered = answered}));
}

/* The chooser has asked about the name as typed, not about the one with the extension added. */
static void use_with_extension(const Pending *pending) {
    Pending *named = pending_new((Pending){
        .owner = pending->owner,
        .use = pending->use,
        .failure = pending->failure,
        .path = g_strconcat(pending->path, pending->extension, NULL),
    });
    if (!g_file_test(named->path, G_FILE_TEST_EXISTS)) {
        use_path(named);
        pending_free(named, NULL);
        return;
    }
    g_autofree char *name = g_filename_display_basename(named->path);
    g_autofree char *heading = g_strdup_printf(_("Replace “%s”?"), name);
    present_question(&(Question){heading, _("A file of that name exists."), _("_Replace"), NULL},
                     named);
}

static bool lacks_extension(const Pending *pending) {
    g_autofree char *name = g_path_get_basename(pending->path);
    /* In a sandbox, only the very name that was chosen may be written. */
    return pending->extension && !strchr(name, '.') &&
           !g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);
}

static void pass_on_file(GtkFileChooser *chooser, int response, Pending *pending) {
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    pending->path = file ? g_file_get_path(file) : NULL;
    if (file && !pending->path)
        show_error(pending->owner, pending->failure, _("Only local files can be used."));
    else if (file && lacks_extension(pending))
        use_with_extension(pending);
    else if (file)
        use_path(pending);
    g_object_unref(chooser);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *extension) {
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_autofree char *pattern = g_strconcat("*", extension, NULL);
    gtk_file_filter_set_name(filter, name);
    gtk_file_filter_add_pattern(filter, pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

void choose_file(GtkWidget *owner, const FileRequest *request,
                 bool (*use)(void *owner, const char *path, GError **error)) {
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        request->title, widget_window(owner),
        request->save_as ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    if (request->extension) {
        add_filter(chooser, request->kind, request->extension);
        add_filter(chooser, _("All files"), "");
    }
    if (request->near) {
        g_autoptr(GFile) near = g_file_new_for_path(request->near);
        g_autoptr(GFile) folder = g_file_get_parent(near);
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (request->save_as) {
        g_autofree char *name = g_strconcat(request->save_as, request->extension, NULL);
        gtk_file_chooser_set_current_name(chooser, g_strdelimit(name, "/", '-'));
    }
    Pending *pending = pending_new((Pending){
        .owner = owner,
        .use = use,
        .failure = request->failure,
        .extension = request->save_as ? g_strdup(request->extension) : NULL,
    });
    g_signal_connect_data(dialog, "response", G_CALLBACK(pass_on_file), pending, pending_free, 0);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), true);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
