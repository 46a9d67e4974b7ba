#include "io/file.h"
#include "support/scratch.h"
#include "support/support.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/resource.h>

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

static void test_refusals(void) {
    g_assert_no_errno(g_chdir(scratch_folder()));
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

static void test_keeps_permissions_and_links(void) {
    g_assert_no_errno(g_chdir(scratch_folder()));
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

static void test_failure_keeps_old_file(void) {
    g_assert_no_errno(g_chdir(scratch_folder()));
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
    g_autoptr(GDir) entries = g_dir_open(".", 0, NULL);
    g_assert_cmpstr(g_dir_read_name(entries), ==, "a");
    g_assert_null(g_dir_read_name(entries));
}

static void test_descriptor_is_not_replaced(void) {
    g_assert_no_errno(g_chdir(scratch_folder()));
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

static void test_pipes(void) {
    g_assert_no_errno(g_chdir(scratch_folder()));
    g_assert_no_errno(mkfifo("pipe", 0600));
    g_autofree char *text = g_strnfill(300000, 'x');
    GThread *writer = g_thread_new(NULL, feed_pipe, text);
    assert_holds("pipe", text);
    g_thread_join(writer);
    assert_unreadable("pipe", "Nothing answers");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/file/refusals", test_refusals);
    g_test_add_func("/file/keeps-permissions-and-links", test_keeps_permissions_and_links);
    g_test_add_func("/file/failure-keeps-old-file", test_failure_keeps_old_file);
    g_test_add_func("/file/descriptor-is-not-replaced", test_descriptor_is_not_replaced);
    g_test_add_func("/file/pipes", test_pipes);
    return g_test_run();
}
