#include "io/project.h"
#include "io/xml.h"
#include "support/support.h"

#include <libxml/xmlschemas.h>

static xmlSchemaValidCtxt *validator;

static void keep_quiet(void *context, const char *format, ...) {
}

static bool is_valid(const char *xml) {
    g_autoptr(xmlDoc) document = xml_parse(xml, strlen(xml), NULL);
    g_assert_nonnull(document);
    return xmlSchemaValidateDoc(validator, document) == 0;
}

/* The saved defaults, with the line of one key replaced. */
static char *with_line(const Param *param, const char *line) {
    g_autoptr(Project) project = project_new();
    g_autofree char *xml = project_to_xml(project);
    g_auto(GStrv) names = g_strsplit(param->key, ".", 2);
    g_autofree char *pattern = g_strdup_printf("(?s)<%s>.*?\\K<%s[ >][^\n]*", names[0], names[1]);
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_assert_true(g_regex_match(regex, xml, 0, NULL));
    return g_regex_replace(regex, xml, -1, 0, line, 0, NULL);
}

static void test_covers_the_table(void) {
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        g_test_message("%s", param->key);
        g_autofree char *absent = with_line(param, ""), *twice = with_line(param, "\\0\\0");
        g_assert_true(is_valid(absent) == !param->required);
        g_assert_false(is_valid(twice));
        const char *name = strchr(param->key, '.') + 1;
        g_autofree char *line = g_strdup_printf("<%s>nonsense</%s>", name, name);
        g_autofree char *nonsense = with_line(param, line);
        g_assert_false(is_valid(nonsense));
    }
}

static void test_saved_files(void) {
    Project project = {.params = params_default(), .name = " padded ", .notes = "a\nb"};
    for (const Param *param = param_table; param < param_table + param_count; param++) {
        for (int i = 0; param->choices && param->choices[i].name; i++) {
            g_assert_true(param_set(param, &project.params, i, NULL));
            g_autofree char *xml = project_to_xml(&project);
            g_assert_true(is_valid(xml));
        }
    }
}

static Project *load_valid(const char *path) {
    g_test_message("%s", path);
    g_autofree char *xml = NULL;
    g_assert_true(g_file_get_contents(path, &xml, NULL, NULL));
    g_assert_true(is_valid(xml));
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    Project *project = project_load(path, warnings, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(warnings->len, ==, 0);
    return project;
}

static void test_examples(void) {
    const char *examples = g_test_get_filename(G_TEST_DIST, "../data/examples", NULL);
    g_autoptr(GDir) folder = g_dir_open(examples, 0, NULL);
    Params defaults = params_default();
    int count = 0;
    for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder)) {
        if (!g_str_has_suffix(name, PROJECT_EXTENSION))
            continue;
        g_autofree char *path = g_build_filename(examples, name, NULL);
        g_autoptr(Project) project = load_valid(path);
        if (g_str_equal(name, "bl3056.taumax"))
            g_assert_true(params_equal(&project->params, &defaults));
        count++;
    }
    g_assert_cmpint(count, >=, 3);
    project_free(load_valid(g_test_get_filename(G_TEST_DIST, "io/version-1.taumax", NULL)));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../data/taumax.xsd", NULL);
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(path);
    xmlSchema *schema = xmlSchemaParse(parser);
    g_assert_nonnull(schema);
    validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidErrors(validator, keep_quiet, keep_quiet, NULL);

    g_test_add_func("/schema/covers-the-table", test_covers_the_table);
    g_test_add_func("/schema/saved-files", test_saved_files);
    g_test_add_func("/schema/examples", test_examples);
    int status = g_test_run();

    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return status;
}
