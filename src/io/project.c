#include "io/project.h"

#include "design/thin.h"
#include "io/export.h"
#include "io/export/prefix.h"

#include <string.h>

Project *project_new(void) {
    return project_copy(&(Project){.params = params_default()});
}

Project *project_copy(const Project *project) {
    Project *copy = g_memdup2(project, sizeof *project);
    copy->name = g_strdup(project->name ? project->name : "");
    copy->notes = g_strdup(project->notes ? project->notes : "");
    if (copy->log.recording)
        recording_ref(copy->log.recording);
    return copy;
}

void project_free(Project *project) {
    if (!project)
        return;
    g_free(project->name);
    g_free(project->notes);
    g_clear_pointer(&project->log.recording, recording_unref);
    g_free(project);
}

static bool same_column(const double *a, const double *b, size_t count) {
    return a && b ? memcmp(a, b, count * sizeof *a) == 0 : a == b;
}

static bool same_scale(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static bool same_rows(const Recording *a, const Recording *b) {
    return a->count == b->count && a->driven_by == b->driven_by &&
           same_scale(a->input_scale, b->input_scale) &&
           same_scale(a->speed_scale_rad_s, b->speed_scale_rad_s) &&
           g_str_equal(a->input_unit, b->input_unit) && g_str_equal(a->speed_unit, b->speed_unit) &&
           same_column(a->time_s, b->time_s, a->count) &&
           same_column(a->speed, b->speed, a->count) && same_column(a->input, b->input, a->count) &&
           same_column(a->setpoint, b->setpoint, a->count);
}

static bool same_log(const KeptLog *a, const KeptLog *b) {
    if (!a->recording || !b->recording)
        return a->recording == b->recording;
    return a->from_s == b->from_s && a->to_s == b->to_s && g_str_equal(a->name, b->name) &&
           (a->recording == b->recording || same_rows(a->recording, b->recording));
}

bool project_equal(const Project *a, const Project *b) {
    return params_equal(&a->params, &b->params) && g_str_equal(a->name, b->name) &&
           g_str_equal(a->notes, b->notes) && g_str_equal(a->export_target, b->export_target) &&
           g_str_equal(a->export_prefix, b->export_prefix) && same_log(&a->log, &b->log);
}

/* Leaves whole characters that XML can hold, so that the text reads back as it was written. */
static void make_printable(char *text) {
    const char *end = NULL;
    g_utf8_validate(text, -1, &end);
    text[end - text] = '\0';
    for (char *c = text; *c; c = g_utf8_next_char(c))
        if (!g_unichar_isprint(g_utf8_get_char(c)))
            memset(c, '?', g_utf8_next_char(c) - c);
}

void project_set_log(Project *project, Recording *recording, const char *name, double from_s,
                     double to_s) {
    KeptLog log = {.from_s = isfinite(from_s) ? from_s : -INFINITY,
                   .to_s = isfinite(to_s) ? to_s : INFINITY};
    if (recording) {
        log.recording = recording_thin(recording, PROJECT_LOG_ROWS, log.from_s, log.to_s);
        g_autofree char *base = g_filename_display_basename(name);
        g_strlcpy(log.name, *name ? base : "", sizeof log.name);
        make_printable(log.name);
    }
    g_clear_pointer(&project->log.recording, recording_unref);
    project->log = log;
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
