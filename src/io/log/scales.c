/* What one unit of each column stands for: as the user says, as the log says, or as its values
 * leave no doubt about. */
#include "io/log/reader.h"

#include "base/excerpt.h"
#include "base/number.h"

static const LogColumn *column_of(const Reader *reader, LogRole role) {
    return &reader->table->columns[reader->reading->column[role]];
}

static const ColumnFacts *facts_of(const Reader *reader, LogRole role) {
    return &reader->table->source->facts[reader->reading->column[role]];
}

static bool given_unit(Reader *reader, LogRole role, LogUnit *unit, GError **error) {
    const char *chosen = reader->choices->unit[role];
    *unit = chosen ? log_unit_named(chosen, role)
                   : log_unit_of(reader->table, reader->reading->column[role], role);
    if (!chosen || !isnan(unit->scale) || unit->driven_by != DRIVEN_BY_UNKNOWN)
        return true;
    g_autofree char *known = g_strjoinv(", ", (char **)log_units(role));
    return refuse(error, _("“%s” is no unit for the column “%s”. These are: %s."),
                  excerpt(chosen).text, column_of(reader, role)->name, known);
}

static LogUnit assume(Reader *reader, LogRole role, const char *unit) {
    sentence_add(reader->notes, _("“%s” has no unit, and is taken to be in %s."),
                 column_of(reader, role)->name, unit);
    return log_unit_named(unit, role);
}

/* A motor is logged at 1 Hz to 20 kHz, which often leaves one unit for a step. */
static bool time_unit(Reader *reader, LogUnit *unit, GError **error) {
    if (reader->reading->column[LOG_TIME] == LOG_NO_COLUMN) {
        *unit = (LogUnit){.scale = reader->choices->period_s};
        return true;
    }
    if (!given_unit(reader, LOG_TIME, unit, error))
        return false;
    if (!isnan(unit->scale))
        return true;
    double step = reader->step;
    const char *likely = step < 0.2                    ? "s"
                         : step > 1.5 && step < 50     ? "ms"
                         : step > 1500 && step < 50000 ? "µs"
                                                       : NULL;
    if (!likely || *unit->name || log_unit_has_factor(column_of(reader, LOG_TIME)))
        return reader_ask(reader, LOG_ASK_TIME_UNIT, g_strdupv((char **)log_units(LOG_TIME)),
                          _("“%s” grows by %s a row. What is its unit?"),
                          column_of(reader, LOG_TIME)->name, number_short(step, 4).text);
    *unit = assume(reader, LOG_TIME, likely);
    return true;
}

/* An unknown input can still be fitted. Only applying the fit needs its unit. */
static bool input_unit(Reader *reader, LogUnit *unit, GError **error) {
    *unit = (LogUnit){.scale = NAN};
    if (!reader->values[LOG_INPUT])
        return true;
    if (reader->choices->input_full_scale > 0) {
        *unit = (LogUnit){"counts", 1 / reader->choices->input_full_scale, DRIVEN_BY_DUTY, 0};
        return true;
    }
    if (!given_unit(reader, LOG_INPUT, unit, error))
        return false;
    const LogColumn *column = column_of(reader, LOG_INPUT);
    Words words = facts_of(reader, LOG_INPUT)->words;
    double largest = fmax(column->max, -column->min);
    if (*unit->name || log_unit_has_factor(column))
        return true;
    if (words & WORD_DUTY && largest <= 1) {
        sentence_add(reader->notes,
                     _("“%s” stays within 1, and is taken as a fraction of a full duty."),
                     column->name);
        *unit = log_unit_named("fraction", LOG_INPUT);
    } else if (words & WORD_DUTY) {
        unit->driven_by = DRIVEN_BY_DUTY;
    } else if (!(words & WORD_VOLTAGE) != !(words & WORD_CURRENT) && largest <= 100) {
        *unit = assume(reader, LOG_INPUT, words & WORD_VOLTAGE ? "V" : "A");
    }
    return true;
}

/* Each value becomes the counts of a usual step, since the row before. */
static void differentiate(Reader *reader) {
    double *speed = reader->values[LOG_SPEED];
    const double *time = reader->values[LOG_TIME];
    for (size_t i = reader->count - 1; i > 0; i--)
        speed[i] = (speed[i] - speed[i - 1]) * reader->step / (time[i] - time[i - 1]);
    speed[0] = speed[1];
}

