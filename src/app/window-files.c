#include "app/window-files.h"

#include "app/dialogs.h"
#include "app/log-view.h"
#include "app/recent.h"
#include "base/excerpt.h"

#define OPEN_FAILURE _("The project could not be opened")
#define SAVE_FAILURE _("The project could not be saved")

static MainWindow *window_showing(GtkApplication *application, const char *path) {
    for (GList *item = gtk_application_get_windows(application); item; item = item->next)
        if (TAUMAX_IS_WINDOW(item->data) &&
            g_strcmp0(document_path(main_window_document(item->data)), path) == 0)
            return item->data;
    return NULL;
}

static bool is_untouched(MainWindow *window) {
    Document *document = main_window_document(window);
    document_flush(document);
    return !document_path(document) && !document_is_modified(document);
}

static bool open_path(void *from, const char *path, GError **error) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Project) project = project_load(path, warnings, error);
    if (!project)
        return false;

    GtkApplication *application = gtk_window_get_application(from);
    MainWindow *window = window_showing(application, path);
    if (!window)
        window = is_untouched(from) ? from : main_window_new(application);
    document_flush(main_window_document(window));
    if (!document_is_modified(main_window_document(window)))
        document_reset(main_window_document(window), project, path);
    gtk_window_present(GTK_WINDOW(window));
    recent_add(path);

    if (warnings->len > 0) {
        g_ptr_array_set_size(warnings, (int)MIN(warnings->len, 10));
        g_ptr_array_add(warnings, NULL);
        g_autofree char *details = g_strjoinv("\n", (char **)warnings->pdata);
        show_error(GTK_WIDGET(window), _("Part of the file was not understood"), details);
    }
    return true;
}

/* By its name, or else by not being XML. */
static bool is_log(const char *path) {
    if (g_str_has_suffix(path, PROJECT_EXTENSION) || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    char start[256];
    gssize length =
        stream ? g_input_stream_read(G_INPUT_STREAM(stream), start, sizeof start, NULL, NULL) : 0;
    for (gssize i = 0; i < length; i++)
        if (g_ascii_isgraph(start[i]))
            return start[i] != '<';
    return false;
}

void window_open_file(MainWindow *window, GFile *file) {
    g_autoptr(GError) error = NULL;
    const char *path = g_file_peek_path(file);
    if (!path)
        show_error(GTK_WIDGET(window), OPEN_FAILURE, _("Only local files can be used."));
    else if (is_log(path))
        log_view_open_file(TAUMAX_LOG_VIEW(main_window_show_view(window, "log")), file);
    else if (!open_path(window, path, &error))
        show_error(GTK_WIDGET(window), OPEN_FAILURE, error->message);
}

static gboolean open_dropped(MainWindow *window, const GValue *value) {
    g_autoptr(GSList) files = gdk_file_list_get_files(g_value_get_boxed(value));
    for (GSList *item = files; item; item = item->next)
        window_open_file(window, item->data);
    return true;
}

static void open_recent(MainWindow *window, GVariant *uri) {
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    window_open_file(window, file);
}

void window_files_add(MainWindow *window) {
    action_add(window, "open-recent", G_VARIANT_TYPE_STRING, G_CALLBACK(open_recent));

    /* Ahead of the entries, which would take a file's name as text. */
    GtkDropTarget *drops = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drops), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(drops, "drop", G_CALLBACK(open_dropped), window);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(drops));
}

static FileRequest project_request(MainWindow *window, const char *title, const char *failure) {
    return (FileRequest){.title = title,
                         .kind = _("Taumax projects"),
                         .extension = PROJECT_EXTENSION,
                         .near = document_path(main_window_document(window)),
                         .failure = failure};
}

void window_open(MainWindow *window) {
    FileRequest request = project_request(window, _("Open Project"), OPEN_FAILURE);
    choose_file(GTK_WIDGET(window), &request, open_path);
}

typedef bool (*Saver)(void *window, const char *path, GError **error);

static bool save_to(void *window, const char *path, GError **error) {
    if (!document_save(main_window_document(window), path, error))
        return false;
    recent_add(path);
    return true;
}

static bool save_to_and_close(void *window, const char *path, GError **error) {
    if (!save_to(window, path, error))
        return false;
    gtk_window_destroy(window);
    return true;
}

static void save_under_new_name(MainWindow *window, Saver saver) {
    document_flush(main_window_document(window));
    g_autofree char *name = document_title(main_window_document(window));
    FileRequest request = project_request(window, _("Save Project"), SAVE_FAILURE);
    request.save_as = name;
    choose_file(GTK_WIDGET(window), &request, saver);
}

/* `elsewhere` is the safe answer to a file that has changed. */
static void save_over(MainWindow *window, Saver saver, bool elsewhere) {
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_strdup(document_path(main_window_document(window)));
    if (elsewhere || !path)
        save_under_new_name(window, saver);
    else if (!saver(window, path, &error))
        show_error(GTK_WIDGET(window), SAVE_FAILURE, error->message);
}

static void save_and_stay(void *window, bool elsewhere) {
    save_over(window, save_to, elsewhere);
}

static void save_and_close(void *window, bool elsewhere) {
    save_over(window, save_to_and_close, elsewhere);
}

static void save(MainWindow *window, void (*proceed)(void *window, bool elsewhere)) {
    Document *document = main_window_document(window);
    if (!document_file_changed(document)) {
        proceed(window, false);
        return;
    }
    g_autofree char *name = g_filename_display_basename(document_path(document));
    g_autofree char *heading = g_strdup_printf(_("“%s” has changed on disk"), excerpt(name).text);
    ask(GTK_WIDGET(window),
        &(Question){heading,
                    _("Another program has written it. Overwriting it loses those changes."),
                    _("Save _As…"), _("_Overwrite")},
        proceed);
}

void window_save(MainWindow *window) {
    save(window, save_and_stay);
}

void window_save_as(MainWindow *window) {
    save_under_new_name(window, save_to);
}

static void close_after_answer(void *window, bool save_first) {
    if (save_first)
        save(window, save_and_close);
    else
        gtk_window_destroy(window);
}

bool window_may_close(MainWindow *window) {
    Document *document = main_window_document(window);
    document_flush(document);
    if (!document_is_modified(document))
        return true;
    g_autofree char *name = document_title(document);
    g_autofree char *heading = g_strdup_printf(_("Save the changes to “%s”?"), excerpt(name).text);
    ask(GTK_WIDGET(window),
        &(Question){heading, _("They are lost if you close without saving."), _("_Save"),
                    _("_Discard")},
        close_after_answer);
    return false;
}
