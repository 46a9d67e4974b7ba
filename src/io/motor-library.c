#include "io/motor-library.h"

#include "base/excerpt.h"
#include "io/project.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

enum { LONGEST_NAME = 60, LONGEST_STEM = 40 };

char *motor_library_folder(void) {
    return g_build_filename(g_get_user_data_dir(), "taumax", "motors", NULL);
}

/* One line of bounded length. */
static char *tidy_name(const char *name) {
    g_autofree char *valid = g_strstrip(g_strdelimit(g_utf8_make_valid(name, -1), "\t\r\n", ' '));
    return g_strchomp(g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), LONGEST_NAME)));
}

static char *name_of(const Project *project, const char *path) {
    g_autofree char *name = tidy_name(project->name), *file = g_filename_display_basename(path);
    if (*name)
        return g_steal_pointer(&name);
    file[strlen(file) - strlen(PROJECT_EXTENSION)] = '\0';
    return tidy_name(file);
}

static bool add_saved(GPtrArray *motors, const char *path, GPtrArray *warnings, GError **error) {
    g_autoptr(Project) project = project_load(path, warnings, error);
    if (!project)
        return false;
    g_autofree char *name = name_of(project, path), *shown = g_filename_display_name(path);
    if (motors_lookup(motors, name))
        return refuse(error, _("“%s” repeats the name “%s”."), shown, name);
    NamedMotor motor = {.name = g_strdup(name),
                        .label = g_strdup(name),
                        .source = g_strdup(_("Saved in My Motors")),
                        .path = g_strdup(path),
                        .params = project->params,
                        .has_voltage = true};
    g_ptr_array_add(motors, g_memdup2(&motor, sizeof motor));
    return true;
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static GPtrArray *list_files(GPtrArray *warnings) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *folder = motor_library_folder();
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, &error);
    if (!listing && !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        g_ptr_array_add(warnings, g_strdup(error->message));
    for (const char *file; listing && (file = g_dir_read_name(listing));)
        if (file[0] != '.' && g_str_has_suffix(file, PROJECT_EXTENSION))
            g_ptr_array_add(paths, g_build_filename(folder, file, NULL));
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

GPtrArray *motor_library_load(GPtrArray *warnings) {
    GPtrArray *motors = motors_built_in();
    g_autoptr(GPtrArray) paths = list_files(warnings);
    for (unsigned i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        if (!add_saved(motors, paths->pdata[i], warnings, &error))
            g_ptr_array_add(warnings,
                            g_strdup_printf(_("A saved motor was skipped. %s"), error->message));
    }
    return motors;
}

static GPtrArray *load_quietly(void) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    return motor_library_load(warnings);
}

/* A file that is there may be a damaged motor, which its owner can still repair. */
static char *unused_path(const char *folder, const char *name) {
    g_autofree char *ascii = g_str_to_ascii(name, "C");
    g_autofree char *stem = g_ascii_strdown(ascii, MIN((gssize)strlen(ascii), LONGEST_STEM));
    g_strcanon(stem, G_CSET_a_2_z G_CSET_DIGITS, '-');
    char *path = g_strdup_printf("%s/%s" PROJECT_EXTENSION, folder, stem);
    GStatBuf status;
    for (int number = 2; g_lstat(path, &status) == 0; number++) {
        g_free(path);
        path = g_strdup_printf("%s/%s-%d" PROJECT_EXTENSION, folder, stem, number);
    }
    return path;
}

static bool refuse_path(const char *sentence, const char *path, GError **error) {
    const char *cause = g_strerror(errno);
    g_autofree char *shown = g_filename_display_name(path);
    return refuse(error, "%s %s: %s.", sentence, shown, cause);
}

bool motor_library_save(const char *name, const Params *params, GError **error) {
    if (g_utf8_strlen(name, -1) > LONGEST_NAME)
        return refuse(error, _("A motor’s name may have %d characters at most."), LONGEST_NAME);
    g_autoptr(Project) project = project_new();
    g_free(project->name);
    project->name = tidy_name(name);
    if (!*project->name)
        return refuse(error, _("Give the motor a name."));
    g_autoptr(GPtrArray) motors = load_quietly();
    const NamedMotor *old = motors_lookup(motors, project->name);
    if (old && !old->path)
        return refuse(error, _("“%s” is a built-in motor. Choose another name."), old->label);

    g_autofree char *folder = motor_library_folder();
    if (g_mkdir_with_parents(folder, 0700) != 0)
        return refuse_path(_("The folder cannot be made."), folder, error);
    motor_apply(&(NamedMotor){.params = *params, .has_voltage = true}, &project->params);
    g_autofree char *path = old ? g_strdup(old->path) : unused_path(folder, project->name);
    return project_save(project, path, error);
}

bool motor_library_remove(const char *name, GError **error) {
    g_autoptr(GPtrArray) motors = load_quietly();
    const NamedMotor *motor = motors_lookup(motors, name);
    if (!motor || !motor->path)
        return refuse(error, _("No saved motor is called “%s”."), excerpt(name).text);
    return g_unlink(motor->path) == 0 ||
           refuse_path(_("The file cannot be removed."), motor->path, error);
}
