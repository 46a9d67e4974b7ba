/* Damaged, ambiguous and refused logs. */
#include "io/log.h"
#include "io/log/cell.h"
#include "support/scratch.h"
#include "support/support.h"

#include <unistd.h>

#define HEAD "t_ms,duty,rpm\n"

static LogReading *try_read(const char *text, const LogChoices *choices, GError **error) {
    Params params = params_default();
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(LogTable) table = log_table_parse(bytes, NULL, error);
    return table ? log_read(table, choices ? choices : &(LogChoices){0}, &params, NULL, error)
                 : NULL;
}

static LogReading *read_well(const char *text, const LogChoices *choices) {
    g_autoptr(GError) error = NULL;
    LogReading *reading = try_read(text, choices, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(reading->question ? reading->question->sentence : NULL, ==, NULL);
    return reading;
}

static void assert_refused(const char *text, const LogChoices *choices, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_assert_null(try_read(text, choices, &error));
    assert_contains(error->message, cause);
}

static void assert_asks(const char *text, const char *option, const char *candidates) {
    g_autoptr(LogReading) reading = try_read(text, NULL, NULL);
    g_assert_nonnull(reading->question);
    g_assert_cmpstr(reading->question->option, ==, option);
    g_autofree char *listed = g_strjoinv("|", reading->question->candidates);
    g_assert_cmpstr(listed, ==, candidates);
    g_autofree char *message = log_question_for_command_line(reading->question);
    assert_contains(message, option);
}

static void assert_noted(const LogReading *reading, const char *part) {
    g_autofree char *notes = g_strjoinv("\n", reading->notes);
    assert_contains(notes, part);
}

static void one_bad_row_is_dropped(void) {
    static const struct {
        const char *row;
        LogDrop reason;
    } cases[] = {
        {"Overcurrent!", LOG_DROP_TEXT},
        {"35,1", LOG_DROP_BROKEN},
        {"35,1,2036,1,2", LOG_DROP_BROKEN},
        {"35,1,2\xff\x01"
         "0",
         LOG_DROP_BROKEN},
        {"35,1,nan", LOG_DROP_BROKEN},
        {"35,1,1e999", LOG_DROP_BROKEN},
        {"35,1,20x", LOG_DROP_BROKEN},
        {"35,1,", LOG_DROP_EMPTY},
        {"30,1,200", LOG_DROP_REPEATED},
        {"3500,1,200", LOG_DROP_MISTIMED},
        {"3,1,200", LOG_DROP_MISTIMED},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(
            HEAD "10,0,0\n20,1,0\n30,1,100\n%s\n40,1,150\n50,1,175\n60,1,187\n", cases[i].row);
        g_test_message("%zu", i);
        g_autoptr(LogReading) reading = read_well(text, NULL);
        g_assert_cmpuint(reading->recording->count, ==, 6);
        g_assert_cmpfloat(reading->recording->speed[3], ==, 150);
        g_assert_cmpuint(reading->dropped_count, ==, 1);
        g_assert_cmpuint(reading->dropped[cases[i].reason].first_line, ==, 5);
        assert_noted(reading, "1 row was dropped, at line 5");
    }
}

static void broken_ends_are_dropped(void) {
    static const char *const texts[] = {
        HEAD "10,0,100\n20,1,100\n30,1,150\n40,1,17",
        HEAD "10,0,100\n20,1,100\n30,1,150\n40,1",
        "t_ms:10 duty:0 rpm:100\nt_ms:20 duty:1 rpm:100\nt_ms:30 duty:1 rpm:150\nt_ms:40 du",
        HEAD "0,0,100\n80010,0,100\n80020,1,100\n80030,1,150\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(LogReading) reading = read_well(texts[i], NULL);
        g_assert_cmpuint(reading->recording->count, ==, 3);
        g_assert_cmpuint(reading->dropped_count, ==, 1);
        g_assert_cmpfloat(reading->recording->speed[2], ==, 150);
    }
}

static void gaps_keep_their_time(void) {
    g_autoptr(LogReading) timed = read_well(HEAD "0,0,0\n10,1,0\n20,1,5\n900,1,9\n910,1,9\n", NULL);
    g_assert_cmpfloat(timed->recording->time_s[3], ==, 0.9);
    g_autoptr(LogReading) untimed =
        read_well("duty,rpm\n0,0\n1,0\n1,\n1,7\n1,9\n", &(LogChoices){.period_s = 0.002});
    g_assert_cmpfloat(untimed->recording->time_s[2], ==, 0.006);
}

static void clocks_are_mended(void) {
    g_autoptr(LogReading) restarted = read_well(
        HEAD "500,0,1\n510,0,2\n520,0,3\n" HEAD "0,0,4\n10,1,5\n20,1,6\n30,1,7\n40,1,8\n50,1,9\n"
             "60,1,9\n70,1,9\n80,1,9\n90,1,9\n",
        NULL);
    g_assert_cmpuint(restarted->dropped[LOG_DROP_RESTART].count, ==, 3);
    g_assert_cmpfloat(restarted->recording->speed[0], ==, 4);

    g_autoptr(LogReading) reversed = read_well(HEAD "30,1,7\n20,1,6\n10,1,5\n0,0,4\n", NULL);
    g_assert_cmpfloat(reversed->recording->speed[0], ==, 4);
    g_assert_cmpfloat(reversed->recording->time_s[3], ==, 0.03);

    g_autoptr(GString) bursts = g_string_new(NULL);
    for (int row = 0; row < 90; row++)
        g_string_append_printf(bursts, "10:00:00.%03d -> duty:%d rpm:%d\n", row / 3 * 30, row > 9,
                               row);
    g_autoptr(LogReading) spread = read_well(bursts->str, NULL);
    g_assert_cmpuint(spread->recording->count, ==, 90);
    assert_close(spread->recording->time_s[41] - spread->recording->time_s[40], 0.01, 0.002, 0);
    assert_noted(spread, "spread evenly");
}

static void sparse_input_holds(void) {
    g_autoptr(LogReading) reading = read_well(HEAD "0,0,0\n10,,0\n20,1,0\n30,,5\n40,,7\n", NULL);
    g_assert_cmpuint(reading->recording->count, ==, 5);
    g_assert_cmpfloat(reading->recording->input[4], ==, 1);
}

static void input_is_what_drives(void) {
    g_autoptr(GString) both = g_string_new("Tiempo (s), PWM, Voltaje (V), Velocidad (rad/s)\n");
    g_autoptr(GString) stand =
        g_string_new("Time (s),ESC signal,Servo 1,Voltage (V),Current (A),Motor Electrical Speed "
                     "(rad/s),Motor Optical Speed (rad/s),Electrical Power (W),App message,\n");
    for (int row = 0; row < 20; row++) {
        g_string_append_printf(both, "%d,%d,%d,%d\n", row, row > 4 ? 255 : 0, row > 4 ? 9 : 0, row);
        g_string_append_printf(stand, "%d,%d,,%d,%d,0,%d,%d,,\n", row, row > 4 ? 300 : 0,
                               24 + row % 2, row % 3, row, row % 5);
    }
    g_autoptr(LogReading) volts = read_well(both->str, NULL);
    g_assert_cmpint(volts->column[LOG_INPUT], ==, 2);
    g_assert_cmpint(volts->recording->driven_by, ==, DRIVEN_BY_VOLTAGE);
    g_autoptr(LogReading) signal = read_well(stand->str, NULL);
    g_assert_cmpint(signal->column[LOG_INPUT], ==, 1);
    g_assert_cmpint(signal->column[LOG_SPEED], ==, 6);
    g_assert_true(isnan(signal->recording->input_scale));
}

static void closed_loop_has_a_setpoint(void) {
    g_autoptr(LogReading) reading =
        read_well("t_ms,target (rev/s),current speed (rpm)\n0,0,0\n10,2,42\n20,2,90\n", NULL);
    g_assert_null(reading->recording->input);
    assert_close(reading->recording->setpoint[1], 120, 1e-12, 0);
}

static void total_counts_become_a_speed(void) {
    const char *text = "t_ms,duty,encoder counts\n0,0,0\n10,1,1\n20,1,4\n40,1,16\n50,1,22\n";
    assert_asks(text, "--speed-unit", "counts|total counts");
    g_autoptr(LogReading) reading =
        read_well(text, &(LogChoices){.unit[LOG_SPEED] = "total counts"});
    const Recording *log = reading->recording;
    assert_close(log->speed[3] * log->speed_scale_rad_s, 100 * TWO_PI, 1e-12, 0);
}

static void doubts_become_questions(void) {
    assert_asks("u,y,fs\n0,0,500\n5,0,\n5,2,\n", "--period", "");
    assert_asks("t,duty,rpm left,rpm right\n0,0,0,0\n1,1,1,2\n2,1,2,3\n", "--speed",
                "rpm left|rpm right");
    assert_asks("t,pwm a,pwm b,rpm\n0,0,0,0\n1,1,1,2\n2,1,1,3\n", "--input", "pwm a|pwm b");
    assert_asks("time,duty,rpm\n0,0,0\n100,1,1\n200,1,2\n", "--time-unit", "s|ms|µs");
    const char *grouped = "t_ms;duty;rpm\n0;0;900\n10;1;1,200\n20;1;1,350\n";
    assert_asks(grouped, "--decimal", ".|,");
    assert_asks("t_ms\tduty\trpm\n0\t0\t900\n10\t1\t1.200\n20\t1\t1.350\n", "--decimal", ".|,");
    g_autoptr(LogReading) thousands = read_well(grouped, &(LogChoices){.decimal = '.'});
    g_assert_cmpfloat(thousands->recording->speed[1], ==, 1200);
    g_autoptr(LogReading) decimals = read_well(grouped, &(LogChoices){.decimal = ','});
    g_assert_cmpfloat(decimals->recording->speed[1], ==, 1.2);
}

static LogReading *read_under(const char *header) {
    g_autofree char *text = g_strconcat(header, "\n0,0,0\n10,9,1\n20,9,2\n", NULL);
    return read_well(text, NULL);
}

static void names_do_not_mislead(void) {
    static const struct {
        const char *header, *input, *speed;
    } cases[] = {
        {"t_ms,voltage_a,rpm", "V", "rpm"},        {"t_ms,U_a,rpm", "", "rpm"},
        {"t_ms,current_a,rpm_1", "A", "rpm"},      {"t_ms,input_amperes,rpm", "A", "rpm"},
        {"t_ms,u_V,omega_e_rad_s", "V", "erad/s"}, {"t_ms,volts*100,rpm/100", "", ""},
        {"t_ms,duty_x10_pct,rpm_x10", "", ""},     {"t_ms,iq_q15,speed_0.1rpm", "", ""},
        {"t_ms,duty 0-100%,rpm", "%", "rpm"},      {"t_ms,current_V,rpm", "", "rpm"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].header);
        g_autoptr(LogReading) reading = read_under(cases[i].header);
        g_assert_cmpstr(reading->unit[LOG_INPUT], ==, cases[i].input);
        g_assert_cmpstr(reading->unit[LOG_SPEED], ==, cases[i].speed);
    }
    assert_asks("time_100us,duty,rpm\n0,0,0\n20,1,1\n40,1,2\n", "--time-unit", "s|ms|µs");
}

