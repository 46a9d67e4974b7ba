#include "app/state.h"

#include "io/file.h"

enum { MOST_BYTES = 1 << 16 };

char *state_folder(void) {
    return g_build_filename(g_get_user_state_dir(), "taumax", NULL);
}

static char *state_path(void) {
    g_autofree char *folder = state_folder();
    return g_build_filename(folder, "state.ini", NULL);
}

GKeyFile *state_load(void) {
    g_autofree char *path = state_path();
    g_autoptr(GBytes) bytes = file_read(path, MOST_BYTES, NULL);
    GKeyFile *state = g_key_file_new();
    if (bytes)
        g_key_file_load_from_bytes(state, bytes, G_KEY_FILE_NONE, NULL);
    return state;
}

void state_save(GKeyFile *state) {
    g_autofree char *folder = state_folder(), *path = state_path();
    size_t length = 0;
    g_autofree char *text = g_key_file_to_data(state, &length, NULL);
    g_mkdir_with_parents(folder, 0700);
    file_write(path, text, length, NULL);
}
