#include "io/export.h"

#include "base/number.h"
#include "design/worst-case.h"
#include "io/export/header.h"
#include "io/export/prefix.h"
#include "loop/verdict.h"

#include <locale.h>
#include <string.h>

static const double NOTABLE_SHIFT = 0.01;

const char *export_target_name(const Project *project) {
    return *project->export_target ? project->export_target : EXPORT_DEFAULT_TARGET;
}

const char *export_prefix(const Project *project) {
    return *project->export_prefix ? project->export_prefix : EXPORT_DEFAULT_PREFIX;
}

static bool check_fit(const ExportTarget *target, const Params *design, GError **error) {
    if (target->fit == FITS_CURRENT_MODE && design->drive.mode != MODE_CURRENT)
        return refuse(error,
                      _("%s commands a current, and gains that set the duty do not carry over. Set "
                        "drive.mode to current and tune again, or choose another target."),
                      target->name);
    if (target->fit == FITS_VOLTAGE_MODE && design->drive.mode != MODE_VOLTAGE)
        return refuse(error,
                      _("%s sets the duty, and gains that command a current do not carry over. Set "
                        "drive.mode to voltage and tune again, or choose another target."),
                      target->name);
    return true;
}

static bool check_needs(const ExportTarget *target, const Params *design, GError **error) {
    for (const char *const *key = target->needs; *key; key++) {
        const Param *param = param_lookup(*key);
        if (param_applies(param, design) && param_get(param, design) == 0)
            return refuse(error, _("%s needs a value that cannot be guessed. Set %s, “%s”: %s"),
                          target->name, *key, _(param->label), _(param->help));
    }
    return true;
}

bool export_target_schedules(const ExportTarget *target) {
    return g_strv_contains(target->takes, "export.schedule-points");
}

/* Where the project asks for a schedule, `design` gets the gains of its first point. */
static bool plan_schedule(Header *header, Params *design, Schedule *schedule, GError **error) {
    if (design->export.schedule_points == 0)
        return true;
    if (!export_target_schedules(header->target))
        return refuse(error,
                      _("%s takes one pair of gains, so it cannot hold a gain schedule. Choose "
                        "c-float or c-fixed, or export fixed gains: export.schedule-points = 0."),
                      header->target->name);
    if (!schedule_design(design, NULL, schedule, error))
        return false;
    *design = schedule_params(design, schedule->points[0]);
    header->schedule = schedule;
    return true;
}

/* A schedule's first point is analysed where it applies. */
static Params loop_to_analyze(const Header *header) {
    Params params = *header->design;
    if (header->schedule)
        params.operating.speed_rad_s =
            fmin(params.operating.speed_rad_s, params.goal.speed_min_rad_s);
    return params;
}

/* The operating speed may lie above the goal's range. */
static ScheduleCheck check_schedule(const Header *header) {
    ScheduleCheck worst = schedule_check(&header->running, &header->running_schedule);
    double speed_rad_s = header->design->operating.speed_rad_s;
    Params there =
        schedule_params(&header->running, schedule_at(&header->running_schedule, speed_rad_s));
    there.operating.speed_rad_s = speed_rad_s;
    Analysis analysis = analyze(&there);
    worst.stable &= analysis_is_safe(&analysis);
    return worst;
}

static void describe_schedule(Header *header) {
    const Params *design = header->design;
    header_note(header,
                _("The gains follow a schedule from %s to %s, and not the project's own. As "
                  "rounded, and between its points too, the peak sensitivity is at most %s and the "
                  "delay ratio at least %s. The single gains and margins given here are those of "
                  "its first point."),
                number_rpm(design->goal.speed_min_rad_s).text,
                number_rpm(design->goal.speed_max_rad_s).text,
                number_fixed(header->worst.peak_sensitivity, 3, "").text,
                number_fixed(header->worst.delay_ratio, 3, "").text);
    const char *flat = schedule_why_flat(design, header->schedule);
    if (flat)
        header_note(header, "%s", flat);
    if (!header->worst.stable)
        header_warn(header, _("The schedule is unstable at some speeds."));
    else if (!header->worst.met)
        header_warn(header, _("In this firmware's numbers the schedule misses the goal."));
}

static bool realize(Header *header, GError **error) {
    header->running = loop_to_analyze(header);
    if (header->schedule)
        header->running_schedule = *header->schedule;
    if (!header->target->realize(header, error))
        return false;
    PiGains gains = gains_of(&header->running);
    if (!(gains.kp >= 0 && gains.ki >= 0 && gains.kp + gains.ki > 0 &&
          isfinite(gains.kp + gains.ki)))
        return refuse(error,
                      _("The numbers of %s cannot hold these gains: they would become %s and %s. "
                        "Change controller.kp and controller.ki, or choose another target."),
                      header->target->name, number_with_unit(gains.kp, 4, NULL).text,
                      number_with_unit(gains.ki, 4, NULL).text);
    return params_check(&header->running, error);
}

static void warn_of_shift(Header *header, const char *key) {
    const Param *param = param_lookup(key);
    double designed = param_get(param, header->design);
    double exported = param_get(param, &header->running);
    if (fabs(exported - designed) > NOTABLE_SHIFT * designed)
        header_warn(header,
                    _("%s moves by more than 1 %% in this firmware's numbers: from %s to %s."), key,
                    number_short(designed, 4).text, number_short(exported, 4).text);
}