static void refusals_name_the_cause(void) {
    const char *text = HEAD "0,0,0\n10,1,1\n20,1,2\n";
    assert_refused("", NULL, "empty");
    assert_refused("Dear all,\nno numbers here.\n", NULL, "no table");
    assert_refused("PK\3\4rest", NULL, "spreadsheet");
    assert_refused("\x89PNG\r\n\x1a\n\1\2\3\4\5", NULL, "not a text file");
    assert_refused(HEAD "0,0,0\n10,1,1\n", NULL, "Too few rows");
    assert_refused("t,duty,rpm\n0,01,0,5,10,5\n0,02,0,5,11,5\n", NULL, "decimal commas");
    assert_refused(text, &(LogChoices){.column[LOG_SPEED] = "rmp"}, "“rpm”");
    assert_refused(text, &(LogChoices){.column[LOG_SPEED] = "4"}, "1 to 3");
    assert_refused(text, &(LogChoices){.column = {"1", "duty", "2"}}, "twice");
    assert_refused(text, &(LogChoices){.unit[LOG_SPEED] = "ohm"}, "rad/s");
}

static void oversized_logs_are_refused(void) {
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(scratch_folder(), "huge.csv", NULL);
    scratch_write("huge.csv", HEAD);
    g_assert_cmpint(truncate(path, LOG_MOST_BYTES + 1L), ==, 0);
    g_assert_null(log_table_load(path, NULL, &error));
    assert_contains(error->message, "256 MiB");

    g_autoptr(GString) text = g_string_new("1,2\n");
    while (text->len < 4 * (size_t)(LOG_MOST_ROWS + 20000))
        g_string_append_len(text, text->str, (gssize)MIN(text->len, 1 << 16));
    assert_refused(text->str, NULL, "5 million");
}

