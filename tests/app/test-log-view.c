#include "app/log-view.h"
#include "driver.h"
#include "support/scratch.h"
#include "support/support.h"

/* 6 V give 240 rad/s, with a time constant of 20 ms and a delay of 10 ms. */
static char *step_log(const char *header, bool timed, double noise) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    GString *text = g_string_new(header);
    for (int ms = 0; ms < 300; ms++) {
        if (timed)
            g_string_append_printf(text, "%d,", ms);
        double speed = -240 * expm1(-fmax(ms - 60, 0) / 20.0) + noise * g_rand_double(rand);
        g_string_append_printf(text, "%d,%ld\n", ms < 50 ? 0 : 6, lround(speed));
    }
    return g_string_free(text, false);
}

#define HEADER "time (ms),voltage (V),speed (rad/s)\n"

static const Project *project_of(MainWindow *window) {
    return document_project(main_window_document(window));
}

static MainWindow *window_with_pasted(const char *text) {
    MainWindow *window = driver_new_window();
    driver_show_view(window, "log");
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    driver_click(driver_find(window, "paste-log"), 0.5, 0.5);
    return window;
}

static void wait_for_fit(MainWindow *window, const char *quality) {
    driver_wait(g_str_equal(driver_label(window, "fit-quality"), quality) &&
                gtk_widget_get_sensitive(driver_find(window, "apply-fit")));
    driver_pause(100);
}

static void opened_log_is_applied_and_undone(void) {
    g_autofree char *text = step_log(HEADER, true, 0);
    g_autofree char *path = g_build_filename(scratch_folder(), "<step>.csv", NULL);
    scratch_write("<step>.csv", text);
    MainWindow *window = driver_new_window();
    driver_input(window, "key ctrl+l");
    driver_choose_file(path);
    wait_for_fit(window, "Good fit");
    g_assert_cmpstr(driver_label(window, "log-size"), ==, "300 rows");
    GtkWidget *views = driver_find(window, "views");
    g_assert_cmpint(gtk_widget_get_height(views), <=,
                    gtk_widget_get_height(gtk_widget_get_parent(views)));

    driver_click(driver_find(window, "apply-fit"), 0.5, 0.5);
    assert_close(project_of(window)->params.motor.ke_v_s_rad, 0.025, 0.01, 0);
    driver_input(window, "key ctrl+z");
    Params defaults = params_default();
    g_assert_true(params_equal(&project_of(window)->params, &defaults));
    g_assert_cmpstr(project_of(window)->log.name, ==, "<step>.csv");
}

static void question_is_answered_in_place(void) {
    g_autofree char *text = step_log("voltage (V),speed (rad/s)\n", false, 0);
    MainWindow *window = window_with_pasted(text);
    driver_wait(strstr(driver_label(window, "log-question"), "period"));
    g_assert_null(project_of(window)->log.recording);
    driver_input(window, "type -- '1 kHz\r'");
    wait_for_fit(window, "Good fit");
    assert_close(project_of(window)->log.recording->time_s[10], 0.01, 1e-12, 0);

    /* A period that is typed and left must not stand beside a fit of the old one. */
    gtk_widget_grab_focus(driver_find(window, "period"));
    driver_input(window, "type -- '2 ms\t'");
    driver_wait(project_of(window)->log.recording->time_s[10] > 0.019);
}

static void range_is_picked_on_the_plot(void) {
    g_autofree char *text = step_log(HEADER, true, 0);
    MainWindow *window = window_with_pasted(text);
    wait_for_fit(window, "Good fit");
    driver_drag(driver_find(driver_find(window, "log-view"), "log"), 0.18, 0.6, 0.5);
    const KeptLog *log = &project_of(window)->log;
    assert_close(log->from_s, 0.025, 0, 0.024);
    assert_close(log->to_s, 0.17, 0, 0.03);
    wait_for_fit(window, "Good fit");
}

static void correction_is_undone(void) {
    g_autofree char *text = step_log(HEADER, true, 0);
    MainWindow *window = window_with_pasted(text);
    wait_for_fit(window, "Good fit");
    GtkDropDown *unit = driver_find(window, "speed-unit");
    unsigned as_read = gtk_drop_down_get_selected(unit);
    gtk_drop_down_set_selected(unit, 1);
    driver_wait(g_str_equal(project_of(window)->log.recording->speed_unit, "rpm"));
    document_undo(main_window_document(window));
    driver_wait(gtk_drop_down_get_selected(unit) == as_read);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(unit)));
    document_redo(main_window_document(window));
    driver_wait(gtk_drop_down_get_selected(unit) == 1);
}

