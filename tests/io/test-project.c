#include "io/project.h"
#include "support/support.h"

#include <glib/gstdio.h>

static char *sample(void) {
    char *xml = NULL;
    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "io/version-1.taumax", NULL),
                                      &xml, NULL, NULL));
    return xml;
}

static char *edited(const char *old, const char *new) {
    g_autofree char *original = sample();
    GString *xml = g_string_new(original);
    g_assert_cmpuint(g_string_replace(xml, old, new, 0), >, 0);
    return g_string_free(xml, false);
}

static Project *parsed(const char *xml, size_t length, GPtrArray *warnings) {
    g_autoptr(GError) error = NULL;
    Project *project = project_parse(xml, length, warnings, &error);
    g_assert_no_error(error);
    return project;
}

/* Returns the warnings, a line each. */
static char *assert_is_sample(const char *xml, size_t length) {
    g_autofree char *original = sample();
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Project) expected = parsed(original, strlen(original), NULL);
    g_autoptr(Project) project = parsed(xml, length, warnings);
    g_assert_true(project_equal(project, expected));
    g_ptr_array_add(warnings, NULL);
    return g_strjoinv("\n", (char **)warnings->pdata);
}

static void assert_refused(const char *xml, size_t length, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_assert_null(project_parse(xml, length, NULL, &error));
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    assert_contains(error->message, cause);
}

static void test_version_1(void) {
    static const Params expected = {
        {0.365, 1.61e-4, 1.35e-5, 4e-5, 0.0251, 0.0252, 7e-6, 8, MOTOR_FIRST_ORDER},
        {MODE_CURRENT, 36, 20000, 5000, 12, -0.9, 0.95, 5e-4, 1.5, 2e-4, ROUNDING_WHOLE_SAMPLES},
        {SENSOR_BACK_EMF, 6, 3, 2000, 0.25},
        {900, 1.01},
        {0.11, 1.3, 0.04},
        {314.1592653589793, 0.08, 150},
        {50, 700, 1.4, 3},
        {30, 20, 10, 5},
        {3600, 800, 1023, 1500, MODULATION_SINE, SPEED_UNIT_RPM, 0},
    };
    g_autofree char *xml = sample();
    g_autoptr(Project) project = parsed(xml, strlen(xml), NULL);
    g_assert_true(params_equal(&project->params, &expected));
    g_assert_cmpstr(project->name, ==, "Spindel für Prüfstand 2");
    g_assert_cmpstr(project->export_target, ==, "cmsis-q31");
    g_assert_cmpstr(project->export_prefix, ==, "spindle");
    g_assert_cmpstr(project->log.name, ==, "bench.csv");
    g_assert_cmpfloat(project->log.to_s, ==, 0.75);
    g_assert_cmpuint(project->log.recording->count, ==, 4);
    g_assert_cmpfloat(project->log.recording->speed[2], ==, 2630);
    assert_contains(project->notes, "file & get these values.\nNone");
    g_autofree char *saved = project_to_xml(project);
    g_assert_cmpstr(saved, ==, xml);
}

static Project *saved_and_read(const Project *project) {
    g_autofree char *xml = project_to_xml(project);
    Project *reread = parsed(xml, strlen(xml), NULL);
    g_autofree char *again = project_to_xml(reread);
    g_assert_cmpstr(again, ==, xml);
    return reread;
}

static void test_values_round_trip(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 200; i++) {
        g_autoptr(Project) project = project_new();
        project->params = random_drive(rand);
        for (const Param *p = param_table; p < param_table + param_count; p++) {
            Params changed = project->params;
            double value = i == 0   ? p->min
                           : i == 1 ? p->max
                                    : random_log(rand, fmax(p->min, 1e-300), p->max);
            if (param_set(p, &changed, value, NULL) && params_check(&changed, NULL))
                project->params = changed;
        }
        g_autoptr(Project) reread = saved_and_read(project);
        g_assert_true(project_equal(project, reread));
    }
}

