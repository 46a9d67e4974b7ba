#include "app/recovery.h"

#include "app/dialogs.h"
#include "app/draft.h"

enum { DRAFT_PERIOD_MS = 400 };

typedef struct {
    Document *document;
    Draft *draft; /* NULL while there is no unsaved work */
    unsigned timer;
} Watch;

static void warn_once(const char *message) {
    static bool warned;
    GtkWindow *window =
        gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
    if (warned || !TAUMAX_IS_WINDOW(window))
        return;
    warned = true;
    g_autofree char *notice =
        g_strdup_printf(_("Unsaved work would not survive a crash. %s"), message);
    main_window_show_notice(TAUMAX_WINDOW(window), notice);
}

static gboolean write_draft(void *data) {
    Watch *watch = data;
    watch->timer = 0;
    if (!watch->draft)
        watch->draft = draft_new();
    draft_write(watch->draft, document_project(watch->document), document_origin(watch->document),
                warn_once);
    return G_SOURCE_REMOVE;
}

static void drop_draft(Watch *watch) {
    g_clear_handle_id(&watch->timer, g_source_remove);
    g_clear_pointer(&watch->draft, draft_discard);
}

static void follow(Watch *watch) {
    if (!document_is_modified(watch->document))
        drop_draft(watch);
    else if (!watch->timer)
        watch->timer = g_timeout_add(DRAFT_PERIOD_MS, write_draft, watch);
}

static void stop_watching(GtkApplication *application, GtkWindow *window, MainWindow *watched) {
    if (window != GTK_WINDOW(watched))
        return;
    g_autofree Watch *watch = g_object_steal_data(G_OBJECT(window), "watch");
    g_signal_handlers_disconnect_by_data(watch->document, watch);
    drop_draft(watch);
}

void recovery_watch(MainWindow *window) {
    Watch *watch = g_memdup2(&(Watch){.document = main_window_document(window)}, sizeof *watch);
    g_object_set_data(G_OBJECT(window), "watch", watch);
    g_signal_connect_swapped(watch->document, "changed", G_CALLBACK(follow), watch);
    g_signal_connect_object(gtk_window_get_application(GTK_WINDOW(window)), "window-removed",
                            G_CALLBACK(stop_watching), window, 0);
}

/* The work is one step of undo away from what its file holds. */
static void show_recovered(MainWindow *window, Draft *draft, const Project *work,
                           const Origin *origin) {
    Document *document = main_window_document(window);
    g_autoptr(Project) saved = origin->path ? project_load(origin->path, NULL, NULL) : NULL;
    if (!saved)
        saved = project_new();
    document_reset(document, saved, origin->path);
    if (!project_equal(saved, work)) {
        document_recover(document, work, origin->checksum);
        main_window_show_notice(window,
                                _("Unsaved work was recovered. Save it, or undo to drop it."));
    }
    Watch *watch = g_object_get_data(G_OBJECT(window), "watch");
    watch->draft = draft;
    follow(watch);
}

bool recovery_restore(GtkApplication *application) {
    g_autoptr(GPtrArray) drafts = g_ptr_array_new();
    for (Draft *draft; (draft = draft_adopt());)
        g_ptr_array_add(drafts, draft);
    for (size_t i = 0; i < drafts->len; i++) {
        Origin origin = {0};
        g_autoptr(GError) error = NULL;
        g_autoptr(Project) work = draft_read(drafts->pdata[i], &origin, &error);
        MainWindow *window = main_window_new(application);
        if (work)
            show_recovered(window, drafts->pdata[i], work, &origin);
        gtk_window_present(GTK_WINDOW(window));
        if (!work) {
            draft_discard(drafts->pdata[i]);
            show_error(GTK_WIDGET(window), _("Unsaved work could not be recovered"),
                       error->message);
        }
        g_free(origin.path);
        g_free(origin.checksum);
    }
    return drafts->len > 0;
}
