#include "io/export/firmware.h"

Number macro_integer(double value) {
    Number number;
    g_snprintf(number.text, sizeof number.text, value < 0 ? "(%ld)" : "%ld", lround(value));
    return number;
}

Number macro_float(double value) {
    Number number;
    g_autofree char *literal = float_literal((float)value);
    g_strlcpy(number.text, literal, sizeof number.text);
    return number;
}

void header_define_firmware_macros(Header *header, const char *family, const FirmwareMacro *macros,
                                   size_t count) {
    for (const FirmwareMacro *m = macros; m < macros + count; m++)
        header_printf(header, "#define $_%-26s %-14s /* %s */\n", m->name, m->value.text,
                      m->remark);
    header_printf(header,
                  "\n/* The firmware's own names go to the first such header in a file.\n"
                  " * Define $_NO_FIRMWARE_NAMES to leave them alone. */\n"
                  "#if !defined(TAUMAX_%s_NAMES) && !defined($_NO_FIRMWARE_NAMES)\n"
                  "#define TAUMAX_%s_NAMES\n",
                  family, family);
    for (const FirmwareMacro *m = macros; m < macros + count; m++)
        header_printf(header, "#undef %s\n#define %s $_%s\n", m->name, m->name, m->name);
    header_append(header, "#endif\n");
}

PiGains gains_with_filter_gain(const Params *design) {
    double gain = design->filter.gain;
    return (PiGains){gain * design->controller.kp, gain * design->controller.ki};
}

void header_put_gains_with_filter_gain(Header *header, PiGains gains) {
    double gain = header->design->filter.gain;
    gains_put(&header->running, (PiGains){gains.kp / gain, gains.ki / gain});
    if (gain != 1)
        header_note(header,
                    _("This firmware's filter has a gain of 1, so both gains include filter.gain, "
                      "%s. The loop is the same, and the speed settles at the set-point itself."),
                    number_short(gain, 4).text);
}

void header_set_duty_limits(Header *header, double least, double most) {
    const Params *design = header->design;
    header->running.drive.duty_min = least;
    header->running.drive.duty_max = most;
    if (least != design->drive.duty_min || most != design->drive.duty_max)
        header_warn(header, _("In this firmware the duty goes from %s to %s, not from %s to %s."),
                    number_short(least, 3).text, number_short(most, 3).text,
                    number_short(design->drive.duty_min, 3).text,
                    number_short(design->drive.duty_max, 3).text);
}

double round_proportional(double exact, double least) {
    return fmax(round(exact), ceil(least));
}

bool header_check_gains_survive(const Header *header, const char *remedy, GError **error) {
    PiGains designed = gains_of(header->design), running = gains_of(&header->running);
    bool lost_kp = designed.kp > 0 && running.kp == 0, lost_ki = designed.ki > 0 && running.ki == 0;
    if (!lost_kp && !lost_ki)
        return true;
    return refuse(error, _("%s rounds to zero in the numbers of %s. %s"),
                  lost_ki ? "controller.ki" : "controller.kp", header->target->name, remedy);
}
