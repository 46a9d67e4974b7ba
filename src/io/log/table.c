/* The survey: one pass over the text that learns what each column is like. */
#include "io/file.h"
#include "io/log/roles.h"
#include "io/log/rows.h"
#include "io/log/source.h"

enum { MOST_OTHER_LINES = 10000 }; /* titles and comments */

static void table_clear(void *data) {
    LogTable *table = data;
    for (size_t i = 0; i < table->column_count; i++)
        g_free(table->columns[i].name);
    g_free(table->columns);
    g_bytes_unref(table->source->text);
    g_free(table->source->facts);
    g_free(table->source);
}

LogTable *log_table_ref(LogTable *table) {
    return g_atomic_rc_box_acquire(table);
}

void log_table_unref(LogTable *table) {
    g_atomic_rc_box_release_full(table, table_clear);
}

static bool refuse_length(GError **error) {
    return refuse(error, _("The log has too many rows. The limit is %d million."),
                  LOG_MOST_ROWS / 1000000);
}

/* Much faster than the survey, which counts exactly. */
static bool check_length(Span text, GError **error) {
    size_t count = 0;
    Lines lines = {text, 0};
    for (Span line; count <= LOG_MOST_ROWS + MOST_OTHER_LINES && lines_next(&lines, &line);)
        count += span_length(line) > 0;
    return count <= LOG_MOST_ROWS + MOST_OTHER_LINES || refuse_length(error);
}

static void copy_text(char copy[static 32], const char *text) {
    g_strlcpy(copy, text, 32);
    const char *valid_end = NULL;
    g_utf8_validate(copy, -1, &valid_end);
    copy[valid_end - copy] = '\0';
}

static void copy_span(char copy[static 32], Span span) {
    g_autofree char *text = span_to_text(span);
    copy_text(copy, text);
}

/* Ends `name` before its last brackets, and returns what they held; or NULL. */
static const char *cut_brackets(char *name) {
    size_t length = strlen(name);
    const char *closers = ")]}", *closer = length ? strchr(closers, name[length - 1]) : NULL;
    char *opener = closer ? strrchr(name, "([{"[closer - closers]) : NULL;
    if (!opener)
        return NULL;
    *opener = name[length - 1] = '\0';
    return g_strstrip(opener + 1);
}

static void name_column(LogTable *table, size_t index) {
    const Layout *layout = &table->source->layout;
    LogColumn *column = &table->columns[index];
    ColumnFacts *facts = &table->source->facts[index];
    if (index == layout->width) {
        column->name = g_strdup("timestamp");
        return;
    }
    g_autofree char *name = span_to_text(layout->names[index]);
    g_autofree char *below = span_to_text(layout->units[index]);
    column->name = *name ? g_strdup(name) : g_strdup_printf("%zu", index + 1);
    const char *unit = cut_brackets(name), *unit_below = cut_brackets(below);
    if (!unit)
        unit = unit_below ? unit_below : below;
    if (*unit)
        copy_text(column->unit, unit);
    else
        copy_span(column->unit, facts->unit);
    facts->words = words_in(name);
    /* A unit tells a speed by itself, but "W" is no ω. */
    if (strlen(column->unit) > 2)
        facts->words |= words_in(column->unit) & (WORD_SPEED | WORD_SETPOINT | WORD_ELECTRICAL);
}

typedef struct {
    double last;
    size_t unit_lead; /* Boyer and Moore's majority vote */
} Tally;

static void note_cell(LogColumn *column, ColumnFacts *facts, Tally *tally, Span span) {
    Cell cell = cell_read(span, 0);
    if (!cell_has_value(&cell))
        return;
    if (column->count++ == 0)
        column->min = column->max = tally->last = cell.value;
    column->min = MIN(column->min, cell.value);
    column->max = MAX(column->max, cell.value);
    facts->rises += cell.value > tally->last;
    facts->falls += cell.value < tally->last;
    tally->last = cell.value;
    facts->clocks += cell.kind == CELL_CLOCK;
    facts->points += cell.proves == '.';
    facts->commas += cell.proves == ',';
    facts->plain_hundreds += !cell.proves && !cell.doubts && fabs(cell.value) >= 100;
    if (cell.doubts && !facts->doubtful.start)
        facts->doubtful = span;
    if (tally->unit_lead == 0)
        facts->unit = cell.unit;
    if (span_equal(facts->unit, cell.unit))
        tally->unit_lead++;
    else
        tally->unit_lead--;
}

static bool survey(LogTable *table, const LogProgress *progress, GError **error) {
    g_autofree Rows *rows = rows_new(&table->source->layout, progress);
    g_autofree Tally *tallies = g_new0(Tally, table->column_count);
    while (rows_next(rows)) {
        if (rows->kind != ROW_WHOLE)
            continue;
        for (size_t i = 0; i < table->column_count; i++) {
            note_cell(&table->columns[i], &table->source->facts[i], &tallies[i], rows->cells[i]);
            if (table->row_count < LOG_PREVIEW_ROWS)
                copy_span(table->columns[i].preview[table->row_count], rows->cells[i]);
        }
        if (++table->row_count > LOG_MOST_ROWS)
            return refuse_length(error);
    }
    table->preview_count = MIN(table->row_count, LOG_PREVIEW_ROWS);
    return progress_check(progress, error);
}

LogTable *log_table_parse(GBytes *bytes, const LogProgress *progress, GError **error) {
    if (g_bytes_get_size(bytes) > LOG_MOST_BYTES) {
        fail(error, TAUMAX_ERROR_REFUSED, _("The log is too large. The limit is %d MiB."),
             LOG_MOST_BYTES >> 20);
        return NULL;
    }
    g_autoptr(LogTable) table = g_atomic_rc_box_new0(LogTable);
    struct LogSurvey *source = table->source = g_new0(struct LogSurvey, 1);
    source->text = log_decode(bytes, error);
    if (!source->text)
        return NULL;
    size_t length = 0;
    const char *data = g_bytes_get_data(source->text, &length);
    if (length == 0) {
        fail(error, TAUMAX_ERROR_REFUSED, _("The log is empty."));
        return NULL;
    }
    Span text = {data, data + length};
    if (!check_length(text, error) || !layout_find(text, &source->layout, error))
        return NULL;
    table->column_count = source->layout.width + source->layout.stamped;
    table->columns = g_new0(LogColumn, table->column_count);
    source->facts = g_new0(ColumnFacts, table->column_count);
    if (!survey(table, progress, error))
        return NULL;
    for (size_t i = 0; i < table->column_count; i++)
        name_column(table, i);
    Roles roles = roles_recognise(table, NULL);
    memcpy(table->guess, roles.column, sizeof table->guess);
    return g_steal_pointer(&table);
}

static bool watch(const GString *so_far, const void *progress, GError **error) {
    return progress_check(progress, error) &&
           (so_far->len < 4096 || log_check_is_text(so_far->str, so_far->len, error));
}

LogTable *log_table_load(const char *path, const LogProgress *progress, GError **error) {
    g_autoptr(GBytes) bytes = file_read_watched(path, LOG_MOST_BYTES, watch, progress, error);
    return bytes ? log_table_parse(bytes, progress, error) : NULL;
}
