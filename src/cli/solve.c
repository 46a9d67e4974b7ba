#include "base/number.h"
#include "cli/command.h"
#include "cli/option.h"
#include "cli/report.h"
#include "delay/solution.h"
#include "io/json.h"
#include "io/steps-report.h"

enum { DIGITS = 6 };
static const double SHORTEST_S = 1e-15, LONGEST_S = 1e15;

static char *a0_text, *a1_text, *num_text, *den_text, *horizon_text;
static gboolean show_steps;

static bool read_system(DelaySystem *system, GError **error) {
    bool is_loop = num_text || den_text;
    if (is_loop == (a0_text || a1_text))
        return fail(error, TAUMAX_ERROR_USAGE, _("Give either --a0 and --a1, or --num and --den."));
    const char *first = is_loop ? num_text : a0_text, *second = is_loop ? den_text : a1_text;
    if (!option_require(is_loop ? "--num" : "--a0", first, error) ||
        !option_require(is_loop ? "--den" : "--a1", second, error))
        return false;
    g_autofree char *first_utf8 = option_to_utf8(first), *second_utf8 = option_to_utf8(second);
    return (is_loop ? system_parse_loop : system_parse_matrices)(first_utf8, second_utf8, system,
                                                                 error);
}

static void put_solution(JsonBuilder *json, const Solution *s) {
    json_put_number(json, "tau_max_s", s->tau_max_s);
    json_open_array(json, "crossings");
    for (const SystemCrossing *c = s->crossings; c < s->crossings + s->crossing_count; c++) {
        json_open_object(json, NULL);
        json_put_number(json, "omega", c->omega_rad_s);
        json_put_number(json, "tau", c->delay_s);
        json_builder_add_int_value(json_builder_set_member_name(json, "root_tendency"),
                                   c->tendency);
        json_builder_add_int_value(json_builder_set_member_name(json, "multiplicity"),
                                   c->multiplicity);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_open_array(json, "stable_intervals_s");
    for (const DelayInterval *i = s->intervals; i < s->intervals + s->interval_count; i++)
        json_put_numbers(json, NULL, (double[]){i->from_s, i->to_s}, 2);
    json_builder_end_array(json);
    json_put_number(json, "horizon_s", s->horizon_s);
    json_builder_add_int_value(json_builder_set_member_name(json, "unstable_roots_without_delay"),
                               s->unstable_roots);
    json_put_bool(json, "uncertain", s->uncertain);
    json_open_array(json, "notes");
    for (int i = 0; i < s->note_count; i++)
        json_put_string(json, NULL, s->notes[i].text);
    json_builder_end_array(json);
}

static void report_verdict(GString *text, const Solution *s) {
    if (isinf(s->tau_max_s))
        g_string_append(text, _("Stable at every delay."));
    else if (s->tau_max_s > 0)
        g_string_append_printf(text, _("Stable for delays below %s."),
                               number_time(s->tau_max_s, DIGITS).text);
    else if (s->unstable_roots > 0)
        g_string_append(text, _("Unstable with no delay."));
    else
        g_string_append(text, _("Not asymptotically stable with no delay."));
    g_autoptr(GString) rows = g_string_new("\n\n");
    report_row(rows, "τ_max", number_time(s->tau_max_s, DIGITS).text);
    report_row(rows, _("Unstable roots with no delay"),
               number_fixed(s->unstable_roots, 0, "").text);
    report_append(text, rows->str);
}

static void report_crossings(GString *text, const Solution *s) {
    static const char *const tendencies[] = {N_("−1  towards stability"), N_(" 0  a touch"),
                                             N_("+1  towards instability")};
    if (s->crossing_count == 0) {
        g_string_append_printf(text, "\n%s\n", _("There are no crossings."));
        return;
    }
    g_autoptr(GString) rows = g_string_new(NULL);
    g_string_append_printf(rows, "\n%s\n  %s\t%s\t%s\t%s\n", _("Crossings"), _("Frequency"),
                           _("First delay"), _("Recurs every"), _("Root tendency"));
    for (const SystemCrossing *c = s->crossings; c < s->crossings + s->crossing_count; c++)
        g_string_append_printf(
            rows, "  %s\t%s\t%s\t%s\n", number_with_unit(c->omega_rad_s, DIGITS, _("rad/s")).text,
            number_time(c->delay_s, DIGITS).text, number_time(TWO_PI / c->omega_rad_s, DIGITS).text,
            _(tendencies[c->tendency + 1]));
    report_append(text, rows->str);
}

static void report_intervals(GString *text, const Solution *s) {
    g_autoptr(GString) rows = g_string_new("\n");
    Number horizon = number_time(s->horizon_s, 3);
    if (s->interval_count == 0) {
        g_string_append_printf(rows, _("No stable interval starts before %s."), horizon.text);
    } else {
        g_string_append_printf(rows, _("Stable intervals that start before %s"), horizon.text);
        g_string_append_printf(rows, "\n  %s\t%s", _("From"), _("To"));
    }
    g_string_append_c(rows, '\n');
    for (const DelayInterval *i = s->intervals; i < s->intervals + s->interval_count; i++)
        report_row(rows, number_time(i->from_s, DIGITS).text, number_time(i->to_s, DIGITS).text);
    report_append(text, rows->str);
}

static void report_solution(GString *text, const Solution *s) {
    report_verdict(text, s);
    report_crossings(text, s);
    report_intervals(text, s);
    for (int i = 0; i < s->note_count; i++)
        g_string_append_printf(text, "%s%s\n", i == 0 ? "\n" : "", s->notes[i].text);
}

static bool run(Call *call, GError **error) {
    DelaySystem system;
    double horizon_s = 0;
    g_autofree Solution *solution = g_new(Solution, 1);
    if (!read_system(&system, error) ||
        !option_quantity("--horizon", horizon_text, QUANTITY_TIME, SHORTEST_S, LONGEST_S,
                         &horizon_s, error) ||
        !system_solve(&system, horizon_s, NULL, solution, error))
        return false;
    if (solution->uncertain)
        g_ptr_array_add(call->warnings, g_strdup(solution->notes[0].text));

    g_autoptr(Steps) steps = show_steps ? steps_new(&system, solution) : NULL;
    if (call->json) {
        g_autoptr(JsonBuilder) json = json_start();
        put_solution(json, solution);
        if (steps)
            steps_to_json(steps, solution, json);
        json_finish(json, call->result);
    } else {
        if (steps)
            steps_to_text(steps, solution, call->result);
        report_solution(call->result, solution);
    }
    return true;
}

static const GOptionEntry options[] = {
    TEXT_OPTION("a0", &a0_text, N_("The matrix of the present state"), N_("MATRIX")),
    TEXT_OPTION("a1", &a1_text, N_("The matrix of the delayed state"), N_("MATRIX")),
    TEXT_OPTION("num", &num_text, N_("The loop’s numerator, highest power first"), N_("LIST")),
    TEXT_OPTION("den", &den_text, N_("The loop’s denominator"), N_("LIST")),
    TEXT_OPTION("horizon", &horizon_text, N_("List the stable intervals that start before this"),
                N_("TIME")),
    FLAG_OPTION("steps", &show_steps, N_("Work through the six steps of the Routh method")),
    G_OPTION_ENTRY_NULL,
};

const Command solve_command = {
    .name = "solve",
    .summary = N_("Find the stable delays of any linear system"),
    .description = N_("Gives every crossing, τ_max and the stable intervals of\n"
                      "x' = A0 x + A1 x(t − τ), or of the loop num/den · e^(−sτ) under negative\n"
                      "feedback. Write them as in MATLAB or NumPy:\n\n"
                      "  taumax-cli solve --a0 '[-2 0; 0 -0.9]' --a1 '[-1 0; -1 -1]'"),
    .traits = NO_PROJECT,
    .options = options,
    .run = run,
};
