#include "io/export/targets.h"

#include "base/excerpt.h"
#include "base/nearest.h"

/* clang-format off */
const ExportTarget *const export_targets[] = {
    &arduino_pid_target,
    &c_fixed_target,
    &c_float_target,
    &cmsis_f32_target,
    &cmsis_q31_target,
    &simplefoc_target,
    &st_mcsdk_target,
    &stellaris_target,
    &vesc_target,
};
/* clang-format on */

const size_t export_target_count = G_N_ELEMENTS(export_targets);

const ExportTarget *export_target_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(export_targets) + 1] = {NULL};
    for (size_t i = 0; i < export_target_count; i++) {
        names[i] = export_targets[i]->name;
        if (g_str_equal(names[i], name))
            return export_targets[i];
    }
    fail(error, TAUMAX_ERROR_REFUSED, _("Unknown target “%s”. Did you mean “%s”?"),
         excerpt(name).text, nearest_name(name, names));
    return NULL;
}
