#include "base/excerpt.h"
#include "base/nearest.h"
#include "plot/kinds.h"

const FigureKind figure_kinds[] = {
    {"load", N_("Load step"), N_("The change in speed after the load torque comes on"),
     load_figure},
    {"nyquist", N_("Nyquist curve"),
     N_("The open loop with and without the delay, and its margins"), nyquist_figure},
    {"rules-load", N_("Load steps"), N_("The load step under several tuning rules"),
     rules_load_figure},
    {"rules-step", N_("Set-point steps"), N_("The set-point step under several tuning rules"),
     rules_setpoint_figure},
    {"step", N_("Set-point step"), N_("The change in speed after a set-point step of 1 rad/s"),
     setpoint_figure},
};

const size_t figure_kind_count = G_N_ELEMENTS(figure_kinds);

const FigureKind *figure_kind_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(figure_kinds) + 1] = {NULL};
    for (size_t i = 0; i < figure_kind_count; i++) {
        if (g_str_equal(name, figure_kinds[i].name))
            return &figure_kinds[i];
        names[i] = figure_kinds[i].name;
    }
    fail(error, TAUMAX_ERROR_REFUSED, _("There is no figure “%s”. Did you mean “%s”?"),
         excerpt(name).text, nearest_name(name, names));
    return NULL;
}
