/* From a surveyed log to the rows of its chosen columns. */
#include "io/log/reader.h"
#include "io/log/roles.h"
#include "io/log/rows.h"

enum { FEWEST_ROWS = 3 };

/* The columns that hold numbers and have no role yet, by name where that is unique. */
static char **free_columns(const Reader *reader) {
    const LogTable *table = reader->table;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (size_t i = 0; i < table->column_count; i++) {
        const LogColumn *column = &table->columns[i];
        bool taken = false, unique = true;
        for (int role = 0; role < LOG_SETPOINT; role++)
            taken |= reader->reading->column[role] == (int)i;
        for (size_t k = 0; k < table->column_count; k++)
            unique &= k == i || !g_str_equal(table->columns[k].name, column->name);
        g_autofree char *number = g_strdup_printf("%zu", i + 1);
        if (!taken && column->count > 0)
            g_strv_builder_add(names,
                               unique && !g_ascii_isdigit(*column->name) ? column->name : number);
    }
    return g_strv_builder_end(names);
}

static bool ask_for_column(Reader *reader, LogRole role, GError **error) {
    static const char *const questions[] = {
        N_("Which column is the time?"), N_("Which column is the drive input?"),
        N_("Which column is the speed?"), N_("Which column is the set-point?")};
    char **candidates = free_columns(reader);
    if (candidates[0])
        return reader_ask(reader, (LogAsk)role, candidates, "%s", _(questions[role]));
    g_strfreev(candidates);
    return refuse(error, "%s",
                  role == LOG_INPUT ? _("The log has no column left for the drive input.")
                                    : _("The log has no column left for the speed."));
}

static bool find_chosen(const Reader *reader, int *chosen, GError **error) {
    const LogTable *table = reader->table;
    for (int role = 0; role < LOG_ROLE_COUNT; role++) {
        const char *wanted = reader->choices->column[role];
        chosen[role] =
            role == LOG_TIME && reader->choices->period_s > 0 ? LOG_NO_COLUMN : ROLE_OPEN;
        if (!wanted || chosen[role] == LOG_NO_COLUMN)
            continue;
        if (!roles_find_column(table, wanted, &chosen[role], error))
            return false;
        if (chosen[role] == LOG_NO_COLUMN)
            continue;
        const LogColumn *column = &table->columns[chosen[role]];
        if (column->count == 0)
            return refuse(error, _("The column “%s” holds no numbers."), column->name);
        for (int other = 0; other < role; other++)
            if (chosen[other] == chosen[role])
                return refuse(error, _("The column “%s” is chosen twice."), column->name);
    }
    return true;
}

static bool settle_columns(Reader *reader, GError **error) {
    int chosen[LOG_ROLE_COUNT];
    if (!find_chosen(reader, chosen, error))
        return false;
    Roles roles = roles_recognise(reader->table, chosen);
    const int *column = memcpy(reader->reading->column, roles.column, sizeof roles.column);
    bool has_input = column[LOG_INPUT] != LOG_NO_COLUMN;
    if (roles.tied[LOG_TIME])
        return ask_for_column(reader, LOG_TIME, error);
    if (column[LOG_SPEED] == LOG_NO_COLUMN)
        return ask_for_column(reader, LOG_SPEED, error);
    if (roles.tied[LOG_SETPOINT] && !has_input)
        return ask_for_column(reader, LOG_SETPOINT, error);
    if (!has_input && chosen[LOG_INPUT] == ROLE_OPEN &&
        (roles.tied[LOG_INPUT] || column[LOG_SETPOINT] == LOG_NO_COLUMN))
        return ask_for_column(reader, LOG_INPUT, error);
    if (column[LOG_TIME] == LOG_NO_COLUMN && !(reader->choices->period_s > 0))
        return reader_ask(reader, LOG_ASK_PERIOD, g_new0(char *, 1),
                          _("No column is known to be the time. What is the period, the time from "
                            "one row to the next?"));
    for (int role = 0; role < LOG_SETPOINT; role++)
        if (roles.by_shape[role])
            sentence_add(reader->notes,
                         role == LOG_TIME
                             ? _("Column “%s” looks like the time, and is used as such.")
                         : role == LOG_INPUT
                             ? _("Column “%s” looks like the drive input, and is used as such.")
                             : _("Column “%s” looks like the speed, and is used as such."),
                         reader->table->columns[column[role]].name);
    return true;
}

static char commoner_mark(size_t points, size_t commas) {
    return points > commas ? '.' : commas > points ? ',' : 0;
}

