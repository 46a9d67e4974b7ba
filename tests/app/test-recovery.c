/* This program runs itself as the victim, which is really killed. */
#include "app/draft.h"
#include "app/state.h"
#include "driver.h"
#include "support/scratch.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>
#include <utime.h>

static const double SAVED_KP = 2e-3, EDITED_KP = 3e-3;
static const char *program;
static gboolean dies_while_writing;

/* Stands in for the C library's. Half of the new file is written, and none of it is in place. */
int fsync(int fd) {
    if (g_atomic_int_get(&dies_while_writing) && ftruncate(fd, lseek(fd, 0, SEEK_CUR) / 2) == 0)
        raise(SIGKILL);
    return fdatasync(fd);
}

static void set_kp(MainWindow *window, double kp) {
    Params params = *document_params(main_window_document(window));
    params.controller.kp = kp;
    document_set_params(main_window_document(window), &params);
}

static GtkApplication *application(void) {
    return GTK_APPLICATION(g_application_get_default());
}

/* The first draft's project, or NULL. */
static char *draft_path(void) {
    g_autofree char *state = state_folder(), *drafts = g_build_filename(state, "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(drafts, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(drafts, name, "project.taumax", NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return NULL;
}

static bool has_draft(void) {
    g_autofree char *path = draft_path();
    return path != NULL;
}

static int be_the_victim(const char *moment, const char *path) {
    driver_start();
    MainWindow *window = driver_new_window();
    set_kp(window, SAVED_KP);
    g_assert_true(!path || document_save(main_window_document(window), path, NULL));
    document_begin_drag(main_window_document(window));
    set_kp(window, EDITED_KP);
    driver_wait(has_draft());
    if (g_str_equal(moment, "edit"))
        raise(SIGKILL);
    g_atomic_int_set(&dies_while_writing, true);
    if (g_str_equal(moment, "save"))
        gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    set_kp(window, 2 * EDITED_KP);
    driver_pause(30000);
    return EXIT_FAILURE;
}

static void close_all(void) {
    while (gtk_application_get_windows(application()))
        gtk_window_destroy(gtk_application_get_windows(application())->data);
    drafts_finish();
}

static void crash(const char *moment, const char *path) {
    close_all();
    g_autoptr(GSubprocess) victim =
        g_subprocess_new(0, NULL, program, "--victim", moment, path, NULL);
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==, SIGKILL);
}

static MainWindow *start_again(void) {
    g_application_activate(G_APPLICATION(application()));
    g_assert_cmpuint(g_list_length(gtk_application_get_windows(application())), ==, 1);
    return gtk_application_get_windows(application())->data;
}

static double kp_of(MainWindow *window) {
    return document_params(main_window_document(window))->controller.kp;
}

static double kp_in(const char *path) {
    g_autoptr(Project) project = project_load(path, NULL, NULL);
    return project->params.controller.kp;
}

static char *project_path(void) {
    return g_build_filename(scratch_folder(), "spin\ndle ä.taumax", NULL);
}

static void work_comes_back(const void *moment) {
    g_autofree char *path = project_path();
    crash(moment, path);
    g_assert_cmpfloat(kp_in(path), ==, SAVED_KP);
    MainWindow *window = start_again();
    g_assert_cmpfloat(kp_of(window), ==, EDITED_KP);
    g_assert_cmpstr(document_path(main_window_document(window)), ==, path);
    g_assert_true(document_is_modified(main_window_document(window)));
    assert_contains(driver_label(window, "notice"), "recovered");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    g_assert_cmpfloat(kp_in(path), ==, EDITED_KP);
    drafts_finish();
    g_assert_false(has_draft());
}

static void untitled_work_can_be_undone(void) {
    crash("edit", NULL);
    MainWindow *window = start_again();
    g_assert_cmpfloat(kp_of(window), ==, EDITED_KP);
    g_assert_null(draft_adopt()); /* it has an owner again */
    document_undo(main_window_document(window));
    g_assert_cmpfloat(kp_of(window), ==, params_default().controller.kp);
    drafts_finish();
    g_assert_false(has_draft());
}

static void discarded_work_stays_away(void) {
    MainWindow *window = driver_new_window();
    set_kp(window, EDITED_KP);
    driver_wait(has_draft());
    gtk_window_close(GTK_WINDOW(window));
    g_free(driver_answer(GTK_RESPONSE_NO));
    drafts_finish();
    g_assert_false(has_draft());
}

static void damaged_draft_is_kept(void) {
    crash("edit", NULL);
    g_autofree char *path = draft_path(), *folder = g_path_get_dirname(path);
    g_assert_true(g_file_set_contents(path, "<taumax", -1, NULL));
    start_again();
    g_autofree char *details = driver_answer(GTK_RESPONSE_CLOSE);
    g_autofree char *aside = g_strconcat(folder, ".taumax", NULL);
    assert_contains(details, aside);
    g_assert_cmpint(g_unlink(aside), ==, 0);
}

static void changed_file_gets_a_question(void) {
    g_autofree char *path = project_path();
    crash("edit", path);
    g_autoptr(Project) other = project_new();
    g_assert_true(project_save(other, path, NULL));
    MainWindow *window = start_again();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    g_free(driver_answer(GTK_RESPONSE_CANCEL));
    g_assert_cmpfloat(kp_in(path), ==, other->params.controller.kp);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    g_free(driver_answer(GTK_RESPONSE_NO));
    g_assert_cmpfloat(kp_in(path), ==, EDITED_KP);

    g_assert_cmpint(g_utime(path, NULL), ==, 0);
    g_assert_false(document_file_changed(main_window_document(window)));
}

static void full_disk_is_named(void) {
    MainWindow *window = driver_new_window();
    Document *document = main_window_document(window);
    document_reset(document, document_project(document), "/dev/full");
    set_kp(window, EDITED_KP);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save", NULL);
    g_autofree char *details = driver_answer(GTK_RESPONSE_CLOSE);
    assert_contains(details, "The disk is full");
    g_assert_true(document_is_modified(document));
    close_all();
}

int main(int argc, char **argv) {
    program = argv[0];
    if (argc > 2 && g_str_equal(argv[1], "--victim"))
        return be_the_victim(argv[2], argv[3]);
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_data_func("/recovery/mid-edit", "edit", work_comes_back);
    g_test_add_data_func("/recovery/mid-save", "save", work_comes_back);
    g_test_add_data_func("/recovery/mid-draft", "draft", work_comes_back);
    g_test_add_func("/recovery/untitled", untitled_work_can_be_undone);
    g_test_add_func("/recovery/discarded", discarded_work_stays_away);
    g_test_add_func("/recovery/damaged", damaged_draft_is_kept);
    g_test_add_func("/recovery/changed-on-disk", changed_file_gets_a_question);
    g_test_add_func("/recovery/full-disk", full_disk_is_named);
    return g_test_run();
}
