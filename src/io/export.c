#include "io/export.h"

#include "base/excerpt.h"
#include "base/nearest.h"
#include "base/number.h"
#include "io/export/header.h"
#include "io/export/prefix.h"
#include "loop/verdict.h"

#include <locale.h>

const ExportTarget export_targets[] = {
    {"c-float", N_("A self-contained C99 controller in single precision"), write_c_float},
};

const size_t export_target_count = G_N_ELEMENTS(export_targets);

const ExportTarget *export_target_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(export_targets) + 1] = {NULL};
    for (size_t i = 0; i < export_target_count; i++) {
        names[i] = export_targets[i].name;
        if (g_str_equal(names[i], name))
            return &export_targets[i];
    }
    fail(error, TAUMAX_ERROR_REFUSED, _("Unknown target “%s”. Did you mean “%s”?"),
         excerpt(name).text, nearest_name(name, names));
    return NULL;
}

static void collect_warnings(const Header *header, GPtrArray *warnings) {
    if (!analysis_is_safe(header->analysis))
        g_ptr_array_add(warnings, g_strdup(_("This loop is unstable, and its export was forced. "
                                             "Running it can damage the motor and its load.")));
    g_auto(GStrv) of_loop = verdict_warnings(header->analysis);
    for (char **warning = of_loop; *warning; warning++)
        g_ptr_array_add(warnings, g_strdup(*warning));
    if (prefix_meets_posix(header->prefix))
        g_ptr_array_add(warnings, g_strdup_printf(_("%s_t is also a POSIX type. If the compiler "
                                                    "objects, choose another prefix."),
                                                  header->prefix));
}

/* In the C locale, on this thread alone: a project gives the same bytes in every language. */
static void describe_untranslated(Header *header) {
    /* GLib decides at its first look-up whether to translate at all: that must come before. */
    (void)g_dgettext(GETTEXT_PACKAGE, "");
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t users = uselocale(plain);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    collect_warnings(header, warnings);
    header_describe(header, warnings);
    uselocale(users);
    freelocale(plain);
}

static bool check_safe(const Analysis *analysis, GError **error) {
    if (analysis_is_safe(analysis))
        return true;
    g_autofree char *detail = verdict_detail(analysis);
    return fail(error, TAUMAX_ERROR_UNMET,
                _("The loop is not exported. The verdict at %s: %s (%s)."),
                number_rpm(analysis->params.operating.speed_rad_s).text, verdict_headline(analysis),
                detail);
}

char *export_header(const Project *project, const ExportOptions *options, GPtrArray *warnings,
                    GError **error) {
    const char *prefix = options->prefix ? options->prefix : EXPORT_DEFAULT_PREFIX;
    const ExportTarget *target =
        export_target_find(options->target ? options->target : EXPORT_DEFAULT_TARGET, error);
    if (!target || !prefix_check(prefix, error) || !params_check(&project->params, error))
        return NULL;
    Analysis analysis = analyze(&project->params);
    if (!options->force && !check_safe(&analysis, error))
        return NULL;

    g_autoptr(GString) code = g_string_new(NULL);
    Header header = {.project = project, .analysis = &analysis, .prefix = prefix, .code = code};
    describe_untranslated(&header);
    header_append(&header, "#ifndef TAUMAX_$_H\n#define TAUMAX_$_H\n\n");
    if (!target->write(&header, error))
        return NULL;
    header_append(&header, "\n#endif\n");
    if (warnings)
        collect_warnings(&header, warnings);
    return g_string_free(g_steal_pointer(&code), false);
}