/* A column's own numbers decide, and then the other columns'. */
static bool settle_decimal(Reader *reader, LogRole role) {
    const struct LogSurvey *source = reader->table->source;
    const ColumnFacts *facts = &source->facts[reader->reading->column[role]];
    size_t points = 0, commas = 0;
    for (size_t i = 0; i < reader->table->column_count; i++) {
        points += source->facts[i].points;
        commas += source->facts[i].commas;
    }
    char mark = commoner_mark(facts->points, facts->commas);
    if (!mark)
        mark = reader->choices->decimal;
    if (!mark)
        mark = commoner_mark(points, commas);
    reader->decimal[role] = mark;
    if (mark || !facts->doubtful.start)
        return true;
    /* Points are the rule, unless semicolons or a step from 999 to 1.000 speak against them. */
    if (cell_read(facts->doubtful, 0).doubts == '.' && source->layout.separator != ';' &&
        facts->plain_hundreds == 0)
        return true;
    g_autofree char *cell = span_to_text(facts->doubtful);
    return reader_ask(reader, LOG_ASK_DECIMAL, g_strsplit(". ,", " ", 0),
                      _("“%s” may have three decimals, or be in the thousands. Which is the log’s "
                        "decimal mark?"),
                      cell);
}

/* Fills `row`, whose empty cells keep their values where `held` says so. Returns the reason to drop
 * it, or LOG_DROP_COUNT. */
static LogDrop read_row(const Reader *reader, const Rows *rows, const bool *held, double *row) {
    if (rows->kind != ROW_WHOLE)
        return rows->kind == ROW_MESSAGE ? LOG_DROP_TEXT : LOG_DROP_BROKEN;
    int garbled = 0, empty = 0, good = 0;
    for (int role = 0; role < LOG_ROLE_COUNT; role++) {
        int column = reader->reading->column[role];
        if (column == LOG_NO_COLUMN)
            continue;
        Cell cell = cell_read(rows->cells[column], reader->decimal[role]);
        const ColumnFacts *facts = &reader->table->source->facts[column];
        bool is_clock = column_is_clock(reader->table, column);
        if (cell.kind == CELL_EMPTY) {
            empty += !held[role] || isnan(row[role]);
        } else if (cell.kind != (is_clock ? CELL_CLOCK : CELL_NUMBER) ||
                   (span_length(cell.unit) && !span_equal(cell.unit, facts->unit))) {
            garbled++;
        } else {
            row[role] = cell.value;
            good++;
        }
    }
    if (garbled)
        return good ? LOG_DROP_BROKEN : LOG_DROP_TEXT;
    return empty ? LOG_DROP_EMPTY : LOG_DROP_COUNT;
}

static void collect(Reader *reader, const LogProgress *progress) {
    const LogTable *table = reader->table;
    const int *column = reader->reading->column;
    bool held[LOG_ROLE_COUNT] = {0};
    for (int role = 0; role < LOG_ROLE_COUNT; role++) {
        if (column[role] == LOG_NO_COLUMN && role != LOG_TIME)
            continue;
        reader->values[role] = g_new(double, table->row_count + 1);
        held[role] = (role == LOG_INPUT || role == LOG_SETPOINT) &&
                     3 * table->columns[column[role]].count < 2 * table->row_count;
        if (held[role])
            sentence_add(reader->notes,
                         _("“%s” is often empty, so each value holds until the next."),
                         table->columns[column[role]].name);
    }
    reader->lines = g_new(guint32, table->row_count + 1);

    g_autofree Rows *rows = rows_new(&table->source->layout, progress);
    double row[LOG_ROLE_COUNT] = {NAN, NAN, NAN, NAN}, ticks = 0;
    while (rows_next(rows)) {
        LogDrop drop = read_row(reader, rows, held, row);
        /* With no clock, a sample that is lost still took its period. */
        if (column[LOG_TIME] == LOG_NO_COLUMN && drop != LOG_DROP_TEXT)
            row[LOG_TIME] = ticks++;
        if (drop == LOG_DROP_COUNT) {
            for (int role = 0; role < LOG_ROLE_COUNT; role++)
                if (reader->values[role])
                    reader->values[role][reader->count] = row[role];
            reader->lines[reader->count++] = (guint32)rows->line;
        } else if (drop != LOG_DROP_TEXT || reader->count > 0) {
            reader_drop(reader, drop, rows->line);
        }
    }
}

static bool read_rows(Reader *reader, const LogProgress *progress, GError **error) {
    if (!settle_columns(reader, error))
        return false;
    for (LogRole role = 0; role < LOG_ROLE_COUNT; role++)
        if (reader->reading->column[role] != LOG_NO_COLUMN && !settle_decimal(reader, role))
            return false;
    collect(reader, progress);
    if (!progress_check(progress, error))
        return false;
    reader_order_times(reader);
    if (reader->count < FEWEST_ROWS)
        return refuse(error, _("Too few rows of the log can be used: %zu, with %zu dropped."),
                      reader->count, reader->reading->dropped_count);
    return reader_make_recording(reader, error);
}

LogReading *log_read(const LogTable *table, const LogChoices *choices, const Params *params,
                     const LogProgress *progress, GError **error) {
    g_autoptr(LogReading) reading = g_new0(LogReading, 1);
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    Reader reader = {
        .table = table, .choices = choices, .params = params, .reading = reading, .notes = notes};
    bool done = read_rows(&reader, progress, error);
    for (int role = 0; role < LOG_ROLE_COUNT; role++)
        g_free(reader.values[role]);
    g_free(reader.lines);
    reader_note_drops(&reader);
    reading->notes = g_strv_builder_end(notes);
    return done || reading->question ? g_steal_pointer(&reading) : NULL;
}
