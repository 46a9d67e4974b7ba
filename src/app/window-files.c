#include "app/window-files.h"

#include "app/dialogs.h"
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

    if (warnings->len > 0) {
        g_ptr_array_set_size(warnings, (int)MIN(warnings->len, 10));
        g_ptr_array_add(warnings, NULL);
        g_autofree char *details = g_strjoinv("\n", (char **)warnings->pdata);
        show_error(GTK_WIDGET(window), _("Part of the file was not understood"), details);
    }
    return true;
}

void window_open_file(MainWindow *window, GFile *file) {
    g_autoptr(GError) error = NULL;
    const char *path = g_file_peek_path(file);
    if (!path)
        show_error(GTK_WIDGET(window), OPEN_FAILURE, _("Only local files can be used."));
    else if (!open_path(window, path, &error))
        show_error(GTK_WIDGET(window), OPEN_FAILURE, error->message);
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
    return document_save(main_window_document(window), path, error);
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

static void save(MainWindow *window, Saver saver) {
    const char *path = document_path(main_window_document(window));
    g_autoptr(GError) error = NULL;
    if (!path)
        save_under_new_name(window, saver);
    else if (!saver(window, path, &error))
        show_error(GTK_WIDGET(window), SAVE_FAILURE, error->message);
}

void window_save(MainWindow *window) {
    save(window, save_to);
}

void window_save_as(MainWindow *window) {
    save_under_new_name(window, save_to);
}

static void close_after_answer(void *window, bool save_first) {
    if (save_first)
        save(window, save_to_and_close);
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
