#include "io/log/roles.h"

#include "base/excerpt.h"
#include "base/nearest.h"
#include "io/log/source.h"
#include "io/log/units.h"

static const ColumnFacts *facts_of(const LogTable *table, int column) {
    return &table->source->facts[column];
}

static size_t changes(const LogTable *table, int column) {
    return facts_of(table, column)->rises + facts_of(table, column)->falls;
}

static bool keeps_rising(const LogTable *table, int column) {
    const ColumnFacts *facts = facts_of(table, column);
    return 10 * facts->rises > 9 * (table->columns[column].count - 1);
}

/* A rank of 0 rules a column out. */

static int rank_time(const LogTable *table, int column) {
    const ColumnFacts *facts = facts_of(table, column);
    if (changes(table, column) == 0 || 5 * MIN(facts->rises, facts->falls) > changes(table, column))
        return 0;
    /* A board's own clock is better than that of the computer that listens to it. */
    if (column_is_clock(table, column))
        return 1;
    bool has_unit = log_unit_of(table, column, LOG_TIME).scale > 0;
    if (facts->words & WORD_TIME && !(facts->words & WORD_OTHER))
        return has_unit ? 3 : 2;
    return has_unit && !facts->words && keeps_rising(table, column) ? 2 : 0;
}

static bool names_drive(Words words) {
    /* "Current speed" is a speed. */
    return words & WORD_DUTY || (words & (WORD_VOLTAGE | WORD_CURRENT) && !(words & WORD_SPEED));
}

static int rank_setpoint(const LogTable *table, int column) {
    Words words = facts_of(table, column)->words;
    bool commanded = words & WORD_INPUT && words & WORD_SPEED && !(words & WORD_MEASURED) &&
                     4 * changes(table, column) < table->columns[column].count / 4;
    if (names_drive(words) || words & WORD_OTHER || !(words & WORD_SETPOINT || commanded))
        return 0;
    return words & WORD_SPEED ? 2 : 1;
}

static int rank_speed(const LogTable *table, int column) {
    Words words = facts_of(table, column)->words;
    if (changes(table, column) == 0 || words & (WORD_OTHER | WORD_DUTY) ||
        rank_setpoint(table, column))
        return 0;
    if (words & WORD_SPEED)
        return words & WORD_ELECTRICAL ? 2 : words & WORD_MEASURED ? 4 : 3;
    return words & WORD_MEASURED && !names_drive(words) ? 1 : 0;
}

enum { BY_CURRENT = 1, BY_VOLTAGE, BY_INPUT, BY_DUTY, CHANGING = 10 };

static int rank_input(const LogTable *table, int column) {
    Words words = facts_of(table, column)->words;
    if (words & (WORD_SUPPLY | WORD_OTHER) || (words & WORD_SPEED && !(words & WORD_DUTY)))
        return 0;
    int rank = words & WORD_DUTY                             ? BY_DUTY
               : words & WORD_INPUT                          ? BY_INPUT
               : words & WORD_SETPOINT && names_drive(words) ? BY_INPUT
               : words & WORD_VOLTAGE                        ? BY_VOLTAGE
               : words & WORD_CURRENT                        ? BY_CURRENT
                                                             : 0;
    return rank && changes(table, column) ? rank + CHANGING : rank;
}

static bool is_free(const LogTable *table, const Roles *roles, int column) {
    for (int role = 0; role < LOG_ROLE_COUNT; role++)
        if (roles->column[role] == column)
            return false;
    return table->columns[column].count > 0;
}

static void take_best(const LogTable *table, Roles *roles, LogRole role) {
    static int (*const ranks[])(const LogTable *, int) = {rank_time, rank_input, rank_speed,
                                                          rank_setpoint};
    int best = 0, chosen = LOG_NO_COLUMN;
    for (int column = 0; column < (int)table->column_count; column++) {
        int rank = is_free(table, roles, column) ? ranks[role](table, column) : 0;
        if (rank > 0 && rank >= best) {
            roles->tied[role] = rank == best;
            best = rank;
            chosen = column;
        }
    }
    roles->column[role] = roles->tied[role] ? LOG_NO_COLUMN : chosen;
}

/* Looks again at the other inputs. Volts that move with a duty say the same in a known unit. A
 * current that steps while the voltage wanders may be the one that is driven. */
static void review_input(const LogTable *table, Roles *roles) {
    int input = roles->column[LOG_INPUT];
    if (input == LOG_NO_COLUMN || changes(table, input) == 0)
        return;
    for (int other = 0; other < (int)table->column_count; other++) {
        int rank = is_free(table, roles, other) ? rank_input(table, other) - CHANGING : 0;
        if (rank == BY_VOLTAGE && changes(table, other) == changes(table, input) &&
            4 * changes(table, input) < table->columns[input].count &&
            isnan(log_unit_of(table, input, LOG_INPUT).scale)) {
            roles->column[LOG_INPUT] = other;
            return;
        }
        if (rank > 0 && 4 * changes(table, other) < changes(table, input)) {
            roles->column[LOG_INPUT] = LOG_NO_COLUMN;
            roles->tied[LOG_INPUT] = true;
            return;
        }
    }
}

