#include "design/examples.h"

#include "design/presets.h"

/* clang-format off */
const Example example_table[] = {
    {"ti-1000", N_("TI kit at 1000 rpm"),
     N_("Drag the operating speed all the way down."),
     N_("The gains are so gentle that the delay hardly shows: the curves stay together."),
     .preset = "ti", .speed_rpm = 1000},
    {"ti-5", N_("TI kit at 5 rpm"),
     N_("Drag the operating speed between 10 and 3 rpm."),
     N_("Hall edges now come 2 s apart, and even this gentle loop starts to ring."),
     .preset = "ti", .speed_rpm = 5},
    {"ti-3", N_("TI kit at 3 rpm"),
     N_("Drag the operating speed just below 2.3 rpm."),
     N_("The loop delay passes the limit of 4.27 s, and the ringing never dies."),
     .preset = "ti", .speed_rpm = 3},
    {"chr-6000", N_("CHR load at 6000 rpm"),
     N_("Drag the operating speed down towards 1000 rpm."),
     N_("The delay winds the Nyquist curve towards −1, and the overshoot grows."),
     .preset = "chr-load", .speed_rpm = 6000},
    {"chr-1000", N_("CHR load at 1000 rpm"),
     N_("Drag the operating speed below 724 rpm."),
     N_("The curve passes −1 just as the delay bar passes its limit."),
     .preset = "chr-load", .speed_rpm = 1000},
    {"ise-6000", N_("ISE load at 6000 rpm"),
     N_("Drag the integral gain up."),
     N_("The response gets faster, and the delay limit pays for it."),
     .preset = "ise-load", .speed_rpm = 6000},
    {"ise-1000", N_("ISE load at 1000 rpm"),
     N_("Pin this design, then drag the proportional gain past 0.001."),
     N_("Once the gain alone lifts the loop above 1, the delay limit collapses."),
     .preset = "ise-load", .speed_rpm = 1000},
    {"zn-6000", N_("Ziegler–Nichols at 6000 rpm"),
     N_("Drag the operating speed below 1800 rpm."),
     N_("This brisk tuning has so little delay to spare that it fails at a third of its speed."),
     .preset = "ziegler-nichols", .speed_rpm = 6000},
    {"zn-1000", N_("Ziegler–Nichols at 1000 rpm"),
     N_("Drag both gains down, or the operating speed up."),
     N_("The oscillation stops growing when the curve no longer goes round −1."),
     .preset = "ziegler-nichols", .speed_rpm = 1000},
    {"bench-step", N_("Bench test: 1000 to 6000 rpm"),
     N_("Drag the integral gain up."),
     N_("The TI gains take seconds to get there. Faster ones draw more current."),
     .preset = "ti", .speed_rpm = 1000, .to_rpm = 6000, .figure = "drive-step"},
    {"bench-load", N_("Bench test: 27.8 mN·m on and off at 3000 rpm"),
     N_("Drag the integral gain up, or the load torque."),
     N_("The speed sags until the integral has raised the duty, and leaps when the load goes."),
     .preset = "ti", .speed_rpm = 3000, .figure = "drive-load"},
    {"two-by-two", N_("The 2×2 example"),
     N_("Change an entry of either matrix, such as −0.9 to −1.1."),
     N_("Each of the six steps follows. As given, T = 10 leads to a delay limit of 6.1726 s."),
     .preset = "chr-load", .speed_rpm = 6000, .view = "method",
     .a0 = "[-2 0; 0 -0.9]", .a1 = "[-1 0; -1 -1]"},
};
/* clang-format on */

const size_t example_count = G_N_ELEMENTS(example_table);

Params example_params(const Example *example) {
    Params params = preset_params(preset_lookup(example->preset));
    params.operating.speed_rad_s = example->speed_rpm * RAD_S_PER_RPM;
    if (example->to_rpm > 0)
        params.operating.step_target_rad_s = example->to_rpm * RAD_S_PER_RPM;
    return params;
}
