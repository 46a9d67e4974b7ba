#include "app/window-actions.h"

#include "app/about.h"
#include "app/export-dialog.h"
#include "app/log-view.h"
#include "app/plot-card.h"
#include "app/tune-view.h"
#include "app/views.h"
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

static GtkWidget *first_card(GtkWidget *widget) {
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *card = TAUMAX_IS_PLOT_CARD(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !card;
         child = gtk_widget_get_next_sibling(child))
        card = first_card(child);
    return card;
}

static void show_help(MainWindow *window) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    GtkWidget *card = focus ? gtk_widget_get_ancestor(focus, TAUMAX_TYPE_PLOT_CARD) : NULL;
    if (!card)
        card = first_card(main_window_show_view(window, NULL));
    if (card)
        plot_card_show_help(TAUMAX_PLOT_CARD(card));
}

static void show_view(MainWindow *window, GVariant *name) {
    main_window_show_view(window, g_variant_get_string(name, NULL));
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
    {"help", show_help, {"F1"}, NULL},
    {"shortcuts", shortcuts_show, {"<Control>question"}, NULL},
    {"about", about_show, {NULL}, NULL},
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
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        action_add(window, commands[i].name, NULL, G_CALLBACK(commands[i].run));
    action_add(window, "view", G_VARIANT_TYPE_STRING, G_CALLBACK(show_view));
    document_follow(main_window_document(window), set_enabled, window);
}

void window_actions_set_shortcuts(GtkApplication *application) {
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *name = g_strconcat("win.", commands[i].name, NULL);
        gtk_application_set_accels_for_action(application, name, commands[i].keys);
    }
    for (size_t i = 0; view_name(i); i++) {
        g_autofree char *name = g_strconcat("win.view::", view_name(i), NULL);
        g_autofree char *key = g_strdup_printf("<Alt>%zu", i + 1);
        gtk_application_set_accels_for_action(application, name, (const char *[]){key, NULL});
    }
}