static void add_common_warnings(Header *header, const char *code) {
    if (!analysis_is_safe(header->exported) || !analysis_is_safe(header->designed))
        g_ptr_array_insert(header->warnings, 0,
                           g_strdup(analysis_is_safe(header->exported)
                                        ? _("This loop is unstable as designed, and its export was "
                                            "forced. It is stable only as this firmware runs it.")
                                        : _("This loop is unstable, and its export was forced. "
                                            "Running it can damage the motor and its load.")));
    if (header->schedule)
        describe_schedule(header);
    warn_of_shift(header, "controller.kp");
    warn_of_shift(header, "controller.ki");
    g_auto(GStrv) of_loop = verdict_warnings(header->exported);
    for (char **warning = of_loop; *warning; warning++)
        header_warn(header, "%s", *warning);
    if (analysis_is_safe_over_goal(header->exported) &&
        !analysis_is_safe_over_goal(header->designed))
        header_warn(header, _("As designed, the loop is unstable in part of the speed range. It is "
                              "stable there only as this firmware runs it."));
    g_autofree char *of_tolerances = tolerance_warning(&header->running);
    if (of_tolerances)
        header_warn(header, "%s", of_tolerances);
    g_autofree char *type = g_strdup_printf("} %s_t;", header->prefix);
    if (prefix_meets_posix(header->prefix) && strstr(code, type))
        header_warn(header,
                    _("%s_t is also a POSIX type. If the compiler objects, choose another prefix."),
                    header->prefix);
}

/* In the C locale, on this thread alone: a project gives the same bytes in every language. */
static void describe_untranslated(Header header, const char *code) {
    /* GLib decides at its first look-up whether to translate at all: that must come before. */
    (void)g_dgettext(GETTEXT_PACKAGE, "");
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t users = uselocale(plain);
    g_autoptr(GPtrArray) notes = header.notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) warnings = header.warnings = g_ptr_array_new_with_free_func(g_free);
    realize(&header, NULL);
    add_common_warnings(&header, code);
    header_describe(&header);
    uselocale(users);
    freelocale(plain);
}

static bool check_safe(const Header *header, GError **error) {
    bool as_designed = !analysis_is_safe(header->designed);
    const Analysis *analysis = as_designed ? header->designed : header->exported;
    if (analysis_is_safe(analysis))
        return !header->schedule || header->worst.stable ||
               fail(error, TAUMAX_ERROR_UNMET,
                    _("The loop is not exported. The schedule is unstable at some speeds."));
    g_autofree char *detail = verdict_detail(analysis);
    Number speed = number_rpm(analysis->params.operating.speed_rad_s);
    if (as_designed)
        return fail(error, TAUMAX_ERROR_UNMET,
                    _("The loop is not exported. The verdict at %s: %s (%s)."), speed.text,
                    verdict_headline(analysis), detail);
    return fail(error, TAUMAX_ERROR_UNMET,
                _("The loop is not exported. It is stable as designed, but not with the numbers, "
                  "the filter and the sample time of %s. The verdict at %s: %s (%s)."),
                header->target->name, speed.text, verdict_headline(analysis), detail);
}

static char *write_text(Header *header, GError **error) {
    g_autoptr(GString) code = header->code = g_string_new(NULL);
    bool written = header->target->write(header, error);
    add_common_warnings(header, code->str);
    if (!written)
        return NULL;
    header->code = g_string_new(NULL);
    describe_untranslated(*header, code->str);
    header_append(header, "#ifndef TAUMAX_$_H\n#define TAUMAX_$_H\n\n");
    g_string_append(header->code, code->str);
    header_append(header, "\n#endif\n");
    header_describe_design(header);
    return g_string_free(g_steal_pointer(&header->code), false);
}

bool export_run(Export *export, const Project *project, const ExportOptions *options,
                GError **error) {
    *export = (Export){.notes = g_ptr_array_new_with_free_func(g_free),
                       .warnings = g_ptr_array_new_with_free_func(g_free)};
    const char *name = options->target ? options->target : export_target_name(project);
    Params design = project->params;
    Schedule schedule;
    Header header = {.project = project,
                     .target = export_target_find(name, error),
                     .prefix = options->prefix ? options->prefix : export_prefix(project),
                     .design = &design,
                     .notes = export->notes,
                     .warnings = export->warnings,
                     .designed = &export->designed,
                     .exported = &export->exported};
    if (!header.target || !prefix_check(header.prefix, error) ||
        !params_check(header.design, error) || !check_fit(header.target, header.design, error) ||
        !check_needs(header.target, header.design, error) ||
        !plan_schedule(&header, &design, &schedule, error) || !realize(&header, error))
        return false;

    Params designed = loop_to_analyze(&header);
    export->designed = analyze(&designed);
    export->exported = analyze(&header.running);
    export->realized = true;
    if (header.schedule)
        header.worst = check_schedule(&header);
    export->unsafe = !check_safe(&header, options->force ? NULL : error);
    if (export->unsafe && !options->force)
        return false;
    export->text = write_text(&header, error);
    return export->text != NULL;
}

void export_clear(Export *export) {
    g_clear_pointer(&export->text, g_free);
    g_clear_pointer(&export->notes, g_ptr_array_unref);
    g_clear_pointer(&export->warnings, g_ptr_array_unref);
}

char *export_header(const Project *project, const ExportOptions *options, GPtrArray *warnings,
                    GError **error) {
    g_auto(Export) export = {0};
    if (export_run(&export, project, options, error) && warnings)
        g_ptr_array_extend_and_steal(warnings, g_steal_pointer(&export.warnings));
    return g_steal_pointer(&export.text);
}
