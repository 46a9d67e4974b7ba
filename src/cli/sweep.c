#include "design/sweep.h"
#include "cli/command.h"
#include "cli/option.h"
#include "io/columns.h"

enum { DEFAULT_POINTS = 121, MOST_POINTS = 100000 };

static char *points_text;

static bool run(Call *call, GError **error) {
    const Params *params = &call->project->params;
    size_t points = DEFAULT_POINTS;
    if (!option_count("--points", points_text, 2, MOST_POINTS, &points, error))
        return false;

    size_t rows = points * SWEEP_CUTOFFS * SWEEP_INTEGRAL_TIMES, row = 0;
    g_autofree double *kp = g_new(double, rows), *integral_time_s = g_new(double, rows);
    g_autofree double *cutoff_rad_s = g_new(double, rows), *tau_max_s = g_new(double, rows);
    SweepGains gains = sweep_gains(params);
    for (int i = 0; i < SWEEP_CUTOFFS * SWEEP_INTEGRAL_TIMES; i++) {
        double ratio = sweep_integral_ratios[i % SWEEP_INTEGRAL_TIMES];
        SweepCurve curve = sweep_curve(params, ratio * params_mechanical_time_s(params),
                                       sweep_cutoff_ratios[i / SWEEP_INTEGRAL_TIMES]);
        for (size_t point = 0; point < points; point++, row++) {
            kp[row] = sweep_gain_at(gains, point, points);
            integral_time_s[row] = curve.integral_time_s;
            cutoff_rad_s[row] = curve.cutoff_rad_s;
            tau_max_s[row] = sweep_tau_max_s(&curve, kp[row]);
        }
    }

    const Column columns[] = {{"kp", kp},
                              {"integral_time_s", integral_time_s},
                              {"cutoff_rad_s", cutoff_rad_s},
                              {"tau_max_s", tau_max_s}};
    if (call->json)
        columns_to_json(columns, G_N_ELEMENTS(columns), rows, call->result);
    else
        columns_to_csv(columns, G_N_ELEMENTS(columns), rows, call->result);
    return true;
}

static const GOptionEntry options[] = {
    TEXT_OPTION("points", &points_text, N_("How many points a curve; by default 121"), "N"),
    G_OPTION_ENTRY_NULL,
};

const Command sweep_command = {
    .name = "sweep",
    .summary = N_("Sweep the largest stable delay against the gains, as CSV"),
    .description =
        N_("Gives tau_max against kp as CSV, for integral times from 0.25 to 32 times the\n"
           "mechanical time constant, and for 0.1, 1 and 10 times the filter's cutoff.\n"
           "tau_max_s is 0 where the loop is unstable even with no delay."),
    .options = options,
    .run = run,
};
