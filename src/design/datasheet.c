#include "design/datasheet.h"

#include "design/datasheet-check.h"

#include <string.h>

#define SQRT_3 1.7320508075688772

/* clang-format off */
static const Choice windings[] = {
    {"terminal", N_("R and L between terminals")}, {"star", N_("R and L per phase, star")},
    {"delta", N_("R and L per phase, delta")}, {0}};
static const Choice pole_counts[] = {{"pairs", N_("Pole pairs")}, {"poles", N_("Poles")}, {0}};
static const Choice currents[] = {
    {"dc", N_("DC or six-step current")}, {"rms", N_("Sine current, rms")},
    {"peak", N_("Sine current, peak")}, {0}};
static const Choice voltages[] = {
    {"terminal-peak", N_("Terminals, peak or DC")}, {"terminal-rms", N_("Terminals, rms")},
    {"neutral-peak", N_("To neutral, peak")}, {"neutral-rms", N_("To neutral, rms")}, {0}};

const DatasheetEntry datasheet_entries[DATASHEET_FIELD_COUNT] = {
    {"resistance", N_("Resistance"), N_("Winding"), QUANTITY_RESISTANCE, "Ω", windings},
    {"inductance", N_("Inductance"), NULL, QUANTITY_INDUCTANCE, "mH", NULL},
    {"poles", N_("Poles or pole pairs"), NULL, QUANTITY_NUMBER, "", pole_counts},
    {"kt", N_("Torque constant"), N_("Motor constant: any one is enough"), QUANTITY_TORQUE_CONSTANT, "mN·m/A", currents},
    {"ke", N_("Back-EMF constant"), NULL, QUANTITY_BACK_EMF_CONSTANT, "V/krpm", voltages},
    {"speed-constant", N_("Speed constant"), NULL, QUANTITY_BACK_EMF_CONSTANT, "rpm/V", NULL},
    {"inertia", N_("Rotor inertia"), N_("Rotor: either is enough"), QUANTITY_INERTIA, "g·cm²", NULL},
    {"mechanical-time", N_("Mechanical time constant"), NULL, QUANTITY_TIME, "ms", NULL},
    {"voltage", N_("Nominal voltage"), N_("Optional: supply, friction and cross-checks"), QUANTITY_VOLTAGE, "V", NULL},
    {"no-load-current", N_("No-load current"), NULL, QUANTITY_CURRENT, "mA", NULL},
    {"no-load-speed", N_("No-load speed"), NULL, QUANTITY_SPEED, "rpm", NULL},
    {"stall-current", N_("Stall current"), NULL, QUANTITY_CURRENT, "A", NULL},
    {"friction", N_("Viscous friction"), NULL, QUANTITY_FRICTION, "µN·m·s", NULL},
};
/* clang-format on */

/* From each convention to the model's. With a sinusoidal back-EMF of peak k between terminals, a
 * sine current gives the torque (√3/2) k i_peak. */
static const double to_terminal[] = {1, 2, 2.0 / 3};
static const double to_dc_kt[] = {1, G_SQRT2 / SQRT_3, 2 / SQRT_3};
static const double to_peak_ke[] = {1, G_SQRT2, SQRT_3, (G_SQRT2 * SQRT_3)};

Datasheet datasheet_of(const Params *params) {
    double kt = params->motor.kt_nm_a, ke = params->motor.ke_v_s_rad;
    return (Datasheet){.values = {
                           [DATASHEET_RESISTANCE] = params->motor.resistance_ohm,
                           [DATASHEET_INDUCTANCE] = params->motor.inductance_h,
                           [DATASHEET_POLES] = params->motor.pole_pairs,
                           [DATASHEET_KT] = kt,
                           [DATASHEET_KE] = ke == kt ? 0 : ke,
                           [DATASHEET_INERTIA] = params->motor.inertia_kg_m2,
                           [DATASHEET_VOLTAGE] = params->drive.voltage_v,
                           [DATASHEET_FRICTION] = params->motor.friction_nm_s_rad,
                       }};
}

bool datasheet_parse(Datasheet *sheet, DatasheetField field, const char *text, GError **error) {
    const DatasheetEntry *entry = &datasheet_entries[field];
    double value = 0;
    if (text[strspn(text, " \t")]) {
        if (!units_parse(text, entry->quantity, *entry->unit ? entry->unit : NULL, &value, error))
            return false;
        if (value <= 0)
            return refuse(error, _("Give a value above 0, or leave it empty."));
        if (field == DATASHEET_POLES && value != round(value))
            return refuse(error, _("Give a whole number."));
    }
    sheet->values[field] = value;
    return true;
}

