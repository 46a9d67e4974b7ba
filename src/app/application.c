#include "app/application.h"

#include "app/appearance.h"
#include "app/draft.h"
#include "app/recovery.h"
#include "app/window-actions.h"
#include "app/window-files.h"
#include "ui/resources.h"

static void new_window(GtkApplication *application) {
    gtk_window_present(GTK_WINDOW(main_window_new(application)));
}

static void activate(GtkApplication *application) {
    if (!recovery_restore(application))
        new_window(application);
}

static void open_files(GtkApplication *application, GFile **files, int count) {
    recovery_restore(application);
    if (!gtk_application_get_active_window(application))
        new_window(application);
    for (int i = 0; i < count; i++)
        window_open_file(TAUMAX_WINDOW(gtk_application_get_active_window(application)), files[i]);
}

/* Each window asks about its own unsaved work. */
static void close_all(GtkApplication *application) {
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (GList *item = windows; item; item = item->next)
        gtk_window_close(item->data);
}

static void add_command(GtkApplication *application, const char *name, const char *key,
                        void (*run)(GtkApplication *application)) {
    g_autofree char *full_name = g_strconcat("app.", name, NULL);
    action_add(application, name, NULL, G_CALLBACK(run));
    gtk_application_set_accels_for_action(application, full_name, (const char *[]){key, NULL});
}

static void start_up(GtkApplication *application) {
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, RESOURCE("style.css"));
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    appearance_start(application);
    add_command(application, "new", "<Control>n", new_window);
    add_command(application, "quit", "<Control>q", close_all);
    window_actions_set_shortcuts(application);
}

static int handle_options(GApplication *application, GVariantDict *options) {
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("taumax %s\n", APP_VERSION);
    return EXIT_SUCCESS;
}

GtkApplication *application_new(void) {
    gtk_disable_setlocale(); /* base_init() has set it */
    ui_register_resource();
    g_set_application_name("Taumax");

    GtkApplication *application = gtk_application_new(APP_ID, G_APPLICATION_HANDLES_OPEN);
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[PROJECT…]"));
    g_application_add_main_option(G_APPLICATION(application), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Show the version"), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(handle_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    g_signal_connect(application, "shutdown", G_CALLBACK(drafts_finish), NULL);
    g_signal_connect(application, "open", G_CALLBACK(open_files), NULL);
    return application;
}
