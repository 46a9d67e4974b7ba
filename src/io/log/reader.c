#include "io/log/reader.h"

enum { MOST_CANDIDATES_LISTED = 12 };

void reader_drop(Reader *reader, LogDrop reason, size_t line) {
    LogReading *reading = reader->reading;
    if (reading->dropped[reason].count++ == 0 || line < reading->dropped[reason].first_line)
        reading->dropped[reason].first_line = line;
    reading->dropped_count++;
}

void reader_note_drops(Reader *reader) {
    static const char *const reasons[LOG_DROP_COUNT] = {
        [LOG_DROP_TEXT] = N_("text among the numbers"),
        [LOG_DROP_BROKEN] = N_("cut short or garbled"),
        [LOG_DROP_EMPTY] = N_("an empty cell"),
        [LOG_DROP_REPEATED] = N_("the same time as the row before"),
        [LOG_DROP_MISTIMED] = N_("a time out of order"),
        [LOG_DROP_RESTART] = N_("the clock restarted, and only the longest run is kept"),
    };
    for (int reason = 0; reason < LOG_DROP_COUNT; reason++) {
        size_t count = reader->reading->dropped[reason].count;
        if (count)
            sentence_add(reader->notes,
                         g_dngettext(GETTEXT_PACKAGE, "%zu row was dropped, at line %zu: %s.",
                                     "%zu rows were dropped, from line %zu on: %s.", count),
                         count, reader->reading->dropped[reason].first_line, _(reasons[reason]));
    }
}

bool reader_ask(Reader *reader, LogAsk ask, char **candidates, const char *format, ...) {
    static const char *const options[] = {"--time",       "--input",      "--speed",
                                          "--setpoint",   "--period",     "--time-unit",
                                          "--input-unit", "--speed-unit", "--decimal"};
    va_list arguments;
    va_start(arguments, format);
    LogQuestion question = {ask, g_strdup_vprintf(format, arguments), options[ask], candidates};
    va_end(arguments);
    reader->reading->question = g_memdup2(&question, sizeof question);
    return false;
}

char *log_question_for_command_line(const LogQuestion *question) {
    if (question->ask == LOG_ASK_PERIOD)
        return g_strdup_printf(_("%s Pass --period, such as --period 2ms, or name the time’s "
                                 "column with --time."),
                               question->sentence);
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; question->candidates[i] && i <= MOST_CANDIDATES_LISTED; i++) {
        g_string_append(list, i ? ", " : "");
        if (i < MOST_CANDIDATES_LISTED)
            g_string_append_printf(list, _("“%s”"), question->candidates[i]);
        else
            g_string_append(list, "…");
    }
    return g_strdup_printf(_("%s Pass %s with one of: %s"), question->sentence, question->option,
                           list->str);
}

void log_reading_free(LogReading *reading) {
    if (!reading)
        return;
    if (reading->question) {
        g_free(reading->question->sentence);
        g_strfreev(reading->question->candidates);
        g_free(reading->question);
    }
    g_clear_pointer(&reading->recording, recording_unref);
    g_strfreev(reading->notes);
    g_free(reading);
}
