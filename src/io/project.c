#include "io/project.h"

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
