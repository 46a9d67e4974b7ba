#include "design/schedule.h"
#include "cli/command.h"
#include "cli/option.h"
#include "io/columns.h"
#include "io/json.h"

enum { SPEED, KP, KI, SENSITIVITY, RATIO, COLUMNS };

static const char *const names[COLUMNS] = {"speed_rad_s", "kp", "ki", "peak_sensitivity",
                                           "delay_ratio"};
static char *points_text;

static void write_json(Call *call, const Schedule *schedule, const Column *columns) {
    ScheduleCheck worst = schedule_check(&call->project->params, schedule);
    g_autoptr(JsonBuilder) json = json_start();
    for (int i = 0; i < COLUMNS; i++)
        json_put_numbers(json, columns[i].name, columns[i].values, (size_t)schedule->count);
    json_open_object(json, "worst");
    json_put_number(json, "peak_sensitivity", worst.peak_sensitivity);
    json_put_number(json, "delay_ratio", worst.delay_ratio);
    json_builder_end_object(json);
    json_open_object(json, "fixed");
    json_put_number(json, "kp", schedule->fixed.kp);
    json_put_number(json, "ki", schedule->fixed.ki);
    json_builder_end_object(json);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static bool run(Call *call, GError **error) {
    Params *params = &call->project->params;
    size_t points = (size_t)params->export.schedule_points;
    if (!option_count("--points", points_text, 2, MOST_SCHEDULE_POINTS, &points, error))
        return false;
    params->export.schedule_points = (double)points;
    Schedule schedule;
    if (!schedule_design(params, NULL, &schedule, error))
        return false;
    const char *flat = schedule_why_flat(params, &schedule);
    if (flat)
        g_ptr_array_add(call->warnings, g_strdup(flat));

    double values[COLUMNS][MOST_SCHEDULE_POINTS];
    for (int i = 0; i < schedule.count; i++) {
        GoalCheck check = schedule_check_point(params, schedule.points[i]);
        values[SPEED][i] = schedule.points[i].speed_rad_s;
        values[KP][i] = schedule.points[i].kp;
        values[KI][i] = schedule.points[i].ki;
        values[SENSITIVITY][i] = check.peak_sensitivity;
        values[RATIO][i] = check.delay_ratio;
    }
    Column columns[COLUMNS];
    for (int i = 0; i < COLUMNS; i++)
        columns[i] = (Column){names[i], values[i]};
    if (call->json)
        write_json(call, &schedule, columns);
    else
        columns_to_csv(columns, COLUMNS, (size_t)schedule.count, call->result);
    return true;
}

static const GOptionEntry options[] = {
    TEXT_OPTION("points", &points_text, N_("How many points; by default the project's, or 8"), "N"),
    G_OPTION_ENTRY_NULL,
};

const Command schedule_command = {
    .name = "schedule",
    .summary = N_("Find the best gains against speed, as CSV"),
    .description =
        N_("Gives the best gains against speed as CSV: a table over the goal's range that meets\n"
           "the goal at every speed when it is interpolated linearly. A goal that cannot be met\n"
           "gives status 3."),
    .options = options,
    .run = run,
};
