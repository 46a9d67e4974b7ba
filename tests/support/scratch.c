#include "scratch.h"

#include <ftw.h>
#include <glib.h>
#include <stdio.h>

enum { OPEN_FOLDERS = 8 };

static char *folder;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    return remove(path);
}

static void remove_folder(void *unused) {
    g_assert_cmpint(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), ==, 0);
    g_clear_pointer(&folder, g_free);
}

const char *scratch_folder(void) {
    if (!folder) {
        folder = g_dir_make_tmp("taumax-test-XXXXXX", NULL);
        g_assert_nonnull(folder);
        g_test_queue_destroy(remove_folder, NULL);
    }
    return folder;
}

char *scratch_read(const char *name) {
    g_autofree char *path = g_build_filename(scratch_folder(), name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : NULL;
}

void scratch_write(const char *name, const char *text) {
    g_autofree char *path = g_build_filename(scratch_folder(), name, NULL);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}
