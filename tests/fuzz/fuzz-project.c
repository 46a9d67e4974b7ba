/* What is accepted is a valid project, which saves and loads again unchanged. */
#include "fuzz.h"
#include "io/project.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(Project) project = project_parse((const char *)data, size, warnings, &error);
    if (!project) {
        assert_explained(error);
        return 0;
    }
    g_assert_true(params_check(&project->params, NULL));
    g_autofree char *xml = project_to_xml(project);
    g_autoptr(Project) again = project_parse(xml, strlen(xml), NULL, NULL);
    g_assert_true(again && project_equal(project, again));
    return 0;
}
