#include "base/number.h"
#include "cli/command.h"
#include "cli/report.h"
#include "io/json.h"
#include "io/motor-library.h"

static void write_json(const GPtrArray *motors, const Call *call) {
    g_autoptr(JsonBuilder) json = json_start();
    json_open_array(json, "motors");
    for (unsigned i = 0; i < motors->len; i++) {
        const NamedMotor *motor = motors->pdata[i];
        json_open_object(json, NULL);
        json_put_string(json, "name", motor->name);
        json_put_string(json, "label", motor->label);
        json_put_string(json, "source", motor->source);
        json_put_bool(json, "built_in", !motor->path);
        for (const char *const *key = motor_keys; *key; key++)
            json_put_number(json, *key, param_get(param_lookup(*key), &motor->params));
        json_put_number(json, "drive.voltage",
                        motor->has_voltage ? motor->params.drive.voltage_v : NAN);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_put_strings(json, "warnings", call->warnings);
    json_finish(json, call->result);
}

static void append_figures(GString *rows, const NamedMotor *motor) {
    const Params *params = &motor->params;
    g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%s\t%s\t%s\n", motor->name,
                           number_short(params->motor.resistance_ohm, 4).text,
                           number_short(params->motor.inductance_h * 1e3, 4).text,
                           number_short(params->motor.kt_nm_a * 1e3, 4).text,
                           number_short(params->motor.inertia_kg_m2 * 1e7, 4).text,
                           number_short(params->motor.pole_pairs, 4).text,
                           motor->has_voltage ? number_short(params->drive.voltage_v, 4).text
                                              : "—");
}

static void write_report(const GPtrArray *motors, GString *result) {
    g_autoptr(GString) figures = g_string_new(NULL), sources = g_string_new(NULL);
    g_string_append_printf(figures, "%s\tR, Ω\tL, mH\tk_t, mN·m/A\tJ, g·cm²\t%s\tV\n", _("Name"),
                           _("Pole pairs"));
    g_string_append_printf(sources, "%s\t%s\n", _("Motor"), _("Source"));
    for (unsigned i = 0; i < motors->len; i++) {
        const NamedMotor *motor = motors->pdata[i];
        append_figures(figures, motor);
        g_string_append_printf(sources, "%s\t%s\n", motor->label, motor->source);
    }
    report_append(result, figures->str);
    report_append(g_string_append_c(result, '\n'), sources->str);
    g_string_append_printf(result, "\n%s\n", motors_caveat());
}

static bool run(Call *call, GError **error) {
    g_autoptr(GPtrArray) motors = motor_library_load(call->warnings);
    if (call->json)
        write_json(motors, call);
    else
        write_report(motors, call->result);
    return true;
}

const Command motors_command = {
    .name = "motors",
    .summary = N_("List the built-in motors and your own"),
    .description = N_("Lists the motors that --motor takes, with their figures and sources."),
    .traits = NO_PROJECT,
    .run = run,
};
