#include "io/project.h"

#include "io/export.h"
#include "io/export/prefix.h"

Project *project_new(void) {
    return project_copy(&(Project){.params = params_default()});
}

Project *project_copy(const Project *project) {
    Project *copy = g_memdup2(project, sizeof *project);
    copy->name = g_strdup(project->name ? project->name : "");
    copy->notes = g_strdup(project->notes ? project->notes : "");
    return copy;
}

void project_free(Project *project) {
    if (!project)
        return;
    g_free(project->name);
    g_free(project->notes);
    g_free(project);
}

bool project_equal(const Project *a, const Project *b) {
    return params_equal(&a->params, &b->params) && g_str_equal(a->name, b->name) &&
           g_str_equal(a->notes, b->notes) && g_str_equal(a->export_target, b->export_target) &&
           g_str_equal(a->export_prefix, b->export_prefix);
}

const char *project_export_key(const char *key) {
    return g_str_equal(key, "export.target") || g_str_equal(key, "export.prefix")
               ? g_intern_string(key)
               : NULL;
}

bool project_set_export_name(Project *project, const char *key, const char *text, GError **error) {
    bool is_target = g_str_equal(key, "export.target");
    if (is_target ? !export_target_find(text, error) : !prefix_check(text, error))
        return false;
    bool is_default = g_str_equal(text, is_target ? EXPORT_DEFAULT_TARGET : EXPORT_DEFAULT_PREFIX);
    g_strlcpy(is_target ? project->export_target : project->export_prefix, is_default ? "" : text,
              EXPORT_NAME_BYTES);
    return true;
}
