#include "app/log-source.h"

#include "design/thin.h"
#include "io/project.h"

LogSource *log_source_new(const char *path, const char *text, const Params *params) {
    LogSource source = {
        .name = path ? g_filename_display_basename(path) : g_strdup(_("Pasted text")),
        .path = g_strdup(path),
        .text = text ? g_bytes_new(text, strlen(text)) : NULL,
        .params = *params,
        .percent = g_atomic_rc_box_new0(int),
    };
    return g_memdup2(&source, sizeof source);
}

LogSource *log_source_revised(const LogSource *source, const LogChoices *choices,
                              const Params *params) {
    LogSource revised = {
        .name = g_strdup(source->name),
        .choices = *choices,
        .params = *params,
        .percent = g_atomic_rc_box_new0(int),
        .table = source->table ? log_table_ref(source->table) : NULL,
    };
    return g_memdup2(&revised, sizeof revised);
}

typedef struct {
    int *percent;
    int from, to;
} Stage;

static void report(double fraction, void *data) {
    const Stage *stage = data;
    g_atomic_int_set(stage->percent, stage->from + (int)(fraction * (stage->to - stage->from)));
}

void *log_source_read(const void *source, GCancellable *cancellable) {
    const LogSource *asked = source;
    LogSource *read = log_source_revised(asked, &asked->choices, &asked->params);
    g_autoptr(GError) error = NULL;
    Stage stage = {asked->percent, 0, read->table ? 0 : 50};
    LogProgress progress = {report, &stage, cancellable};
    if (!read->table)
        read->table = asked->path ? log_table_load(asked->path, &progress, &error)
                                  : log_table_parse(asked->text, &progress, &error);
    stage = (Stage){asked->percent, stage.to, 100};
    if (read->table)
        read->reading = log_read(read->table, &read->choices, &read->params, &progress, &error);
    if (error)
        read->problem = g_utf8_make_valid(error->message, -1);
    else if (read->reading->recording)
        read->thinned =
            recording_thin(read->reading->recording, PROJECT_LOG_ROWS, -INFINITY, INFINITY);
    return read;
}

void log_source_free(void *source) {
    LogSource *self = source;
    g_free(self->name);
    g_free(self->path);
    g_bytes_unref(self->text);
    g_atomic_rc_box_release(self->percent);
    g_clear_pointer(&self->table, log_table_unref);
    g_clear_pointer(&self->reading, log_reading_free);
    g_clear_pointer(&self->thinned, recording_unref);
    g_free(self->problem);
    g_free(self);
}
