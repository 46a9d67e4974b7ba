/* One step, saved in every way that people save it, must read as the same step. */
#include "io/log.h"
#include "support/support.h"

enum { ROWS = 60, POLE_PAIRS = 4 };

static double time_s(int row) {
    return 0.005 * row;
}

static double duty(int row) {
    return row < 10 ? 0.2 : 0.6;
}

static double speed_rpm(int row) {
    return round(100 * (500 - 2000 * expm1(-MAX(row - 11, 0) / 8.0))) / 100 + row % 3;
}

typedef struct {
    const char *name;
    const char *head, *row, *tail; /* `row` has fields such as {rpm} */
    const char *encoding;
    const char *marks; /* the decimal one, and perhaps one for thousands */
    LogChoices choices;
} Form;

#define PLAIN_HEAD "time_s,duty,speed_rpm\n"
#define PLAIN_ROW "{s},{duty},{rpm}\n"
#define GERMAN .row = "{us};{%};{rpm}\r\n", .marks = ","

static const Form forms[] = {
    {.name = "commas", PLAIN_HEAD, PLAIN_ROW},
    {.name = "padded", "time (s), duty, speed (rpm)\n", "  {s} ,  {duty}, {rpm} \n"},
    {.name = "semicolons", "time [s];duty;speed [rpm]\n", "{s};{duty};{rpm}\n"},
    {.name = "tabs", "Time, s\tDuty, %\tSpeed, rpm\n", "{s}\t{%}\t{rpm}\n"},
    {.name = "spaces", "Time (s) Duty (%) Speed (rpm)\n", "   {s}   {%} {rpm}\n"},
    {.name = "spaced-names", "Time in s   Duty cycle   Motor speed rpm\n", "{s} {duty} {rpm}\n"},
    {.name = "bars", "t|duty|rpm\n", "{s}|{duty}|{rpm}\n"},
    {.name = "quotes",
     "\"time, s\",\"duty\",\"speed \"\"raw\"\" (rpm)\"\n",
     "\"{s}\",\"{duty}\",\"{rpm}\"\n"},
    {.name = "quoted-lines", "\"time_s,duty,rpm\"\n", "\"{s},{duty},{rpm}\"\n"},
    {.name = "decimal-commas", "sep=;\nt;duty;rpm\n", "{s};{duty};{rpm}\n", .marks = ","},
    {.name = "decimal-commas-spaced", "t duty rpm\n", "{s} {duty} {rpm}\n", .marks = ","},
    {.name = "decimal-commas-quoted", PLAIN_HEAD, "\"{s}\",\"{duty}\",\"{rpm}\"\n", .marks = ","},
    {.name = "thousands-points", "t/ms;duty;rpm\n", "{ms};{duty};{rpm}\n", .marks = ",."},
    {.name = "thousands-commas", "t/ms\tduty\trpm\n", "{ms}\t{duty}\t{rpm}\n", .marks = ".,"},
    {.name = "thousands-spaces", "t/ms;duty;rpm\n", "{ms};{duty};{rpm}\n", .marks = ", "},
    {.name = "exponents", PLAIN_HEAD, "{s}e+00,+{%}E-2,{rpm}e0\n"},
    {.name = "byte-order-mark", "\ufeff" PLAIN_HEAD, PLAIN_ROW},
    {.name = "utf-16",
     "\ufeffZeit [µs];Tastgrad [%];Drehzahl [1/min]\r\n",
     GERMAN,
     .encoding = "UTF-16LE"},
    {.name = "utf-16-big", "\ufeff" PLAIN_HEAD, PLAIN_ROW, .encoding = "UTF-16BE"},
    {.name = "utf-16-unmarked", PLAIN_HEAD, PLAIN_ROW, .encoding = "UTF-16LE"},
    {.name = "utf-32", "\ufeff" PLAIN_HEAD, PLAIN_ROW, .encoding = "UTF-32LE"},
    {.name = "windows-1252",
     "Zeit [µs];Tastverhältnis [%];Drehzahl [U/min]\r\n",
     GERMAN,
     .encoding = "CP1252"},
    {.name = "windows-1250",
     "Czas [µs];Wypełnienie [%];Prędkość [obr/min]\r\n",
     GERMAN,
     .encoding = "CP1250"},
    {.name = "windows-1251",
     "Время (мкс);ШИМ (%);Скорость (об/мин)\r\n",
     GERMAN,
     .encoding = "CP1251"},
    {.name = "windows-936", "时间(s),占空比,转速(rpm)\n", PLAIN_ROW, .encoding = "CP936"},
    {.name = "windows-932", "時間(s),デューティ,回転数(rpm)\n", PLAIN_ROW, .encoding = "CP932"},
    {.name = "crlf", "t,duty,rpm\r\n", "{s},{duty},{rpm}\r\n"},
    {.name = "cr", "t,duty,rpm\r", "{s},{duty},{rpm}\r"},
    {.name = "cr-cr-lf", "t,duty,rpm\r\r\n", "{s},{duty},{rpm}\r\r\n"},
    {.name = "no-last-ending", "t,duty,rpm", "\n{s},{duty},{rpm}"},
    {.name = "dos-end-mark", PLAIN_HEAD, PLAIN_ROW, "\x1a"},
    {.name = "titles",
     "Step test 3, bench 2\nDate,2024-05-01,\nSpeed log,,\nPoints,60,1\n\n" PLAIN_HEAD,
     PLAIN_ROW},
    {.name = "comments",
     "# motor: A, 24 V\n" PLAIN_HEAD,
     PLAIN_ROW "# 1,2,3\n// fine\n",
     "% end\n"},
    {.name = "header-in-comment", "# a step\n# time_s duty rpm\n", "{s} {duty} {rpm}\n"},
    {.name = "blank-rows", "\n\n" PLAIN_HEAD, "\n" PLAIN_ROW " \n,,\n"},
    {.name = "repeated-header", "", PLAIN_HEAD PLAIN_ROW},
    {.name = "empty-cells", "t,note,duty,,rpm,more\n", "{s},,{duty},,{rpm},\n"},
    {.name = "trailing-separators", "t;duty;rpm\n", "{s};{duty};{rpm};;\n"},
    {.name = "other-columns",
     ",Speed error,rpm,state,Bus voltage,Current (A),PWM (%),time_ms\n",
     "{row},{rad/s},{rpm},run,{erpm},{counts},{%},{ms}\n"},
    {.name = "measured-speed",
     "time_s,speed_rad_s,measured_rad_s,duty\n",
     "{s},{row},{rad/s},{duty}\n"},
    {.name = "unit-row", "Time;Duty;Speed\nms;%;rpm\n", "{ms};{%};{rpm}\n"},
    {.name = "units-in-cells", "Time,Duty,Speed\n", "{ms} ms,{%}%,{rpm} rpm\n"},
    {.name = "camel-case", "timeMs,dutyPercent,motorRPM\n", "{ms},{%},{rpm}\n"},
    {.name = "french",
     "Temps (ms);Rapport cyclique (%);Vitesse (tr/min)\n",
     "{ms};{%};{rpm}\n",
     .marks = ","},
    {.name = "spanish",
     "Tiempo (s), Ciclo de trabajo, Velocidad (rad/s)\n",
     "{s}, {duty}, {rad/s}\n"},
    {.name = "italian", "Tempo [s],Ingresso [%],Velocità [giri/min]\n", "{s},{%},{rpm}\n"},
    {.name = "no-header", "", PLAIN_ROW, .choices.unit = {NULL, "fraction", "rpm"}},
    {.name = "no-header-reordered",
     "",
     "{rpm} {255} {ms}\n",
     .choices = {{"3", "2", "1"}, {"ms", "255", "rpm"}}},
    {.name = "no-time", "duty,rpm\n", "{duty},{rpm}\n", .choices.period_s = 0.005},
    {.name = "late-milliseconds", "millis,duty,rpm\n", "{late},{duty},{rpm}\n"},
    {.name = "unnamed-milliseconds", "time,duty,rpm\n", "{late},{duty},{rpm}\n"},
    {.name = "unnamed-microseconds", "time,duty,rpm\n", "{us},{duty},{rpm}\n"},
    {.name = "wrapping-counter", "t_ms,duty,rpm\n", "{wrap},{duty},{rpm}\n"},
    {.name = "dates", "Date,duty,rpm\n", "2024-05-01T{clock}+02:00,{duty},{rpm}\n"},
    {.name = "duty-counts", "t,PWM (0-255),rpm\n", "{s},{255},{rpm}\n"},
    {.name = "duty-counts-told",
     "t,pwm,rpm\n",
     "{s},{255},{rpm}\n",
     .choices.input_full_scale = 255},
    {.name = "electrical-rpm", "t,duty,ERPM\n", "{s},{duty},{erpm}\n"},
    {.name = "electrical-by-name", "t,duty,Electrical speed (rpm)\n", "{s},{duty},{erpm}\n"},
    {.name = "radians", "t,duty,omega_rad_s\n", "{s},{duty},{rad/s}\n"},
    {.name = "counts", "t,duty,speed (counts)\n", "{s},{duty},{counts}\n"},
    {.name = "arduino-stamps", "23:59:57.000 -> duty,rpm\n", "{clock} -> {duty},{rpm}\n"},
    {.name = "arduino-stamps-and-clock",
     "12:00:00.000 -> t_ms,duty,rpm\n",
     "12:00:00.031 -> {ms},{duty},{rpm}\n"},
    {.name = "arduino-pairs", "", "{clock} -> duty:{duty},rpm:{rpm}\n"},
    {.name = "pairs-spaced",
     "Booting, version: 2\n",
     "Time: {ms} ms\tDuty cycle: {%} %\tMotor speed: {rpm} rpm\n"},
    {.name = "pairs-equals", "", "t={ms}ms duty={duty} rpm={rpm}\n"},
    {.name = "pairs-after-tag", "", "I ({late}) motor: t_ms={ms} duty={duty} rpm={rpm}\n"},
    {.name = "pairs-after-time", "", "{late} duty:{duty} rpm:{rpm}\n"},
    {.name = "pairs-stacked", "", ">millis:{ms}\n>duty:{duty}\n>rpm:{rpm}\n"},
    {.name = "json-lines", "", "{\"t_ms\": {ms}, \"duty\": {duty}, \"rpm\": {rpm}}\n"},
};

