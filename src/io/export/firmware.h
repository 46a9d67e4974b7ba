/* What the targets share that configure another project's firmware. */
#pragma once

#include "base/number.h"
#include "io/export/header.h"

/* A macro of the firmware's own configuration. */
typedef struct {
    const char *name;
    Number value;
    const char *remark;
} FirmwareMacro;

Number macro_integer(double value);
Number macro_float(double value);

/* Appends each as PREFIX_name, and then under the firmware's own name. Only the first header of a
 * `family` in a file does the second, so that two can be included together. */
void header_define_firmware_macros(Header *header, const char *family, const FirmwareMacro *macros,
                                   size_t count);

/* For a firmware whose filter has unit gain: the designed gains times k_f, which make the same
 * loop, and the way back. */
PiGains gains_with_filter_gain(const Params *design);
void header_put_gains_with_filter_gain(Header *header, PiGains gains);

/* Gives the running loop the firmware's duty limits, and says so if they are not the design's. */
void header_set_duty_limits(Header *header, double least, double most);

/* The nearest whole proportional gain of a backward-Euler law, but none that would make Tustin's
 * negative. `least` is the value that makes that 0. */
double round_proportional(double exact, double least);

/* Refuses a designed gain that the running loop has lost altogether. */
bool header_check_gains_survive(const Header *header, const char *remedy, GError **error);
