/* A log gives a refusal, a question, or a recording that is finite and in order of time. */
#include "fuzz.h"
#include "io/log.h"

static void assert_sound(const Recording *recording) {
    for (size_t i = 0; i < recording->count; i++) {
        g_assert_true(isfinite(recording->time_s[i]) && isfinite(recording->speed[i]));
        g_assert_true(!recording->input || isfinite(recording->input[i]));
        g_assert_true(!recording->setpoint || isfinite(recording->setpoint[i]));
        g_assert_true(i == 0 || recording->time_s[i] > recording->time_s[i - 1]);
    }
}

static void read_with(const LogTable *table, const LogChoices *choices) {
    Params params = params_default();
    g_autoptr(GError) error = NULL;
    g_autoptr(LogReading) reading = log_read(table, choices, &params, NULL, &error);
    if (!reading) {
        assert_explained(error);
    } else if (reading->question) {
        g_autofree char *question = log_question_for_command_line(reading->question);
        g_assert_true(g_utf8_validate(question, -1, NULL));
    } else {
        assert_sound(reading->recording);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(LogTable) table = log_table_parse(bytes, NULL, &error);
    if (!table) {
        assert_explained(error);
        return 0;
    }
    for (size_t i = 0; i < table->column_count; i++)
        g_assert_true(g_utf8_validate(table->columns[i].name, -1, NULL));
    read_with(table, &(LogChoices){0});
    read_with(table, &(LogChoices){.column = {"1", "2", "3"}, .unit = {"ms"}, .decimal = ','});
    return 0;
}
