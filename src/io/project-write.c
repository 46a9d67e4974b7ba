#include "io/project.h"

#include "base/number.h"
#include "io/export.h"
#include "io/file.h"
#include "io/project-log.h"
#include "io/xml.h"

#include <string.h>

static void append_value(GString *xml, const Param *param, const Params *params) {
    const char *name = strchr(param->key, '.') + 1, *unit = units_si_name(param->quantity);
    double value = param_get(param, params);
    g_string_append_printf(xml, "    <%s", name);
    if (*unit)
        g_string_append_printf(xml, " unit=\"%s\"", unit);
    g_string_append_printf(
        xml, ">%s</%s>\n",
        param->choices ? param->choices[(int)value].name : number_exact(value).text, name);
}

static void append_export_names(GString *xml, const Project *project) {
    xml_append_text(xml, 2, "target", export_target_name(project));
    xml_append_text(xml, 2, "prefix", export_prefix(project));
}

/* The table keeps the keys of a group together. */
static void append_params(GString *xml, const Project *project) {
    const Param *end = param_table + param_count;
    for (const Param *param = param_table; param < end;) {
        const char *key = param->key;
        int length = (int)strcspn(key, ".");
        g_string_append_printf(xml, "  <%.*s>\n", length, key);
        if (g_str_has_prefix(key, "export."))
            append_export_names(xml, project);
        for (; param < end && strncmp(param->key, key, length + 1) == 0; param++)
            append_value(xml, param, &project->params);
        g_string_append_printf(xml, "  </%.*s>\n", length, key);
    }
}

char *project_to_xml(const Project *project) {
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(xml, "<taumax version=\"%d\">\n", PROJECT_FORMAT_VERSION);
    xml_append_text(xml, 1, "name", project->name);
    if (*project->notes)
        xml_append_text(xml, 1, "notes", project->notes);
    append_params(xml, project);
    if (project->log.recording)
        project_log_write(xml, &project->log);
    g_string_append(xml, "</taumax>\n");
    return g_string_free(xml, false);
}

bool project_save(const Project *project, const char *path, GError **error) {
    g_autofree char *xml = project_to_xml(project);
    size_t length = strlen(xml);
    /* Never replace a file with one that would not open again. */
    g_autoptr(Project) reread = project_parse(xml, length, NULL, error);
    if (!reread) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, _("Cannot write “%s”: "), name);
        return false;
    }
    return file_write(path, xml, length, error);
}