static void take_by_shape(Roles *roles, LogRole role, int column) {
    roles->column[role] = column;
    roles->by_shape[role] = true;
}

/* Among columns whose names say nothing, the time keeps rising, and the input changes far less
 * often than the speed. */
static void judge_shapes(const LogTable *table, Roles *roles, const bool *open) {
    int left[LOG_MOST_COLUMNS + 1], count = 0;
    for (int column = 0; column < (int)table->column_count; column++)
        if (is_free(table, roles, column) && !facts_of(table, column)->words &&
            changes(table, column) && !column_is_clock(table, column))
            left[count++] = column;
    int time = roles->column[LOG_TIME], *rest = left;
    bool needs_input = open[LOG_INPUT] && roles->column[LOG_SETPOINT] == LOG_NO_COLUMN;
    int needed = needs_input + open[LOG_SPEED];
    if (count > needed && !span_length(table->source->layout.names[left[0]]) &&
        keeps_rising(table, left[0]) && (open[LOG_TIME] || time == LOG_NO_COLUMN)) {
        if (open[LOG_TIME])
            take_by_shape(roles, LOG_TIME, left[0]);
        rest++;
        count--;
    }
    if (count != needed || needed == 0)
        return;
    if (needed == 1) {
        take_by_shape(roles, needs_input ? LOG_INPUT : LOG_SPEED, rest[0]);
        return;
    }
    int calm = changes(table, rest[0]) < changes(table, rest[1]) ? 0 : 1;
    if (3 * changes(table, rest[calm]) < changes(table, rest[1 - calm])) {
        take_by_shape(roles, LOG_INPUT, rest[calm]);
        take_by_shape(roles, LOG_SPEED, rest[1 - calm]);
    }
}

Roles roles_recognise(const LogTable *table, const int *chosen) {
    static const LogRole order[] = {LOG_TIME, LOG_SETPOINT, LOG_SPEED, LOG_INPUT};
    Roles roles = {0};
    bool open[LOG_ROLE_COUNT];
    for (int role = 0; role < LOG_ROLE_COUNT; role++) {
        open[role] = !chosen || chosen[role] == ROLE_OPEN;
        roles.column[role] = open[role] ? LOG_NO_COLUMN : chosen[role];
    }
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        if (open[order[i]])
            take_best(table, &roles, order[i]);
    if (open[LOG_INPUT])
        review_input(table, &roles);
    for (int role = 0; role < LOG_ROLE_COUNT; role++)
        open[role] &= roles.column[role] == LOG_NO_COLUMN && !roles.tied[role];
    judge_shapes(table, &roles, open);
    return roles;
}

/* How well a name answers what was asked for, both folded: as a whole, by its start, or in part. */
static int likeness(const char *name, const char *wanted) {
    size_t length = strlen(wanted);
    if (length == 0 || !strstr(name, wanted))
        return 0;
    return !g_str_has_prefix(name, wanted) ? 1 : !name[length] ? 4 : name[length] == ' ' ? 3 : 2;
}

bool roles_find_column(const LogTable *table, const char *wanted, int *column, GError **error) {
    *column = LOG_NO_COLUMN;
    if (g_ascii_strcasecmp(wanted, "none") == 0)
        return true;
    gint64 number = 0;
    if (g_ascii_string_to_signed(wanted, 10, G_MININT64, G_MAXINT64, &number, NULL)) {
        if (number < 1 || number > (gint64)table->column_count)
            return refuse(error, _("The log has no column %s. They are numbered from 1 to %zu."),
                          excerpt(wanted).text, table->column_count);
        *column = (int)number - 1;
        return true;
    }
    g_autofree const char **names = g_new0(const char *, table->column_count + 1);
    g_autofree char *folded = words_folded(wanted);
    int best = 0, rival = LOG_NO_COLUMN;
    for (size_t i = 0; i < table->column_count; i++) {
        names[i] = table->columns[i].name;
        g_autofree char *name = words_folded(names[i]);
        int like = g_str_equal(names[i], wanted) ? 5 : likeness(name, folded);
        if (like > 0 && like >= best) {
            rival = like == best ? *column : LOG_NO_COLUMN;
            *column = (int)i;
            best = like;
        }
    }
    if (best == 0)
        return refuse(error, _("The log has no column “%s”. The nearest is “%s”."),
                      excerpt(wanted).text, nearest_name(wanted, names));
    return rival == LOG_NO_COLUMN ||
           refuse(error, _("“%s” could be column %d or column %d. Give its number."),
                  excerpt(wanted).text, rival + 1, *column + 1);
}