static void candidates_stay_in_their_box(void) {
    MainWindow *window =
        window_with_pasted("t_ms,pwm,rpm left,rpm right\n0,0,0,0\n1,1,1,2\n2,1,2,3\n");
    GtkWidget *box = driver_find(window, "log-candidates");
    driver_wait(gtk_widget_get_last_child(box) && gtk_widget_get_height(box) > 0);
    graphene_rect_t last;
    g_assert_true(gtk_widget_compute_bounds(gtk_widget_get_last_child(box), box, &last));
    g_assert_cmpfloat(last.origin.y + last.size.height, <=, gtk_widget_get_height(box));
}

static void zoom_is_in_time_alone(void) {
    g_autofree char *text = step_log(HEADER, true, 0);
    MainWindow *window = window_with_pasted(text);
    wait_for_fit(window, "Good fit");
    PlotView *plot = driver_find_type(driver_find(window, "log-view"), TAUMAX_TYPE_PLOT_VIEW);
    PanelView before = plot_view_view(plot)->panels[1];
    driver_move(plot, 0.3, 0.45);
    driver_input(plot, "click 4");
    driver_wait(plot_view_is_moved(plot));
    const PanelView *after = &plot_view_view(plot)->panels[1];
    g_assert_cmpfloat(after->x.max, <, before.x.max);
    g_assert_cmpfloat(after->y.max, ==, before.y.max);
}

static void poor_fit_asks_first(void) {
    g_autofree char *text = step_log(HEADER, true, 200);
    MainWindow *window = window_with_pasted(text);
    wait_for_fit(window, "Poor fit");
    driver_click(driver_find(window, "apply-fit"), 0.5, 0.5);
    g_autofree char *details = driver_answer(GTK_RESPONSE_CANCEL);
    assert_contains(details, "poor");
    Params defaults = params_default();
    g_assert_true(params_equal(&project_of(window)->params, &defaults));
}

static void closed_loop_lies_over_the_step(void) {
    g_autofree char *text = step_log("time_ms,setpoint_rpm,actual_rpm\n", true, 0);
    MainWindow *window = driver_new_window();
    unsigned alone = driver_figure(window, "step")->panels[0].series->len;
    log_view_open_text(TAUMAX_LOG_VIEW(main_window_show_view(window, "log")), text);
    driver_wait(g_str_equal(driver_label(window, "fit-quality"), "A closed loop"));
    driver_show_view(window, "response");
    driver_wait(driver_figure(window, "step")->panels[0].series->len == alone + 1);
}

static void refusal_keeps_the_log(void) {
    g_autofree char *text = step_log(HEADER, true, 0);
    MainWindow *window = window_with_pasted(text);
    wait_for_fit(window, "Good fit");
    log_view_open_text(driver_find(window, "log-view"), "No numbers here.");
    driver_wait(gtk_widget_get_visible(driver_find(window, "log-failure")));
    g_assert_cmpuint(project_of(window)->log.recording->count, ==, 300);
}

static void long_log_can_be_cancelled(void) {
    g_autoptr(GString) text = g_string_new(HEADER);
    for (int row = 0; row < 4000000; row++)
        g_string_append(text, row % 2 ? "1,6,2\n" : "2,0,3\n");
    MainWindow *window = driver_new_window();
    log_view_open_text(TAUMAX_LOG_VIEW(main_window_show_view(window, "log")), text->str);
    driver_wait(gtk_widget_get_visible(driver_find(window, "log-loading")));
    g_signal_emit_by_name(driver_find(window, "cancel-log"), "clicked");
    driver_pause(200);
    g_assert_false(gtk_widget_get_visible(driver_find(window, "log-loading")));
    g_assert_null(project_of(window)->log.recording);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    driver_start();
    g_test_add_func("/log-view/apply", opened_log_is_applied_and_undone);
    g_test_add_func("/log-view/question", question_is_answered_in_place);
    g_test_add_func("/log-view/range", range_is_picked_on_the_plot);
    g_test_add_func("/log-view/correction", correction_is_undone);
    g_test_add_func("/log-view/candidates", candidates_stay_in_their_box);
    g_test_add_func("/log-view/zoom", zoom_is_in_time_alone);
    g_test_add_func("/log-view/poor", poor_fit_asks_first);
    g_test_add_func("/log-view/closed-loop", closed_loop_lies_over_the_step);
    g_test_add_func("/log-view/refusal", refusal_keeps_the_log);
    g_test_add_func("/log-view/cancel", long_log_can_be_cancelled);
    return g_test_run();
}
