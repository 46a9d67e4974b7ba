#include "io/export/cmsis.h"

#include "base/number.h"

/* Of the lowest speed in the goal's range. */
static const double NOTABLE_DEAD_BAND = 1e-3;

CmsisLaw cmsis_law_of(const Params *design) {
    double time_s = design->drive.sample_time_s;
    PiGains gains = gains_to_backward_euler(gains_of(design), time_s);
    return (CmsisLaw){gains.kp + gains.ki * time_s, -gains.kp};
}

bool cmsis_realize(Header *header, CmsisLaw law, double output_step, GError **error) {
    const Params *design = header->design;
    double time_s = design->drive.sample_time_s, ki_per_sample = law.a0 + law.a1;
    if (design->controller.ki > 0 && ki_per_sample <= 0)
        return refuse(error,
                      _("The integral gain for one sample rounds to zero in %s. Raise "
                        "controller.ki or drive.sample-time, or choose c-float."),
                      header->target->name);
    gains_put(&header->running,
              gains_from_backward_euler((PiGains){-law.a1, ki_per_sample / time_s}, time_s));
    header_drop_filter(header);
    header_drop_profiler(header);
    if (ki_per_sample == 0)
        header_warn(header, _("This law adds to its last output. With no integral gain, whatever a "
                              "limit cuts off stays as an offset."));
    else if (output_step / ki_per_sample > NOTABLE_DEAD_BAND * design->goal.speed_min_rad_s)
        header_warn(header,
                    _("Rounding can hide a speed error of up to %s from the integral. Raise "
                      "drive.sample-time, or choose c-float."),
                    number_rpm(output_step / ki_per_sample).text);
    return true;
}

void cmsis_append_guard(Header *header) {
    header_append(header, "\n/* Include arm_math.h before this header to get the functions. */\n"
                          "#if defined(ARM_MATH_H) || defined(_ARM_MATH_H)\n");
}
