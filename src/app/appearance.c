/* GTK does not follow the system's colour scheme by itself. The settings portal gives it on any
 * desktop and in a sandbox. GNOME's own setting is there sooner, before the first frame. */
#include "app/appearance.h"

#include "app/state.h"

#define PORTAL_NAME "org.freedesktop.portal.Desktop"
#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define PORTAL_SETTINGS "org.freedesktop.portal.Settings"
#define PORTAL_GROUP "org.freedesktop.appearance"
#define GNOME_SCHEMA "org.gnome.desktop.interface"
#define SCHEME_KEY "color-scheme"

enum { PORTAL_PREFERS_DARK = 1 };

static GSimpleAction *choice; /* "system", "light" or "dark" */
static bool system_is_dark;

static void apply(void) {
    GtkSettings *settings = gtk_settings_get_default();
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(choice));
    const char *chosen = g_variant_get_string(state, NULL);
    bool follows = g_str_equal(chosen, "system");
    gboolean dark = follows ? system_is_dark : g_str_equal(chosen, "dark"), was_dark = false;
    g_object_get(settings, "gtk-application-prefer-dark-theme", &was_dark, NULL);
    if (dark == was_dark) /* setting it would load the whole theme again */
        return;
    if (follows && !dark) /* GTK's own settings may still ask for dark */
        gtk_settings_reset_property(settings, "gtk-application-prefer-dark-theme");
    else
        g_object_set(settings, "gtk-application-prefer-dark-theme", dark, NULL);
}

static void choose(GSimpleAction *action, GVariant *value) {
    g_simple_action_set_state(action, value);
    g_autoptr(GKeyFile) state = state_load();
    g_key_file_set_string(state, "window", "appearance", g_variant_get_string(value, NULL));
    state_save(state);
    apply();
}

static void take_gnome_scheme(GSettings *settings) {
    g_autofree char *scheme = g_settings_get_string(settings, SCHEME_KEY);
    system_is_dark = g_str_equal(scheme, "prefer-dark");
    apply();
}

static void follow_gnome(GtkApplication *application) {
    GSettingsSchemaSource *source = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, GNOME_SCHEMA, true) : NULL;
    if (!schema || !g_settings_schema_has_key(schema, SCHEME_KEY))
        return;
    GSettings *settings = g_settings_new(GNOME_SCHEMA);
    g_object_set_data_full(G_OBJECT(application), GNOME_SCHEMA, settings, g_object_unref);
    g_signal_connect(settings, "changed::" SCHEME_KEY, G_CALLBACK(take_gnome_scheme), NULL);
    take_gnome_scheme(settings);
}

/* The scheme is the last member, inside one variant or two. */
static void take_portal_scheme(GVariant *message) {
    g_autoptr(GVariant) value = g_variant_ref(message);
    while (g_variant_is_container(value) && g_variant_n_children(value) > 0) {
        g_autoptr(GVariant) outer = value;
        value = g_variant_get_child_value(outer, g_variant_n_children(outer) - 1);
    }
    if (g_variant_is_of_type(value, G_VARIANT_TYPE_UINT32)) {
        system_is_dark = g_variant_get_uint32(value) == PORTAL_PREFERS_DARK;
        apply();
    }
}

static void portal_answered(GObject *bus, GAsyncResult *result, void *unused) {
    g_autoptr(GVariant) answer =
        g_dbus_connection_call_finish(G_DBUS_CONNECTION(bus), result, NULL);
    if (answer)
        take_portal_scheme(answer);
}

static void portal_changed(GDBusConnection *bus, const char *sender, const char *path,
                           const char *interface, const char *signal, GVariant *change,
                           void *unused) {
    const char *key = "";
    if (g_variant_is_of_type(change, G_VARIANT_TYPE("(ssv)")))
        g_variant_get_child(change, 1, "&s", &key);
    if (g_str_equal(key, SCHEME_KEY))
        take_portal_scheme(change);
}

static void follow_portal(GDBusConnection *bus) {
    g_dbus_connection_signal_subscribe(bus, PORTAL_NAME, PORTAL_SETTINGS, "SettingChanged",
                                       PORTAL_PATH, PORTAL_GROUP, G_DBUS_SIGNAL_FLAGS_NONE,
                                       portal_changed, NULL, NULL);
    g_dbus_connection_call(bus, PORTAL_NAME, PORTAL_PATH, PORTAL_SETTINGS, "Read",
                           g_variant_new("(ss)", PORTAL_GROUP, SCHEME_KEY), NULL,
                           G_DBUS_CALL_FLAGS_NONE, -1, NULL, portal_answered, NULL);
}

void appearance_start(GtkApplication *application) {
    g_autoptr(GKeyFile) state = state_load();
    g_autofree char *saved = g_key_file_get_string(state, "window", "appearance", NULL);
    bool fixed = g_strcmp0(saved, "light") == 0 || g_strcmp0(saved, "dark") == 0;
    choice = g_simple_action_new_stateful("appearance", G_VARIANT_TYPE_STRING,
                                          g_variant_new_string(fixed ? saved : "system"));
    g_signal_connect(choice, "change-state", G_CALLBACK(choose), NULL);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(choice));
    follow_gnome(application);
    apply();
    GDBusConnection *bus = g_application_get_dbus_connection(G_APPLICATION(application));
    if (bus)
        follow_portal(bus);
}
