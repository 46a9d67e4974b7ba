/* What a datasheet prints, turned into the motor's parameters. */
#pragma once

#include "loop/params.h"

typedef enum {
    DATASHEET_RESISTANCE,
    DATASHEET_INDUCTANCE,
    DATASHEET_POLES,
    DATASHEET_KT,
    DATASHEET_KE,
    DATASHEET_SPEED_CONSTANT, /* kept as its reciprocal, in V·s/rad */
    DATASHEET_INERTIA,
    DATASHEET_MECHANICAL_TIME,
    DATASHEET_VOLTAGE,
    DATASHEET_NO_LOAD_CURRENT,
    DATASHEET_NO_LOAD_SPEED,
    DATASHEET_STALL_CURRENT,
    DATASHEET_FRICTION,
    DATASHEET_FIELD_COUNT,
} DatasheetField;

/* The conventions that a figure may follow. The first of each is the model's. */
enum { WINDING_TERMINAL, WINDING_STAR_PHASE, WINDING_DELTA_PHASE };
enum { COUNT_POLE_PAIRS, COUNT_POLES };
enum { KT_DC, KT_SINE_RMS, KT_SINE_PEAK };
enum { KE_TERMINAL_PEAK, KE_TERMINAL_RMS, KE_NEUTRAL_PEAK, KE_NEUTRAL_RMS };

typedef struct {
    const char *name;
    const char *label;   /* to be translated, like `heading` */
    const char *heading; /* of the group that starts here, or NULL */
    Quantity quantity;
    const char *unit;          /* of a bare number */
    const Choice *conventions; /* or NULL. That of the resistance holds for the inductance too. */
} DatasheetEntry;

extern const DatasheetEntry datasheet_entries[DATASHEET_FIELD_COUNT];

typedef struct {
    double values[DATASHEET_FIELD_COUNT]; /* in SI units; 0 where it is not given */
    int conventions[DATASHEET_FIELD_COUNT];
} Datasheet;

Datasheet datasheet_of(const Params *params);

/* Blank text clears the field. A refusal changes nothing. */
bool datasheet_parse(Datasheet *sheet, DatasheetField field, const char *text, GError **error);

/* Sets the motor, and the supply if the sheet has a voltage. A refusal says what is missing, and
 * changes nothing. `warnings` collects newly allocated sentences on figures that disagree. */
bool datasheet_apply(const Datasheet *sheet, Params *params, GPtrArray *warnings, GError **error);
