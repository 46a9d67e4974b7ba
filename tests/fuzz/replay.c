/* Runs a fuzz target over its seeds, and over each with its end cut off, so that it cannot rot. */
#include "fuzz.h"

static void replay_folder(const void *folder) {
    g_autoptr(GDir) seeds = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(seeds);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(seeds)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL), *data = NULL;
        size_t size = 0;
        g_assert_true(g_file_get_contents(path, &data, &size, NULL));
        for (size_t cut = 0; cut <= size; cut += 1 + size / 200)
            LLVMFuzzerTestOneInput((const uint8_t *)data, size - cut);
    }
    g_assert_cmpint(count, >, 0);
}

/* Usage: fuzz-NAME SEED_FOLDER */
int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);
    g_test_add_data_func("/fuzz/seeds", argv[1], replay_folder);
    return g_test_run();
}
