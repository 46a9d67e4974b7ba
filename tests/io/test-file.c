#include "io/file.h"
#include "support/support.h"

#include <fcntl.h>
#include <ftw.h>
#include <glib/gstdio.h>
#include <sys/resource.h>

static void enter_new_folder(char **folder, const void *unused) {
    *folder = g_dir_make_tmp(NULL, NULL);
    g_assert_no_errno(g_chdir(*folder));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    return g_remove(path);
}

static void remove_folder(char **folder, const void *unused) {
    g_assert_no_errno(nftw(*folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS));
    g_free(*folder);
}

static void put(const char *path, const char *text) {
    g_autoptr(GError) error = NULL;
    file_write(path, text, strlen(text), &error);
    g_assert_no_error(error);
}

static void assert_holds(const char *path, const char *text) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = file_read(path, strlen(text), &error);
    g_assert_no_error(error);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), text, strlen(text));
}

static void assert_unreadable(const char *path, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_assert_null(file_read(path, 4, &error));
    assert_contains(error->message, path);
    assert_contains(error->message, cause);
}

static void assert_unwritable(const char *path, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_assert_false(file_write(path, "something", 9, &error));
    assert_contains(error->message, path);
    assert_contains(error->message, cause);
}

static void test_refusals(char **folder, const void *unused) {
    put("long", "12345");
    g_assert_no_errno(symlink("loop", "loop"));
    assert_unreadable("long", "too large");
    assert_unreadable("absent", "No such file");
    assert_unreadable(".", "folder");
    assert_unreadable("/dev/zero", "device");
    assert_unwritable(".", "folder");
    assert_unwritable("absent/a", "folder does not exist");
    assert_unwritable("loop", "symbolic links");
    assert_unwritable("/dev/full", "disk is full");
}

static void test_keeps_permissions_and_links(char **folder, const void *unused) {
    g_assert_no_errno(g_mkdir("links", 0700));
    g_assert_no_errno(symlink("../real", "links/a"));
    put("links/a", "first");
    g_assert_no_errno(g_chmod("real", 0660));
    put("links/a", "second");
    assert_holds("real", "second");
    g_assert_true(g_file_test("links/a", G_FILE_TEST_IS_SYMLINK));
    GStatBuf status;
    g_assert_no_errno(g_stat("real", &status));
    g_assert_cmpint(status.st_mode & 0777, ==, 0660);
}

static void test_failure_keeps_old_file(char **folder, const void *unused) {
    put("a", "old");
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max}));
    bool written = file_write("a", "something", 9, NULL);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));
    g_assert_false(written);

    g_assert_no_errno(g_chmod("a", 0444));
    if (geteuid() != 0)
        assert_unwritable("a", "Permission denied");
    assert_holds("a", "old");
    g_autoptr(GDir) entries = g_dir_open(*folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(entries), ==, "a");
    g_assert_null(g_dir_read_name(entries));
}

static void test_descriptor_is_not_replaced(char **folder, const void *unused) {
    put("log", "one ");
    int fd = open("log", O_WRONLY | O_APPEND | O_CLOEXEC);
    g_autofree char *path = g_strdup_printf("/dev/fd/%d", fd);
    put(path, "two");
    close(fd);
    assert_holds("log", "one two");
}

static void *feed_pipe(void *text) {
    put("pipe", text);
    return NULL;
}

static void test_pipes(char **folder, const void *unused) {
    g_assert_no_errno(mkfifo("pipe", 0600));
    g_autofree char *text = g_strnfill(300000, 'x');
    GThread *writer = g_thread_new(NULL, feed_pipe, text);
    assert_holds("pipe", text);
    g_thread_join(writer);
    assert_unreadable("pipe", "Nothing answers");
}

/* Not G_TEST_OPTION_ISOLATE_DIRS, which leaks in GLib 2.74 and so fails under the sanitizer. */
static void add_test(const char *path, void (*test)(char **, const void *)) {
    g_test_add(path, char *, NULL, enter_new_folder, test, remove_folder);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_test("/file/refusals", test_refusals);
    add_test("/file/keeps-permissions-and-links", test_keeps_permissions_and_links);
    add_test("/file/failure-keeps-old-file", test_failure_keeps_old_file);
    add_test("/file/descriptor-is-not-replaced", test_descriptor_is_not_replaced);
    add_test("/file/pipes", test_pipes);
    return g_test_run();
}
