/* The one parser of values with units, for the window, the command line and the project file. */
#pragma once

#include "base/base.h"

typedef enum {
    QUANTITY_NUMBER,
    QUANTITY_FRACTION, /* 1 is the whole; "50 %" is 0.5 */
    QUANTITY_PERCENT,  /* kept in per cent; "10 %" is 10 */
    QUANTITY_RESISTANCE,
    QUANTITY_INDUCTANCE,
    QUANTITY_INERTIA,
    QUANTITY_TORQUE_CONSTANT,
    QUANTITY_BACK_EMF_CONSTANT,
    QUANTITY_FRICTION,
    QUANTITY_VOLTAGE,
    QUANTITY_CURRENT,
    QUANTITY_FREQUENCY,         /* kept in Hz */
    QUANTITY_ANGULAR_FREQUENCY, /* kept in rad/s */
    QUANTITY_SPEED,
    QUANTITY_TIME,
    QUANTITY_TORQUE,
    QUANTITY_PROPORTIONAL_GAIN, /* output per rad/s */
    QUANTITY_INTEGRAL_GAIN,     /* output per rad */
    QUANTITY_COUNT,
} Quantity;

/* Reads a finite value such as "0,56 mH" into SI units. A bare number is in `bare_unit`. Where that
 * is NULL it is in SI, except for a speed, which is then refused. */
bool units_parse(const char *text, Quantity quantity, const char *bare_unit, double *value_si,
                 GError **error);

/* The SI unit in ASCII, as files spell it ("ohm", "kg*m^2"), or "" where there is none. */
const char *units_si_name(Quantity quantity);

/* The units worth offering for display, typeset ("g·cm²") and ended by NULL. */
const char *const *units_for_display(Quantity quantity);

/* Conversions for a unit that units_parse() accepts; "" is SI. */
double units_to_si(double value, Quantity quantity, const char *unit);
double units_from_si(double value_si, Quantity quantity, const char *unit);