static bool may_be_total(const Reader *reader) {
    const ColumnFacts *facts = facts_of(reader, LOG_SPEED);
    return 50 * MIN(facts->rises, facts->falls) < facts->rises + facts->falls &&
           2 * (facts->rises + facts->falls) > reader->count;
}

static bool speed_unit(Reader *reader, double step_s, LogUnit *unit, GError **error) {
    if (!given_unit(reader, LOG_SPEED, unit, error))
        return false;
    const Params *params = reader->params;
    if (unit->basis == BASIS_COUNTS && !reader->choices->unit[LOG_SPEED] && may_be_total(reader))
        return reader_ask(reader, LOG_ASK_SPEED_UNIT, g_strsplit("counts,total counts", ",", 0),
                          _("“%s” keeps growing. Are these the counts since the row before, or a "
                            "running total?"),
                          column_of(reader, LOG_SPEED)->name);
    if (unit->basis == BASIS_ELECTRICAL) {
        unit->scale /= params->motor.pole_pairs;
        sentence_add(reader->notes,
                     _("The speed is electrical. The project’s pole pairs (%s) give the "
                       "shaft’s."),
                     number_short(params->motor.pole_pairs, 9).text);
    } else if (unit->basis != BASIS_SHAFT) {
        double counts = params->sensor.type == SENSOR_ENCODER ? params->sensor.counts
                                                              : 6 * params->motor.pole_pairs;
        unit->scale /= unit->basis == BASIS_COUNT_RATE ? counts : counts * step_s;
        sentence_add(reader->notes,
                     _("The speed is in counts. The project’s sensor gives %s a turn."),
                     number_short(counts, 9).text);
    }
    if (unit->basis == BASIS_TOTAL_COUNTS)
        differentiate(reader);
    return true;
}

/* A set-point with a unit of its own is brought into the speed's. */
static void convert_setpoint(Reader *reader, const LogUnit *speed) {
    if (!reader->values[LOG_SETPOINT] || reader->choices->unit[LOG_SPEED])
        return;
    LogUnit own = log_unit_of(reader->table, reader->reading->column[LOG_SETPOINT], LOG_SETPOINT);
    if (own.basis == BASIS_ELECTRICAL)
        own.scale /= reader->params->motor.pole_pairs;
    double factor = own.scale / speed->scale;
    for (size_t i = 0; own.basis <= BASIS_ELECTRICAL && isfinite(factor) && i < reader->count; i++)
        reader->values[LOG_SETPOINT][i] *= factor;
}

static void hand_over(Reader *reader, LogRole role, double **values) {
    g_free(*values);
    *values = g_steal_pointer(&reader->values[role]);
}

bool reader_make_recording(Reader *reader, GError **error) {
    LogUnit units[LOG_SETPOINT];
    if (!time_unit(reader, &units[LOG_TIME], error) ||
        !input_unit(reader, &units[LOG_INPUT], error) ||
        !speed_unit(reader, reader->step * units[LOG_TIME].scale, &units[LOG_SPEED], error))
        return false;
    convert_setpoint(reader, &units[LOG_SPEED]);
    /* Dividing by 1000 rounds as reading the seconds would, and multiplying by 0.001 does not. */
    double per_second = number_rounded(1 / units[LOG_TIME].scale, 15);
    for (size_t i = 0; i < reader->count; i++)
        reader->values[LOG_TIME][i] /= per_second;

    Recording *recording = reader->reading->recording = recording_new(0, false, false);
    recording->count = reader->count;
    hand_over(reader, LOG_TIME, &recording->time_s);
    hand_over(reader, LOG_INPUT, &recording->input);
    hand_over(reader, LOG_SPEED, &recording->speed);
    hand_over(reader, LOG_SETPOINT, &recording->setpoint);
    recording->driven_by = units[LOG_INPUT].driven_by;
    recording->input_scale = units[LOG_INPUT].scale;
    recording->speed_scale_rad_s = units[LOG_SPEED].scale;
    for (int role = 0; role < LOG_SETPOINT; role++)
        g_strlcpy(reader->reading->unit[role], units[role].name, sizeof units->name);
    g_strlcpy(recording->input_unit,
              g_str_equal(units[LOG_INPUT].name, "fraction") ? "duty" : units[LOG_INPUT].name,
              sizeof recording->input_unit);
    g_strlcpy(recording->speed_unit,
              units[LOG_SPEED].basis == BASIS_TOTAL_COUNTS ? "counts" : units[LOG_SPEED].name,
              sizeof recording->speed_unit);
    return true;
}
