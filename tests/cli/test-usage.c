/* What all commands share: help, exit statuses, bad input and failed writes. */
#include "runner.h"

static void test_help(void) {
    g_autoptr(Run) version = run_cli(0, "--version");
    g_assert_cmpstr(version->out, ==, "taumax-cli " APP_VERSION "\n");

    g_autoptr(Run) help = run_cli(0, "--help");
    g_autofree char *path =
        g_test_build_filename(G_TEST_DIST, "..", "docs", "command-line.md", NULL);
    g_autofree char *manual = NULL;
    g_assert_true(g_file_get_contents(path, &manual, NULL, NULL));

    g_auto(GStrv) lines = g_strsplit(strstr(help->out, "Commands:\n"), "\n", -1);
    int count = 0;
    for (char **line = lines + 1; **line; line++, count++) {
        g_autofree char *name = g_strndup(*line + 2, strcspn(*line + 2, " "));
        g_autoptr(Run) run = run_cli(0, "%s --help", name);
        g_autofree char *usage = g_strconcat("taumax-cli ", name, NULL);
        assert_contains(run->out, usage);
        assert_contains(run->out, "--output");
        g_assert_cmpstr(run->err, ==, "");
        g_autofree char *heading = g_strdup_printf("## %s\n", name);
        assert_contains(manual, heading);
    }
    g_assert_cmpint(count, >=, 6);
}

static void test_wrong_usage(void) {
    assert_cli_fails(2, "", "taumax-cli --help");
    assert_cli_fails(2, "analyse", "“analyze”");
    assert_cli_fails(2, "--json analyze", "must come before");
    assert_cli_fails(2, "analyze --nonsense", "taumax-cli analyze --help");
    assert_cli_fails(2, "analyze --set", "--set");
    assert_cli_fails(2, "analyze --set controller.kp", "KEY=VALUE");
    assert_cli_fails(2, "analyze one two", "“two”");
    assert_cli_fails(2, "save", "-o");
}

static void test_bad_values(void) {
    assert_cli_fails(1, "analyze --set motor.resistance=-2.3", "motor.resistance: ");
    assert_cli_fails(1, "analyze --set motor.resistance=-2.3", "negative");
    assert_cli_fails(1, "analyze --set motor.resistance=NaN", "finite");
    assert_cli_fails(1, "analyze --set motor.resistance=", "empty");
    assert_cli_fails(1, "analyze --set 'motor.resistance=2.3 mH'", "wrong unit");
    assert_cli_fails(1, "analyze --set motor.resistence=2.3", "“motor.resistance”");
    assert_cli_fails(1, "analyze --set kp=1", "“controller.kp”");
    assert_cli_fails(1, "analyze --set =1", "Unknown key");
    assert_cli_fails(1, "analyze --set \"$(printf 'motor.kt=\\377')\"", "motor.kt");
    assert_cli_fails(1, "analyze --set operating.speed=6000", "unit");
    assert_cli_fails(1, "analyze --set 'operating.speed=6,000 rpm'", "ambiguous");
    assert_cli_fails(1, "analyze --set sensor.type=resolver", "encoder");
    assert_cli_fails(1, "analyze --set controller.kp=0 --set controller.ki=0", "both");
}

static void test_bad_files(void) {
    run_free(run_script(0, "cli save -o whole.taumax && head -c 300 whole.taumax > cut.taumax"));
    assert_cli_fails(1, "analyze cut.taumax", "cut.taumax");
    assert_cli_fails(1, "analyze missing.taumax", "missing.taumax");
    assert_cli_fails(1, "analyze .", "folder");
    assert_cli_fails(1, "analyze -o .", "folder");
    assert_cli_fails(1, "save -o nowhere/new.taumax", "nowhere/new.taumax");
}

static void test_nothing_is_lost(void) {
    run_free(run_cli(0, "save --set name=Spindle -o kept.taumax"));
    g_autofree char *before = scratch_read("kept.taumax");
    assert_cli_fails(1, "save kept.taumax --set motor.kt=nan -o kept.taumax", "motor.kt");
    assert_cli_fails(1, "analyze kept.taumax -o ./kept.taumax", "overwrite");
    g_autoptr(Run) full = run_script(1, "ulimit -f 1; cli save --set name=New -o kept.taumax");
    assert_contains(full->err, "kept.taumax");

    g_autofree char *after = scratch_read("kept.taumax");
    g_assert_cmpstr(after, ==, before);
    g_autoptr(Run) listing = run_script(0, "ls -A");
    g_assert_cmpstr(listing->out, ==, "kept.taumax\n");
}

static void test_failed_output(void) {
    assert_cli_fails(1, "analyze > /dev/full", "No space left");
    assert_cli_fails(1, "--version > /dev/full", "No space left");
    assert_cli_fails(1, "export --help > /dev/full", "No space left");
    assert_cli_fails(1, "parameters >&-", "standard output");

    g_autoptr(Run) piped = run_script(
        0, "{ cli step --input load --model delay --points 20000; echo status $? >&2; } | true");
    assert_contains(piped->err, "Broken pipe");
    assert_contains(piped->err, "status 1");
}

static void test_output_file(void) {
    g_autoptr(Run) printed = run_cli(0, "analyze --json");
    g_autoptr(Run) written = run_cli(0, "analyze --json -o 'a result.json'");
    g_autofree char *text = scratch_read("a result.json");
    g_assert_cmpstr(text, ==, printed->out);
    g_assert_cmpstr(written->out, ==, "");
}

static void test_links_no_gtk(void) {
    g_autoptr(Run) libraries = run_script(0, "ldd \"$TAUMAX_CLI\"");
    assert_contains(libraries->out, "libglib");
    g_assert_null(strstr(libraries->out, "libgtk"));
}

int main(int argc, char **argv) {
    runner_init(&argc, &argv);
    g_test_add_func("/usage/help", test_help);
    g_test_add_func("/usage/wrong-usage", test_wrong_usage);
    g_test_add_func("/usage/bad-values", test_bad_values);
    g_test_add_func("/usage/bad-files", test_bad_files);
    g_test_add_func("/usage/nothing-is-lost", test_nothing_is_lost);
    g_test_add_func("/usage/failed-output", test_failed_output);
    g_test_add_func("/usage/output-file", test_output_file);
    g_test_add_func("/usage/links-no-gtk", test_links_no_gtk);
    return g_test_run();
}
