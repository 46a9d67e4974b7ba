#include "cli/command.h"
#include "cli/option.h"
#include "io/columns.h"
#include "loop/drive.h"
#include "loop/supply.h"
#include "loop/verdict.h"

enum { DEFAULT_POINTS = 501, MOST_POINTS = 2000000 };
enum { MODEL_DRIVE = RESPONSE_SAMPLED + 1 };
static const double SHORTEST_S = 1e-12, LONGEST_S = 1e12, FASTEST_RAD_S = 1e6;

static char *input_text, *model_text, *duration_text, *points_text, *to_text;

static const Choice inputs[] = {
    [STEP_SETPOINT] = {"setpoint", N_("A step in the set-point, of 1 rad/s or to --to")},
    [STEP_LOAD] = {"load", N_("A step of operating.load-torque")},
    {0},
};

static const Choice models[] = {
    [RESPONSE_NO_DELAY] = {"no-delay", N_("The continuous loop without its delay")},
    [RESPONSE_DELAY] = {"delay", N_("The continuous loop with its delay")},
    [RESPONSE_SAMPLED] = {"sampled", N_("The controller as the exported header runs it")},
    [MODEL_DRIVE] = {"drive", N_("The three-phase motor, with a real sensor and limits")},
    {0},
};

typedef struct {
    int input, model;
    double duration_s; /* 0 for one that suits the response */
    size_t points;
    double to_rad_s;
} Request;

static bool read_target(Request *request, GError **error) {
    if (to_text && (request->model != MODEL_DRIVE || request->input != STEP_SETPOINT))
        return fail(error, TAUMAX_ERROR_USAGE,
                    _("--to goes with --input setpoint and --model drive."));
    return option_quantity("--to", to_text, QUANTITY_SPEED, -FASTEST_RAD_S, FASTEST_RAD_S,
                           &request->to_rad_s, error);
}

static bool read_request(Request *request, GError **error) {
    return option_choice("--input", input_text, inputs, &request->input, error) &&
           option_choice("--model", model_text, models, &request->model, error) &&
           option_quantity("--duration", duration_text, QUANTITY_TIME, SHORTEST_S, LONGEST_S,
                           &request->duration_s, error) &&
           option_count("--points", points_text, 2, MOST_POINTS, &request->points, error) &&
           option_require("--input", input_text, error) &&
           option_require("--model", model_text, error) && read_target(request, error);
}

static double fitting_duration_s(const Params *params, StepInput input) {
    Analysis analysis = analyze(params);
    StepFigures figures = response_figures(&analysis, input);
    return response_duration_s(&analysis, &figures);
}

static void write_columns(Call *call, const Column *columns, size_t count, size_t rows) {
    if (call->json)
        columns_to_json(columns, count, rows, call->result);
    else
        columns_to_csv(columns, count, rows, call->result);
}

static bool run_linear(Call *call, Request r, GError **error) {
    const Params *params = &call->project->params;
    if (r.duration_s == 0)
        r.duration_s = fitting_duration_s(params, (StepInput)r.input);

    g_autofree double *speeds_rad_s = g_new(double, r.points);
    if (response_speeds(params, (StepInput)r.input, (ResponseModel)r.model, r.duration_s, r.points,
                        speeds_rad_s, NULL, error) < r.points)
        return false;
    g_autofree double *times_s = g_new(double, r.points);
    for (size_t i = 0; i < r.points; i++)
        times_s[i] = r.duration_s * (double)i / (double)(r.points - 1);
    times_s[r.points - 1] = r.duration_s;

    const Column columns[] = {{"time_s", times_s}, {"speed_rad_s", speeds_rad_s}};
    write_columns(call, columns, G_N_ELEMENTS(columns), r.points);
    return true;
}

