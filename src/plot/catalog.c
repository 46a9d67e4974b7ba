#include "base/excerpt.h"
#include "base/nearest.h"
#include "plot/kinds.h"

const FigureKind figure_kinds[] = {
    {"bode", N_("Bode plot"), N_("Gain and phase of the open loop, and its margins"), bode_figure},
    {"drive-load", N_("Drive: load"),
     N_("The three-phase drive, with its real sensor and limits, as the load comes on and goes "
        "off"),
     drive_load_figure},
    {"drive-step", N_("Drive: speed"),
     N_("The three-phase drive, with its real sensor and limits, after a large step of speed"),
     drive_step_figure},
    {"load", N_("Load"), N_("The change in speed after the load torque comes on"), load_figure},
    {"map", N_("Gain map"),
     N_("The largest stable delay over both gains, and the gains that meet the goal"), map_figure},
    {"nyquist", N_("Nyquist curve"),
     N_("The open loop with and without the delay, and its margins"), nyquist_figure},
    {"roots", N_("Closed-loop roots"), N_("The rightmost roots, and their path as the delay grows"),
     roots_figure},
    {"rules-load", N_("Load steps"), N_("The load step under several tuning rules"),
     rules_load_figure},
    {"rules-step", N_("Set-point steps"), N_("The set-point step under several tuning rules"),
     rules_setpoint_figure},
    {"schedule", N_("Schedule"), N_("The best gains against speed"), schedule_figure},
    {"schedule-run", N_("Scheduled run"),
     N_("The three-phase drive up and down the speed range, with the schedule and with fixed "
        "gains"),
     schedule_run_figure},
    {"slowest-load", N_("Load"), N_("The load step at the lowest speed of the range"),
     slowest_load_figure},
    {"slowest-step", N_("Set-point"), N_("The set-point step at the lowest speed of the range"),
     slowest_setpoint_figure},
    {"speed", N_("Margin against speed"), N_("The phase margin and the delay at each speed"),
     speed_figure},
    {"step", N_("Set-point"), N_("The change in speed after a set-point step of 1 rad/s"),
     setpoint_figure},
    {"sweep", N_("Gain sweep"),
     N_("The largest stable delay against the proportional gain, for several integral times"),
     sweep_figure},
    {"sweep-high-cutoff", N_("Cutoff × 10"), N_("The gain sweep at ten times the filter's cutoff"),
     sweep_high_cutoff_figure},
    {"sweep-low-cutoff", N_("Cutoff × 0.1"), N_("The gain sweep at a tenth of the filter's cutoff"),
     sweep_low_cutoff_figure},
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