static void put(GString *line, const char *field, double value, const char *marks) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autoptr(GString) text = g_string_new(g_ascii_formatd(digits, sizeof digits, "%.12g", value));
    size_t point = strcspn(text->str, ".");
    if (marks && text->str[point])
        text->str[point] = marks[0];
    if (marks && marks[1] && point > 3)
        g_string_insert_c(text, (gssize)point - 3, marks[1]);
    g_string_replace(line, field, text->str, 0);
}

static void append_row(GString *text, const Form *form, int row) {
    g_autoptr(GString) line = g_string_new(form->row);
    const struct {
        const char *field;
        double value;
    } fields[] = {
        {"{row}", row},
        {"{s}", time_s(row)},
        {"{ms}", 5 * row},
        {"{us}", 5000 * row + 17},
        {"{late}", 5 * row + 83412},
        {"{wrap}", (5 * row + 65400) % 65536},
        {"{duty}", duty(row)},
        {"{%}", 100 * duty(row)},
        {"{255}", 255 * duty(row)},
        {"{rpm}", speed_rpm(row)},
        {"{erpm}", POLE_PAIRS * speed_rpm(row)},
        {"{rad/s}", RAD_S_PER_RPM * speed_rpm(row)},
        {"{counts}", speed_rpm(row) / 60 * 0.005 * 6 * POLE_PAIRS},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        put(line, fields[i].field, fields[i].value, form->marks);
    int ms = 5 * row + 900; /* over midnight */
    g_autofree char *clock =
        g_strdup_printf("%s.%03d", ms < 1000 ? "23:59:59" : "00:00:00", ms % 1000);
    g_string_replace(line, "{clock}", clock, 0);
    g_string_append(text, line->str);
}

static GBytes *write_form(const Form *form) {
    g_autoptr(GString) text = g_string_new(form->head);
    for (int row = 0; row < ROWS; row++)
        append_row(text, form, row);
    g_string_append(text, form->tail ? form->tail : "");
    gsize length = 0;
    char *encoded = g_convert(text->str, -1, form->encoding ? form->encoding : "UTF-8", "UTF-8",
                              NULL, &length, NULL);
    g_assert_nonnull(encoded);
    return g_bytes_new_take(encoded, length);
}

static void reads_as_the_step(const void *data) {
    const Form *form = data;
    Params params = params_default();
    params.motor.pole_pairs = POLE_PAIRS;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = write_form(form);
    g_autoptr(LogTable) table = log_table_parse(bytes, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(LogReading) reading = log_read(table, &form->choices, &params, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(reading->question ? reading->question->sentence : NULL, ==, NULL);
    const Recording *log = reading->recording;
    g_assert_cmpuint(reading->dropped_count, ==, 0);
    g_assert_cmpuint(log->count, ==, ROWS);
    g_assert_cmpint(log->driven_by, ==, DRIVEN_BY_DUTY);
    g_assert_null(log->setpoint);
    for (int row = 0; row < ROWS; row++) {
        assert_close(log->time_s[row] - log->time_s[0], time_s(row), 0, 1e-9);
        assert_close(log->input[row] * log->input_scale, duty(row), 1e-9, 0);
        assert_close(log->speed[row] * log->speed_scale_rad_s, speed_rpm(row) * RAD_S_PER_RPM, 1e-9,
                     0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *path = g_strconcat("/log-forms/", forms[i].name, NULL);
        g_test_add_data_func(path, &forms[i], reads_as_the_step);
    }
    return g_test_run();
}
