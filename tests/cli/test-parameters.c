/* The parameters and save commands, and the parameter reference of the manual. */
#include "runner.h"

#include "base/number.h"

static void test_json(void) {
    g_autoptr(Run) run = run_script(
        0, "LC_ALL=C cli parameters --json --set 'motor.inertia=32 g·cm²' --set drive.mode=current "
           "--set 'drive.voltage = 12,5' --set motor.friction=1 --set motor.friction=1e-12");
    JsonObject *json = run_json(run);
    g_assert_cmpuint(json_object_get_size(json), ==, param_count);
    assert_close(reference_number(json, "motor.inertia"), 32e-7, 1e-15, 0);
    assert_close(reference_number(json, "motor.friction"), 1e-12, 0, 0);
    assert_close(reference_number(json, "drive.voltage"), 12.5, 0, 0);
    assert_close(reference_number(json, "operating.speed"), 6000 * RAD_S_PER_RPM, 0, 0);
    g_assert_cmpstr(json_object_get_string_member(json, "drive.mode"), ==, "current");
}

static void test_preset_comes_before_set(void) {
    g_autoptr(Run) run =
        run_cli(0, "parameters --json --set sensor.refresh=2 --preset microchip-an957");
    assert_close(reference_number(run_json(run), "sensor.window"), 6, 0, 0);
    assert_close(reference_number(run_json(run), "sensor.refresh"), 2, 0, 0);
    assert_cli_fails(1, "analyze --preset stelaris", "Did you mean “stellaris”?");
}

static void test_columns_line_up(void) {
    g_autoptr(Run) run = run_cli(0, "parameters");
    assert_contains(run->out, "0.56 mH");
    g_auto(GStrv) lines = g_strsplit(run->out, "\n", -1);
    long column = strstr(lines[0], "Meaning") - lines[0];
    for (size_t i = 0; i < param_count; i++) {
        g_assert_true(g_str_has_prefix(lines[i + 1], param_table[i].key));
        g_assert_cmpstr(g_utf8_offset_to_pointer(lines[i + 1], column), ==, param_table[i].label);
    }
}

static void test_save(void) {
    const char *changes = "--set 'name=<Fan> & a=b' --set 'motor.ke=427 rpm/V'";
    run_free(run_cli(0, "save %s -o a.taumax", changes));
    g_autoptr(Run) direct = run_cli(0, "parameters --json %s", changes);
    g_autoptr(Run) loaded = run_cli(0, "parameters --json a.taumax");
    g_assert_cmpstr(loaded->out, ==, direct->out);
    g_autoptr(Run) report = run_cli(0, "analyze a.taumax");
    assert_contains(report->out, "<Fan> & a=b");

    g_autofree char *first = scratch_read("a.taumax");
    run_free(run_cli(0, "save a.taumax -o a.taumax"));
    g_autofree char *second = scratch_read("a.taumax");
    g_assert_cmpstr(second, ==, first);
}

static void test_unknown_element_warns(void) {
    g_autoptr(Run) run = run_script(0, "cli save -o - | sed 's|<motor>|&<colour/>|' > a.taumax && "
                                       "cli parameters --json a.taumax");
    assert_contains(run->err, "colour");
    g_assert_nonnull(run_json(run));
}

static char *read_reference(void) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "docs", "parameters.md", NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static char *reference_row(const Param *param) {
    const char *unit = param->display_unit ? param->display_unit : "";
    g_autofree char *initial =
        param->choices
            ? g_strdup(param->choices[(int)param->initial].name)
            : g_strdup_printf(
                  "%s %s",
                  number_short(units_from_si(param->initial, param->quantity, unit), 6).text, unit);
    g_autofree char *limits = param_describe_limits(param);
    return g_strdup_printf("| `%s`%s | %s | `%s` | %s |\n", param->key, param->required ? " ★" : "",
                           g_strchomp(initial), limits, param->help);
}

static void test_reference_has_every_key(void) {
    g_autofree char *text = read_reference();
    for (size_t i = 0; i < param_count; i++) {
        g_autofree char *row = reference_row(&param_table[i]);
        if (!strstr(text, row)) {
            g_printerr("%s", row);
            g_test_fail_printf("docs/parameters.md lacks the rows printed above");
        }
    }
    g_auto(GStrv) parts = g_strsplit(text, "\n| `", -1);
    g_assert_cmpuint(g_strv_length(parts) - 1, ==, param_count);
}

/* The rows read "| Quantity | `key` | `value`, `value` |". */
static void test_reference_examples_parse(void) {
    g_autofree char *text = read_reference();
    g_auto(GStrv) lines = g_strsplit(strstr(text, "## Units"), "\n", -1);
    int count = 0;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) parts = g_strsplit(*line, "`", -1);
        for (unsigned i = 3; **line == '|' && i < g_strv_length(parts); i += 2, count++) {
            g_autoptr(GError) error = NULL;
            Params params = params_default();
            param_parse(param_find(parts[1], NULL), &params, parts[i], NULL, &error);
            g_assert_no_error(error);
        }
    }
    g_assert_cmpint(count, >, 30);
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/parameters/json", test_json);
    g_test_add_func("/parameters/preset-comes-before-set", test_preset_comes_before_set);
    g_test_add_func("/parameters/columns-line-up", test_columns_line_up);
    g_test_add_func("/parameters/save", test_save);
    g_test_add_func("/parameters/unknown-element-warns", test_unknown_element_warns);
    g_test_add_func("/parameters/reference-has-every-key", test_reference_has_every_key);
    g_test_add_func("/parameters/reference-examples-parse", test_reference_examples_parse);
    return g_test_run();
}