static const struct {
    const char *name;
    size_t offset;
} drive_fields[] = {
    {"time_s", offsetof(DrivePoint, time_s)},
    {"speed_rad_s", offsetof(DrivePoint, speed_rad_s)},
    {"setpoint_rad_s", offsetof(DrivePoint, setpoint_rad_s)},
    {"measured_rad_s", offsetof(DrivePoint, measured_rad_s)},
    {"output", offsetof(DrivePoint, output)},
    {"duty", offsetof(DrivePoint, duty)},
    {"current_a_a", offsetof(DrivePoint, current_a[0])},
    {"current_b_a", offsetof(DrivePoint, current_a[1])},
    {"current_c_a", offsetof(DrivePoint, current_a[2])},
};

static void write_drive_points(Call *call, const DrivePoint *points, size_t rows) {
    Column columns[G_N_ELEMENTS(drive_fields)];
    g_autofree double *values = g_new(double, G_N_ELEMENTS(columns) * rows);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        for (size_t row = 0; row < rows; row++)
            values[i * rows + row] = G_STRUCT_MEMBER(double, &points[row], drive_fields[i].offset);
        columns[i] = (Column){drive_fields[i].name, &values[i * rows]};
    }
    write_columns(call, columns, G_N_ELEMENTS(columns), rows);
}

static void warn_about_drive(Call *call, const DriveExperiment *experiment) {
    Params params = call->project->params;
    if (experiment->input == STEP_SETPOINT)
        params.operating.load_torque_nm = 0;
    g_auto(GStrv) warnings = verdict_drive_warnings(&params);
    for (char **warning = warnings; *warning; warning++)
        g_ptr_array_add(call->warnings, g_strdup(*warning));
    if (experiment->input == STEP_SETPOINT &&
        !supply_meets(&params, supply_demand(&params, experiment->to_rad_s, 0)))
        g_ptr_array_add(call->warnings,
                        g_strdup(_("The speed to step to is beyond the drive's limits.")));
    if (experiment->input == STEP_SETPOINT && experiment->to_rad_s == params.operating.speed_rad_s)
        g_ptr_array_add(call->warnings,
                        g_strdup(_("The speed to step to is the operating speed, so nothing steps. "
                                   "Give another with --to.")));
}

static bool run_drive(Call *call, Request r, GError **error) {
    const Params *params = &call->project->params;
    DriveExperiment experiment = {(StepInput)r.input, r.to_rad_s, r.duration_s, NULL};
    if (r.duration_s == 0)
        experiment.duration_s = drive_duration_s(params, &experiment);
    g_autofree DrivePoint *points = g_new(DrivePoint, r.points);
    if (drive_simulate(params, &experiment, r.points, points, NULL, error) < r.points)
        return false;
    write_drive_points(call, points, r.points);

    warn_about_drive(call, &experiment);
    return true;
}

static bool run(Call *call, GError **error) {
    Request r = {.points = DEFAULT_POINTS,
                 .to_rad_s = call->project->params.operating.step_target_rad_s};
    if (!read_request(&r, error))
        return false;
    return r.model == MODEL_DRIVE ? run_drive(call, r, error) : run_linear(call, r, error);
}

static void list_choices(GString *help) {
    option_list_choices(help, _("Inputs:"), inputs);
    option_list_choices(g_string_append_c(help, '\n'), _("Models:"), models);
}

static const GOptionEntry options[] = {
    TEXT_OPTION("input", &input_text, N_("What steps (required)"), N_("NAME")),
    TEXT_OPTION("model", &model_text, N_("How the loop is modelled (required)"), N_("NAME")),
    TEXT_OPTION("to", &to_text,
                N_("Where the drive model steps to; by default operating.step-target"),
                N_("SPEED")),
    TEXT_OPTION("duration", &duration_text, N_("How long; by default, until it settles"),
                N_("TIME")),
    TEXT_OPTION("points", &points_text, N_("How many points, with both ends; by default 501"), "N"),
    G_OPTION_ENTRY_NULL,
};

const Command step_command = {
    .name = "step",
    .summary = N_("Simulate a set-point or a load step, as CSV"),
    .description = N_("Gives the change in shaft speed after a step, as CSV with the columns\n"
                      "time_s and speed_rad_s. The drive model starts at operating.speed, and\n"
                      "gives the absolute speed, the duty and the phase currents."),
    .options = options,
    .list_choices = list_choices,
    .run = run,
};
