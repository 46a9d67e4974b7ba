#include "app/recent.h"

#include "base/excerpt.h"

#define PROJECT_TYPE "application/x-taumax"

enum { MOST_SHOWN = 10 };

void recent_add(const char *path) {
    static char type[] = PROJECT_TYPE, name[] = "Taumax", command[] = "taumax %u";
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    gtk_recent_manager_add_full(
        gtk_recent_manager_get_default(), uri,
        &(GtkRecentData){.mime_type = type, .app_name = name, .app_exec = command});
}

static int newest_first(const void *a, const void *b) {
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

/* "spindle.taumax — motors", where an underscore must not make a mnemonic. */
static char *label_of(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *place = g_filename_display_basename(folder);
    GString *label = g_string_new(excerpt(name).text);
    g_string_append_printf(label, " — %s", excerpt(place).text);
    g_string_replace(label, "_", "__", 0);
    return g_string_free(label, false);
}

static void fill_menu(GtkMenuButton *button, void *unused) {
    g_autoptr(GMenu) menu = g_menu_new();
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
    int count = 0;
    for (GList *item = items; item && count < MOST_SHOWN; item = item->next) {
        const char *uri = gtk_recent_info_get_uri(item->data);
        g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
        if (!g_str_equal(gtk_recent_info_get_mime_type(item->data), PROJECT_TYPE) || !path ||
            !g_file_test(path, G_FILE_TEST_IS_REGULAR))
            continue;
        g_autofree char *label = label_of(path);
        g_autoptr(GMenuItem) entry = g_menu_item_new(label, NULL);
        g_menu_item_set_action_and_target(entry, "win.open-recent", "s", uri);
        g_menu_append_item(menu, entry);
        count++;
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    if (count == 0)
        g_menu_append(menu, _("No Recent Projects"), "win.none");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void recent_attach_menu(GtkMenuButton *button) {
    gtk_menu_button_set_create_popup_func(button, fill_menu, NULL, NULL);
}