static double first_given(double value, double otherwise) {
    return value > 0 ? value : otherwise;
}

static bool check_complete(const double *given, GError **error) {
    if (given[DATASHEET_RESISTANCE] == 0)
        return refuse(error, _("Give the resistance."));
    if (given[DATASHEET_POLES] == 0)
        return refuse(error, _("Give the number of poles or pole pairs."));
    if (given[DATASHEET_KT] + given[DATASHEET_KE] + given[DATASHEET_SPEED_CONSTANT] == 0)
        return refuse(error, _("Give the torque, back-EMF or speed constant."));
    if (given[DATASHEET_INERTIA] + given[DATASHEET_MECHANICAL_TIME] == 0)
        return refuse(error, _("Give the rotor inertia or the mechanical time constant."));
    return true;
}

static bool set(Params *params, const char *key, double value, GError **error) {
    const Param *param = param_lookup(key);
    if (param_set(param, params, value, error))
        return true;
    g_prefix_error(error, "%s: ", _(param->label));
    return false;
}

static bool set_constants(const Datasheet *sheet, Params *params, GError **error) {
    const double *given = sheet->values;
    const int *convention = sheet->conventions;
    double winding = to_terminal[convention[DATASHEET_RESISTANCE]];
    double resistance_ohm = winding * given[DATASHEET_RESISTANCE];
    double kt = to_dc_kt[convention[DATASHEET_KT]] * given[DATASHEET_KT];
    double ke = first_given(to_peak_ke[convention[DATASHEET_KE]] * given[DATASHEET_KE],
                            first_given(given[DATASHEET_SPEED_CONSTANT], kt));
    kt = first_given(kt, ke);
    double inertia_kg_m2 = first_given(given[DATASHEET_INERTIA],
                                       given[DATASHEET_MECHANICAL_TIME] * kt * ke / resistance_ohm);
    /* An odd count rounds down: fewer pairs mean more delay, which is the safe side. */
    double pairs = convention[DATASHEET_POLES] == COUNT_POLES
                       ? fmax(floor(given[DATASHEET_POLES] / 2), 1)
                       : given[DATASHEET_POLES];
    return set(params, "motor.resistance", resistance_ohm, error) &&
           set(params, "motor.inductance", winding * given[DATASHEET_INDUCTANCE], error) &&
           set(params, "motor.kt", kt, error) && set(params, "motor.ke", ke, error) &&
           set(params, "motor.inertia", inertia_kg_m2, error) &&
           set(params, "motor.pole-pairs", pairs, error) &&
           set(params, "drive.voltage",
               first_given(given[DATASHEET_VOLTAGE], params->drive.voltage_v), error);
}

/* All of the no-load torque counts as viscous: k_t I_0 = B ω_0. */
static bool set_friction(const double *given, Params *params, GError **error) {
    double current_a = given[DATASHEET_NO_LOAD_CURRENT], voltage_v = given[DATASHEET_VOLTAGE];
    double back_emf_v = voltage_v - params->motor.resistance_ohm * current_a;
    if (voltage_v > 0 && back_emf_v <= 0)
        return refuse(error, _("The no-load current is more than the voltage can drive through "
                               "the resistance. Check its unit."));
    if (given[DATASHEET_FRICTION] > 0 || current_a == 0)
        return set(params, "motor.friction", given[DATASHEET_FRICTION], error);
    double speed_rad_s =
        first_given(given[DATASHEET_NO_LOAD_SPEED], back_emf_v / params->motor.ke_v_s_rad);
    if (speed_rad_s <= 0)
        return refuse(error, _("The no-load current needs the no-load speed or the voltage."));
    return set(params, "motor.friction", params->motor.kt_nm_a * current_a / speed_rad_s, error);
}

bool datasheet_apply(const Datasheet *sheet, Params *params, GPtrArray *warnings, GError **error) {
    Params result = *params;
    if (!check_complete(sheet->values, error) || !set_constants(sheet, &result, error) ||
        !set_friction(sheet->values, &result, error))
        return false;
    datasheet_check(sheet, &result, warnings);
    *params = result;
    return true;
}