static void test_text_round_trips(void) {
    static const char *const texts[][2] = {
        {""},
        {" "},
        {" a\r\n\tb\r"},
        {"</name> &amp; ]]> <!-- \"'"},
        {"τ \xc2\x85 \x7f 🙂"},
        {"a\x01\x1b\f", "a\ufffd\ufffd\ufffd"},
        {"\xef\xbf\xbf\xff", "\ufffd\ufffd"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        Project project = {.params = params_default()};
        project.name = project.notes = (char *)texts[i][0];
        g_autoptr(Project) reread = saved_and_read(&project);
        g_assert_cmpstr(reread->name, ==, texts[i][texts[i][1] != NULL]);
        g_assert_cmpstr(reread->notes, ==, reread->name);
    }
}

static void test_encodings(void) {
    static const struct {
        const char *mark, *declared, *actual;
    } forms[] = {
        {"\ufeff", "UTF-8", "UTF-8"},     {"\ufeff", "UTF-8", "UTF-16LE"},
        {"\ufeff", "UTF-16", "UTF-16BE"}, {"", "utf-16", "UTF-16LE"},
        {"", "utf-16", "UTF-8"},          {"\ufeff", "ISO-8859-1", "UTF-8"},
        {"", "ISO-8859-1", "ISO-8859-1"}, {"", "windows-1252", "CP1252"},
        {"\n ", "UTF-8", "UTF-8"},        {"\ufeff", "UTF-32", "UTF-32LE"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *declared = edited("UTF-8", forms[i].declared);
        g_autofree char *text = g_strconcat(forms[i].mark, declared, NULL);
        size_t length = 0;
        g_autofree char *bytes = g_convert(text, -1, forms[i].actual, "UTF-8", NULL, &length, NULL);
        g_autofree char *warnings = assert_is_sample(bytes, length);
        g_assert_cmpstr(warnings, ==, "");
    }
}

typedef struct {
    const char *old, *new, *message;
} Edit;

static void test_hand_edits(void) {
    static const Edit edits[] = {
        {"\n", "\r\n", ""},
        {"<?xml version=\"1.0\" encoding=\"UTF-8\"?>", "", ""},
        {">0.365<", ">\n 0.3<!-- hot -->65\t<", ""},
        {">0.365<", "><![CDATA[0,365]]><", ""},
        {"\"ohm\">0.365", "' mΩ '>365", ""},
        {"\"H\">1.61e-4", "\"uH\">161", ""},
        {" unit=\"H\">1.61e-4", ">0.161 mH", ""},
        {" unit=\"H\"", "", ""},
        {">current<", "> Current\n<", ""},
        {"<name>", "<name>\n    ", ""},
        {"version=\"1\">", "version='1' xmlns:x='urn:x' x:y='z'>", ""},
        {"<gain>1.01</gain>\n  </filter>", "</filter><filter><gain>1.01</gain></filter>", ""},
        {"<motor>", "<colour><kp>3</kp></colour><motor>", "line 6: The unknown element <colour>"},
        {"<motor>", "<motor><fricton/>", "<fricton> is ignored. The nearest key is motor.friction"},
        {"<motor>", "<motor>2.3", "line 6: The stray text “2.3”"},
        {"<kp ", "<kp why='test' ", "attribute “why”"},
    };
    for (const Edit *edit = edits; edit < edits + G_N_ELEMENTS(edits); edit++) {
        g_autofree char *xml = edited(edit->old, edit->new);
        g_autofree char *warnings = assert_is_sample(xml, strlen(xml));
        assert_contains(warnings, edit->message);
        g_assert_true(!*warnings == !*edit->message);
    }
}

static void test_required_keys_in_any_order(void) {
    static const char xml[] =
        "<taumax version='1'><controller><ki>65.43e-3</ki><kp>1.024e-3</kp></controller>"
        "<filter><cutoff>287.7</cutoff></filter>"
        "<drive><sample-time>1 ms</sample-time><voltage>24</voltage></drive>"
        "<motor><ke>0.0223</ke><kt>0.0223</kt><inertia>16 gcm2</inertia>"
        "<inductance>560uH</inductance><resistance>2.3</resistance></motor></taumax>";
    g_autoptr(Project) project = parsed(xml, strlen(xml), NULL);
    g_autoptr(Project) defaults = project_new();
    g_assert_true(project_equal(project, defaults));
}

static void test_refusals(void) {
    static const Edit edits[] = {
        {">0.365<", ">-1<", "line 7: motor.resistance: The value cannot be negative"},
        {">0.365<", ">NaN<", "line 7: motor.resistance: “NaN” is not a finite"},
        {">0.365<", "><", "line 7: motor.resistance: The value is empty"},
        {"\"ohm\"", "\"mH\"", "line 7: motor.resistance: “mH” is the wrong unit"},
        {"unit=\"H\"", "units=\"mH\"", "line 8: motor.inductance has the unknown attribute"},
        {"<speed unit=\"rad/s\">", "<speed unit=\"\">", "A speed needs its unit"},
        {">8<", ">2.5<", "line 14: motor.pole-pairs: 2.5 is not a whole"},
        {">current<", ">torque<", "line 18: drive.mode: “torque” is not one of"},
        {"<model>", "<kt>1</kt><model>", "line 15: motor.kt is repeated: line 11"},
        {">cmsis-q31<", ">cmsis_q31<", "Did you mean “cmsis-q31”"},
        {">spindle<", ">2nd<", "“2nd” cannot be a prefix"},
        {"<prefix>", "<target>vesc</target><prefix>", "export.target is repeated"},
        {"<motor>", "<name/><motor>", "line 6: name is repeated"},
        {"<kt unit=\"N*m/A\">0.0251</kt>", "", "line 6: motor.kt is missing"},
        {"controller>", "regulator>", "line 2: controller.kp is missing"},
        {">0.95<", ">-1<", "line 24: drive.duty-min must be below"},
        {"version=\"1\"", "version=\"2\"", "line 2: The file has format version 2"},
        {"version=\"1\"", "version=\"one\"", "line 2: The format version is missing"},
        {" version=\"1\"", "", "line 2: The format version is missing"},
        {"taumax", "svg", "line 2: This is not a Taumax project"},
        {"</kt>", "</ke>", "line 11: The XML is malformed"},
        {"&amp;", "&motor;", "line 4: The XML is malformed"},
        {"<taumax ", "<!DOCTYPE taumax [<!ENTITY a 'b'>]><taumax ", "line 2: A DTD is not"},
        {"<taumax ", "<!DOCTYPE taumax SYSTEM 'taumax.dtd'><taumax ", "line 2: A DTD is not"},
        {"ü", "\xfc", "line 3: This cannot be read as UTF-8"},
        {"0.7 40 2630", "0.7 40", "line 86: This row of the log needs 3 numbers, but has 2"},
        {"0.7 40 2630", "<!--\n-->0.7 40 2630 1", "line 87: This row of the log needs 3"},
        {"0.7 40 2630", "0.7 4O 2630", "line 86: “4O” in the log is not a finite"},
        {"0.7 40 2630", "0.7 40 nan", "line 86: “nan” in the log is not a finite"},
        {"0.7 40 2630", "0.6 40 2630", "line 86: The time in the log must rise"},
        {"time input speed", "time speed input", "line 83: The columns of the log"},
        {"rows", "lines", "line 74: The log has no rows"},
        {">0.75<", ">0.5<", "line 77: log.from must be below log.to"},
        {"<to unit=\"s\"", "<to unit=\"ms\"", "line 77: log.to cannot be given in “ms”"},
        {"<to ", "<to>1</to><to ", "line 77: log.to is repeated"},
        {">duty<", ">torque<", "line 78: log.driven-by: “torque” is not"},
        {"<input-scale>0.01", "<input-scale>0", "line 80: log.input-scale cannot be 0"},
        {"UTF-8", "klingon", "line 1: This cannot be read as klingon"},
    };
    for (const Edit *edit = edits; edit < edits + G_N_ELEMENTS(edits); edit++) {
        g_autofree char *xml = edited(edit->old, edit->new);
        assert_refused(xml, strlen(xml), edit->message);
    }
    assert_refused(NULL, 0, "empty");
}

static void test_damage(void) {
    g_autofree char *xml = sample();
    size_t length = strlen(xml);
    for (size_t cut = 0; cut < length - 1; cut += 3)
        assert_refused(xml, cut, "line ");
    assert_refused(xml, length + 1, "cannot be read as UTF-8");

    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int i = 0; i < 1000; i++) {
        g_autofree char *damaged = g_strdup(xml);
        damaged[g_rand_int_range(rand, 0, (int)length)] = (char)g_rand_int(rand);
        g_autoptr(GError) error = NULL;
        g_autoptr(Project) project = project_parse(damaged, length, NULL, &error);
        if (project)
            g_assert_true(params_check(&project->params, NULL));
        else
            assert_contains(error->message, "line ");
    }
}

static void test_excess(void) {
    g_autofree char *huge = g_strnfill(PROJECT_LIMIT_BYTES + 1, ' ');
    assert_refused(huge, PROJECT_LIMIT_BYTES + 1, "16 MiB");

    g_autoptr(GString) attributes = g_string_new("<taumax");
    g_autoptr(GString) elements = g_string_new("<motor>");
    for (int i = 0; i < 2000; i++) {
        g_string_append_printf(attributes, " a%d=''", i);
        g_string_append(elements, "<x/>");
    }
    assert_refused(attributes->str, attributes->len, "too many attributes");
    g_autofree char *xml = edited("<motor>", elements->str);
    g_autofree char *warnings = assert_is_sample(xml, strlen(xml));
    g_assert_true(g_str_has_suffix(warnings, "More is ignored, and not listed."));
    g_assert_cmpuint(strlen(warnings), <, 3000);
}

static void test_files(void) {
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "a.taumax", NULL);
    g_autoptr(Project) project = project_new();
    g_assert_true(project_save(project, path, NULL));

    g_autoptr(GError) error = NULL;
    g_autoptr(Project) invalid = project_copy(project);
    invalid->params.controller.kp = invalid->params.controller.ki = 0;
    g_assert_false(project_save(invalid, path, &error));
    assert_contains(error->message, "cannot both be 0");
    g_clear_error(&error);
    g_autoptr(Project) loaded = project_load(path, NULL, NULL);
    g_assert_true(project_equal(loaded, project));

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_assert_true(g_file_set_contents(path, "<taumax version='1'>\n<x/></taumax>", -1, NULL));
    g_assert_null(project_load(path, warnings, &error));
    assert_contains(error->message, "a.taumax: line 1: motor.resistance is missing");
    assert_contains(warnings->pdata[0], "a.taumax: line 2: ");
    g_assert_true(g_remove(path) == 0 && g_rmdir(folder) == 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/version-1", test_version_1);
    g_test_add_func("/project/values-round-trip", test_values_round_trip);
    g_test_add_func("/project/text-round-trips", test_text_round_trips);
    g_test_add_func("/project/encodings", test_encodings);
    g_test_add_func("/project/hand-edits", test_hand_edits);
    g_test_add_func("/project/required-keys-in-any-order", test_required_keys_in_any_order);
    g_test_add_func("/project/refusals", test_refusals);
    g_test_add_func("/project/damage", test_damage);
    g_test_add_func("/project/excess", test_excess);
    g_test_add_func("/project/files", test_files);
    return g_test_run();
}
