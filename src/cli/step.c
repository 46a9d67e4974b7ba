#include "cli/command.h"
#include "cli/option.h"
#include "io/columns.h"
#include "loop/response.h"

enum { DEFAULT_POINTS = 501, MOST_POINTS = 2000000 };
static const double SHORTEST_S = 1e-12, LONGEST_S = 1e12;

static char *input_text, *model_text, *duration_text, *points_text;

static const Choice inputs[] = {
    [STEP_SETPOINT] = {"setpoint", N_("A step of 1 rad/s in the set-point")},
    [STEP_LOAD] = {"load", N_("A step of operating.load-torque")},
    {0},
};

static const Choice models[] = {
    [RESPONSE_NO_DELAY] = {"no-delay", N_("The continuous loop without its delay")},
    [RESPONSE_DELAY] = {"delay", N_("The continuous loop with its delay")},
    [RESPONSE_SAMPLED] = {"sampled", N_("The controller as the exported header runs it")},
    {0},
};

typedef struct {
    int input, model;
    double duration_s; /* 0 for one that suits the response */
    size_t points;
} Request;

static bool read_request(Request *request, GError **error) {
    return option_choice("--input", input_text, inputs, &request->input, error) &&
           option_choice("--model", model_text, models, &request->model, error) &&
           option_quantity("--duration", duration_text, QUANTITY_TIME, SHORTEST_S, LONGEST_S,
                           &request->duration_s, error) &&
           option_count("--points", points_text, 2, MOST_POINTS, &request->points, error) &&
           option_require("--input", input_text, error) &&
           option_require("--model", model_text, error);
}

static double fitting_duration_s(const Params *params, StepInput input) {
    Analysis analysis = analyze(params);
    StepFigures figures = response_figures(&analysis, input);
    return response_duration_s(&analysis, &figures);
}

static bool run(Call *call, GError **error) {
    const Params *params = &call->project->params;
    Request r = {.points = DEFAULT_POINTS};
    if (!read_request(&r, error))
        return false;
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
    if (call->json)
        columns_to_json(columns, G_N_ELEMENTS(columns), r.points, call->result);
    else
        columns_to_csv(columns, G_N_ELEMENTS(columns), r.points, call->result);
    return true;
}

static void list_choices(GString *help) {
    option_list_choices(help, _("Inputs:"), inputs);
    option_list_choices(g_string_append_c(help, '\n'), _("Models:"), models);
}

static const GOptionEntry options[] = {
    TEXT_OPTION("input", &input_text, N_("What steps (required)"), N_("NAME")),
    TEXT_OPTION("model", &model_text, N_("How the loop is modelled (required)"), N_("NAME")),
    TEXT_OPTION("duration", &duration_text, N_("How long; by default, until it settles"),
                N_("TIME")),
    TEXT_OPTION("points", &points_text, N_("How many points, with both ends; by default 501"), "N"),
    G_OPTION_ENTRY_NULL,
};

const Command step_command = {
    .name = "step",
    .summary = N_("Simulate a set-point or a load step, as CSV"),
    .description = N_("Gives the change in shaft speed after a step, as CSV with the columns\n"
                      "time_s and speed_rad_s."),
    .options = options,
    .list_choices = list_choices,
    .run = run,
};
