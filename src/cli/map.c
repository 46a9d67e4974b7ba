#include "cli/command.h"
#include "cli/option.h"
#include "design/gain-map.h"
#include "design/tune.h"
#include "io/columns.h"

enum { DEFAULT_POINTS = 200, MOST_POINTS = 1000, COLUMNS = 6 };

static char *points_text;

static bool run(Call *call, GError **error) {
    static const char *const names[COLUMNS] = {
        "kp", "ki", "tau_max_s", "stable", "stable_at_lowest_speed", "meets_goal"};
    const Params *params = &call->project->params;
    size_t points = DEFAULT_POINTS;
    if (!option_count("--points", points_text, 2, MOST_POINTS, &points, error))
        return false;

    Tuned best;
    if (!tune(params, NULL, &best, NULL))
        best.kp = best.ki = NAN;
    GainArea area = gain_area(params, best.kp, best.ki);
    g_autoptr(GainMap) map = gain_map_new(params, area, points, true, NULL);

    size_t rows = points * points;
    g_autofree double *values = g_new(double, rows *COLUMNS);
    for (size_t row = 0; row < rows; row++) {
        const GainCell *cell = &map->cells[row];
        size_t across = row / points, up = row % points;
        double kp = gain_span_at(area.kp, (double)across, points);
        double ki = gain_span_at(area.ki, (double)up, points);
        const double fields[COLUMNS] = {
            kp, ki, cell->tau_max_s, cell->stable, cell->stable_at_lowest, cell->meets_goal};
        for (size_t i = 0; i < COLUMNS; i++)
            values[i * rows + row] = fields[i];
    }
    Column columns[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++)
        columns[i] = (Column){names[i], &values[i * rows]};
    (call->json ? columns_to_json : columns_to_csv)(columns, COLUMNS, rows, call->result);
    return true;
}

static const GOptionEntry options[] = {
    TEXT_OPTION("points", &points_text, N_("How many points a side; by default 200"), "N"),
    G_OPTION_ENTRY_NULL,
};

const Command map_command = {
    .name = "map",
    .summary = N_("Map the largest stable delay over both gains, as CSV"),
    .description =
        N_("Gives tau_max over a logarithmic grid of kp and ki as CSV, and whether each pair is\n"
           "stable at the present speed, is stable at the goal's lowest, and meets the goal.\n"
           "tau_max_s is 0 where the loop is unstable even with no delay."),
    .options = options,
    .run = run,
};
