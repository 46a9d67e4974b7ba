#include "app/draft.h"

#include "app/state.h"
#include "io/file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define PROJECT_FILE "project" PROJECT_EXTENSION
#define ORIGIN_FILE "origin" /* the checksum, a line break, and the path */

enum { MOST_ORIGIN_BYTES = 1 << 16 };

struct Draft {
    char *folder;
    int lock; /* -1 until the folder exists */
};

static char *drafts_folder(void) {
    g_autofree char *state = state_folder();
    return g_build_filename(state, "drafts", NULL);
}

static char *file_of(const Draft *draft, const char *name) {
    return g_build_filename(draft->folder, name, NULL);
}

static Draft *draft_named(const char *name) {
    g_autofree char *drafts = drafts_folder();
    return g_memdup2(&(Draft){g_build_filename(drafts, name, NULL), -1}, sizeof(Draft));
}

static void draft_free(Draft *draft) {
    if (draft->lock >= 0)
        close(draft->lock);
    g_free(draft->folder);
    g_free(draft);
}

Draft *draft_new(void) {
    g_autofree char *name = g_uuid_string_random();
    return draft_named(name);
}

static bool take_lock(Draft *draft) {
    draft->lock = open(draft->folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    return draft->lock >= 0 && flock(draft->lock, LOCK_EX | LOCK_NB) == 0;
}

static void remove_folder(const Draft *draft) {
    g_autoptr(GDir) folder = g_dir_open(draft->folder, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = file_of(draft, name);
        g_unlink(path);
    }
    g_rmdir(draft->folder);
}

Draft *draft_adopt(void) {
    g_autofree char *path = drafts_folder();
    g_autoptr(GDir) drafts = g_dir_open(path, 0, NULL);
    for (const char *name; drafts && (name = g_dir_read_name(drafts));) {
        Draft *draft = draft_named(name);
        g_autofree char *project = file_of(draft, PROJECT_FILE);
        if (g_uuid_string_is_valid(name) && take_lock(draft)) {
            if (g_file_test(project, G_FILE_TEST_EXISTS))
                return draft;
            remove_folder(draft);
        }
        draft_free(draft);
    }
    return NULL;
}

static Origin read_origin(const Draft *draft) {
    g_autofree char *path = file_of(draft, ORIGIN_FILE);
    g_autoptr(GBytes) bytes = file_read(path, MOST_ORIGIN_BYTES, NULL);
    g_autofree char *text =
        bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
    const char *end = text ? strchr(text, '\n') : NULL;
    if (!end || !g_path_is_absolute(end + 1))
        return (Origin){0};
    return (Origin){g_strdup(end + 1), g_strndup(text, (size_t)(end - text))};
}

Project *draft_read(Draft *draft, Origin *origin, GError **error) {
    g_autofree char *path = file_of(draft, PROJECT_FILE);
    g_autoptr(GError) cause = NULL;
    Project *project = project_load(path, NULL, &cause);
    if (project) {
        *origin = read_origin(draft);
        return project;
    }
    g_autofree char *aside = g_strconcat(draft->folder, PROJECT_EXTENSION, NULL);
    g_autofree char *shown = g_filename_display_name(g_rename(path, aside) == 0 ? aside : path);
    fail(error, TAUMAX_ERROR_REFUSED, _("%s\n\nThe draft is kept as “%s”."), cause->message, shown);
    return NULL;
}

typedef struct {
    Draft *draft;
    Project *project; /* NULL to discard the draft */
    char *origin;
    void (*failed)(const char *message);
    GError *error;
} Order;

static void order_free(void *data) {
    Order *order = data;
    project_free(order->project);
    g_free(order->origin);
    g_clear_error(&order->error);
    g_free(order);
}

static gboolean report_failure(void *data) {
    const Order *order = data;
    order->failed(order->error->message);
    return G_SOURCE_REMOVE;
}

/* A folder that cannot be made shows as a file that cannot be written. */
static bool write_files(Order *order) {
    Draft *draft = order->draft;
    if (g_mkdir_with_parents(draft->folder, 0700) == 0 && draft->lock < 0)
        take_lock(draft);
    g_autofree char *origin = file_of(draft, ORIGIN_FILE), *project = file_of(draft, PROJECT_FILE);
    return file_write(origin, order->origin, strlen(order->origin), &order->error) &&
           project_save(order->project, project, &order->error);
}

static void carry_out(void *data, void *unused) {
    Order *order = data;
    if (!order->project) {
        remove_folder(order->draft);
        draft_free(order->draft);
    } else if (!write_files(order)) {
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, report_failure, order, order_free);
        return;
    }
    order_free(order);
}

static GThreadPool *writer; /* one thread, so that a draft is never written after it is discarded */

static void give_order(Order order) {
    if (!writer)
        writer = g_thread_pool_new(carry_out, NULL, 1, false, NULL);
    g_thread_pool_push(writer, g_memdup2(&order, sizeof order), NULL);
}

void draft_write(Draft *draft, const Project *project, const Origin *origin,
                 void (*failed)(const char *message)) {
    char *text = g_strconcat(origin->checksum ? origin->checksum : "", "\n", origin->path, NULL);
    give_order((Order){draft, project_copy(project), text, failed, NULL});
}

void draft_discard(Draft *draft) {
    give_order((Order){.draft = draft});
}

void drafts_finish(void) {
    if (writer)
        g_thread_pool_free(g_steal_pointer(&writer), false, true);
}