static void cancel_halfway(double fraction, void *cancellable) {
    g_assert_false(g_cancellable_is_cancelled(cancellable));
    if (fraction > 0.5)
        g_cancellable_cancel(cancellable);
}

static void reading_can_be_cancelled(void) {
    g_autoptr(GString) text = g_string_new(HEAD);
    for (int row = 0; row < 60000; row++)
        g_string_append_printf(text, "%d,%d,%d\n", row, row > 9, row);
    g_autoptr(GBytes) bytes = g_bytes_new_static(text->str, text->len);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_assert_null(
        log_table_parse(bytes, &(LogProgress){cancel_halfway, cancellable, cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void numbers_read_as_strtod_reads_them(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 20000; i++) {
        char format[8], text[64];
        g_snprintf(format, sizeof format, "%%.%d%c", i % 19, "fge"[i % 3]);
        g_ascii_formatd(text, sizeof text, format, (i % 2 ? -1 : 1) * random_log(rand, 1e-9, 1e12));
        Cell cell = cell_read((Span){text, text + strlen(text)}, '.');
        g_assert_cmpint(cell.kind, ==, CELL_NUMBER);
        g_assert_cmpfloat(cell.value, ==, g_ascii_strtod(text, NULL));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/log/bad-row", one_bad_row_is_dropped);
    g_test_add_func("/log/broken-ends", broken_ends_are_dropped);
    g_test_add_func("/log/gaps", gaps_keep_their_time);
    g_test_add_func("/log/clocks", clocks_are_mended);
    g_test_add_func("/log/sparse-input", sparse_input_holds);
    g_test_add_func("/log/input", input_is_what_drives);
    g_test_add_func("/log/closed-loop", closed_loop_has_a_setpoint);
    g_test_add_func("/log/total-counts", total_counts_become_a_speed);
    g_test_add_func("/log/questions", doubts_become_questions);
    g_test_add_func("/log/misleading-names", names_do_not_mislead);
    g_test_add_func("/log/refusals", refusals_name_the_cause);
    g_test_add_func("/log/oversized", oversized_logs_are_refused);
    g_test_add_func("/log/cancel", reading_can_be_cancelled);
    g_test_add_func("/log/numbers", numbers_read_as_strtod_reads_them);
    return g_test_run();
}
