#include "app/window-actions.h"

#include "app/export-dialog.h"
#include "app/log-view.h"
#include "app/tune-view.h"
#include "app/window-files.h"

static void undo(MainWindow *window) {
    document_undo(main_window_document(window));
}

static void redo(MainWindow *window) {
    document_redo(main_window_document(window));
}

static void close_window(MainWindow *window) {
    gtk_window_close(GTK_WINDOW(window));
}

static void export_firmware(MainWindow *window) {
    export_dialog_show(GTK_WINDOW(window), main_window_document(window));
}

static void tune(MainWindow *window) {
    tune_view_tune(TAUMAX_TUNE_VIEW(main_window_show_view(window, "tune")));
}

static void open_log(MainWindow *window) {
    log_view_choose_file(TAUMAX_LOG_VIEW(main_window_show_view(window, "log")));
}

static void toggle_pin(MainWindow *window) {
    Document *document = main_window_document(window);
    document_set_pinned(document, !document_pinned(document));
}

static void toggle_presentation(MainWindow *window) {
    main_window_set_presenting(window, !main_window_is_presenting(window));
}

static const struct {
    const char *name;
    void (*run)(MainWindow *window);
    const char *keys[3];
    bool (*enabled)(Document *document); /* NULL for always */
} commands[] = {
    {"open", window_open, {"<Control>o"}, NULL},
    {"open-log", open_log, {"<Control>l"}, NULL},
    {"save", window_save, {"<Control>s"}, NULL},
    {"save-as", window_save_as, {"<Control><Shift>s"}, NULL},
    {"export", export_firmware, {"<Control>e"}, NULL},
    {"undo", undo, {"<Control>z"}, document_can_undo},
    {"redo", redo, {"<Control><Shift>z", "<Control>y"}, document_can_redo},
    {"tune", tune, {"<Control>t"}, NULL},
    {"pin", toggle_pin, {"<Control>p"}, NULL},
    {"present", toggle_presentation, {"F5", "F11"}, NULL},
    {"close", close_window, {"<Control>w"}, NULL},
};

static void set_enabled(MainWindow *window) {
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        GAction *action = g_action_map_lookup_action(G_ACTION_MAP(window), commands[i].name);
        if (action && commands[i].enabled)
            g_simple_action_set_enabled(G_SIMPLE_ACTION(action),
                                        commands[i].enabled(main_window_document(window)));
    }
}

void window_actions_add(MainWindow *window) {
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);
        g_signal_connect_swapped(action, "activate", G_CALLBACK(commands[i].run), window);
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    }
    document_follow(main_window_document(window), set_enabled, window);
}

void window_actions_set_shortcuts(GtkApplication *application) {
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *name = g_strconcat("win.", commands[i].name, NULL);
        gtk_application_set_accels_for_action(application, name, commands[i].keys);
    }
}
