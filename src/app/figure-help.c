#include "app/figure-help.h"

#include "base/base.h"

static const struct {
    const char *figures[4], *text;
} guides[] = {
    {{"nyquist"},
     N_("The open loop at every frequency. The delay turns each point clockwise, and the loop "
        "becomes unstable when the curve passes over −1. The arc on the unit circle is the phase "
        "margin: the turn that is left. Keep the curve well away from −1.")},
    {{"step", "slowest-step"},
     N_("The speed after the set-point rises by 1 rad/s, in the linear model. The gap between the "
        "curves is what the delay costs. If it rings, lower the gains. If it only overshoots, try "
        "the set-point profiler.")},
    {{"load", "slowest-load"},
     N_("The speed after the load torque comes on, in the linear model. More proportional gain "
        "makes the dip shallower, and more integral gain ends it sooner. Both use up margin.")},
    {{"drive-step", "drive-load"},
     N_("The three-phase motor with its commutation, its real sensor and its limits. Trust it over "
        "the linear models at low speed and in large steps. A flat duty or current has reached its "
        "limit. Zoom in to see the phase currents.")},
    {{"bode"},
     N_("The gain and phase of the open loop. The delay leaves the gain alone and takes away more "
        "phase the higher the frequency. The phase margin is read where the gain is 0 dB, and the "
        "gain margin where the phase is −180°.")},
    {{"roots"},
     N_("The crosses are the rightmost roots of the closed loop, with the true delay. It is stable "
        "while all lie left of the imaginary axis. The thin lines are their paths as the delay "
        "grows. Lower the speed to see a pair cross.")},
    {{"map"},
     N_("The colour is the largest stable delay for each pair of gains. Hatched gains are unstable "
        "even with no delay. The star marks the best gains that meet the goal. Drag the round "
        "handle, or press Shift and an arrow key, to change both gains.")},
    {{"sweep", "sweep-low-cutoff", "sweep-high-cutoff"},
     N_("Each curve is the largest stable delay for one integral time, and the bold one is that of "
        "your design. Gains are stable where their curve lies above the dashed line, which is the "
        "delay that the loop has.")},
    {{"speed"},
     N_("A sensor that times edges gives fewer readings as the motor slows, so the delay grows and "
        "the phase margin shrinks. Below the lowest stable speed the loop oscillates. The whole "
        "speed range should lie well above that speed.")},
    {{"rules-step", "rules-load"},
     N_("The response under each tuning that is ticked in the table, at the operating speed. The "
        "classical rules allow for one fixed delay, so check their verdict at the lowest speed "
        "before you apply one.")},
    {{"schedule"},
     N_("The best gains at each speed. Fixed gains are held down by the lowest speed, while a "
        "schedule raises them as the delay shrinks. The targets c-float and c-fixed can export it "
        "as a table.")},
    {{"schedule-run"},
     N_("The three-phase drive steps up and down the speed range, once with the schedule and once "
        "with fixed gains. It shows whether the loop stays calm while the gains change.")},
    {{"unstable-roots"},
     N_("The number of roots in the right half-plane at each delay. It steps wherever a pair "
        "crosses the imaginary axis. The system is stable where it is 0, which may happen again "
        "after a longer delay.")},
    {{"log"},
     N_("The logged input and speed, with the fitted model over them. Below is the residual: the "
        "speed less the model. It should look like noise; a pattern means that the model misses "
        "something. Drag to fit only a part, and hold Shift to pan.")},
};

const char *figure_help(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(guides); i++)
        if (g_strv_contains(guides[i].figures, name))
            return _(guides[i].text);
    return NULL;
}
