#include "design/datasheet-check.h"

#include "base/number.h"

#define AGREEMENT 1.15     /* the largest ratio of two figures that agree */
#define NEAR_A_FACTOR 1.08 /* and of a disagreement to the factor that explains it */
#define SHORTEST_WINDING_TIME_S 2e-6
#define LONGEST_WINDING_TIME_S 0.1

typedef struct {
    double factor;
    const char *words;
} Cause;

/* clang-format off */
#define WRONG_PREFIX {1000, N_("A factor of 1000 suggests a wrong prefix, such as milli.")}

static const Cause of_constants[] = {
    {1.2247, N_("A factor of √(3/2) suggests a torque constant per rms ampere.")},
    {1.4142, N_("A factor of √2 suggests that one figure is rms and the other peak.")},
    {1.7321, N_("A factor of √3 suggests that one figure is per phase and the other between terminals.")},
    {2, N_("A factor of 2 suggests that one figure is per phase and the other between terminals.")},
    {2.4495, N_("A factor of √6 suggests an rms voltage to neutral.")},
    {9.5493, N_("A factor of 9.55 suggests that rpm and rad/s are mixed up.")},
    WRONG_PREFIX,
    {0, N_("Check their units, and that both are for the same winding.")},
};

static const Cause of_time_constant[] = {
    {2, N_("A factor of 2 suggests that per-phase and terminal resistance are mixed up.")},
    {3, N_("A factor of 3 suggests a motor constant per phase, which is √3 too small.")},
    WRONG_PREFIX,
    {0, N_("Check the inertia’s unit, and whether one figure includes a load or a gearhead.")},
};

static const Cause of_stall_current[] = {
    {2, N_("A factor of 2 suggests that per-phase and terminal resistance are mixed up.")},
    WRONG_PREFIX,
    {0, N_("Check the resistance. The datasheet may also give a permitted peak, not the stall current.")},
};

static const Cause of_friction[] = {
    WRONG_PREFIX,
    {0, N_("The no-load current also covers dry friction and iron losses. The friction as given is used.")},
};
/* clang-format on */

static double spread(double a, double b) {
    return fmax(a / b, b / a);
}

/* The two figures replace {given} and {expected} in `format`. A figure that is 0 was not given. */
static void compare(GPtrArray *warnings, const char *format, double given, double expected,
                    Quantity quantity, const char *unit, const Cause *cause) {
    if (!(given > 0 && expected > 0) || spread(given, expected) <= AGREEMENT)
        return;
    const Cause *likely = NULL;
    double least = NEAR_A_FACTOR;
    for (; cause->factor > 0; cause++) {
        double miss = spread(spread(given, expected), cause->factor);
        if (miss < least) {
            least = miss;
            likely = cause;
        }
    }
    GString *warning = g_string_new(format);
    g_string_replace(warning, "{given}",
                     number_with_unit(units_from_si(given, quantity, unit), 4, unit).text, 0);
    g_string_replace(warning, "{expected}",
                     number_with_unit(units_from_si(expected, quantity, unit), 4, unit).text, 0);
    g_string_append_printf(warning, " %s", _((likely ? likely : cause)->words));
    g_ptr_array_add(warnings, g_string_free(warning, false));
}

static void check_constants(const double *given, const Params *params, GPtrArray *warnings) {
    double kt = params->motor.kt_nm_a, ke = params->motor.ke_v_s_rad;
    compare(warnings,
            given[DATASHEET_KE] > 0
                ? _("The torque constant is {given}, but the back-EMF constant gives {expected}.")
                : _("The torque constant is {given}, but the speed constant gives {expected}."),
            kt, ke, QUANTITY_TORQUE_CONSTANT, "mN·m/A", of_constants);
    compare(warnings,
            _("The speed constant is {given}, but the back-EMF constant gives {expected}."),
            given[DATASHEET_SPEED_CONSTANT], ke, QUANTITY_BACK_EMF_CONSTANT, "rpm/V", of_constants);
    compare(warnings,
            _("The mechanical time constant is {given}, but the resistance, the inertia and the "
              "motor constant give {expected}."),
            given[DATASHEET_MECHANICAL_TIME],
            params->motor.resistance_ohm * params->motor.inertia_kg_m2 / (kt * ke), QUANTITY_TIME,
            "ms", of_time_constant);
}

static void check_ratings(const double *given, const Params *params, GPtrArray *warnings) {
    double voltage_v = given[DATASHEET_VOLTAGE], current_a = given[DATASHEET_NO_LOAD_CURRENT];
    double resistance_ohm = params->motor.resistance_ohm;
    double speed_rad_s = (voltage_v - resistance_ohm * current_a) / params->motor.ke_v_s_rad;
    compare(warnings,
            _("The no-load speed is {given}, but the voltage and the motor constant give "
              "{expected}."),
            given[DATASHEET_NO_LOAD_SPEED], speed_rad_s, QUANTITY_SPEED, "rpm", of_constants);
    compare(warnings,
            _("The stall current is {given}, but the voltage and the resistance give {expected}."),
            given[DATASHEET_STALL_CURRENT], voltage_v / resistance_ohm, QUANTITY_CURRENT, "A",
            of_stall_current);
    if (given[DATASHEET_NO_LOAD_SPEED] > 0)
        speed_rad_s = given[DATASHEET_NO_LOAD_SPEED];
    compare(warnings, _("The friction is {given}, but the no-load current gives {expected}."),
            given[DATASHEET_FRICTION], params->motor.kt_nm_a * current_a / speed_rad_s,
            QUANTITY_FRICTION, "µN·m·s", of_friction);
}

static void check_winding(const Datasheet *sheet, const Params *params, GPtrArray *warnings) {
    double poles = sheet->values[DATASHEET_POLES], time_s = params_electrical_time_s(params);
    if (sheet->conventions[DATASHEET_POLES] == COUNT_POLES && fmod(poles, 2) != 0)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("Poles come in pairs, so %s probably counts pole pairs "
                                          "or slots. The pole pairs are taken as %s for now."),
                                        number_exact(poles).text,
                                        number_exact(params->motor.pole_pairs).text));
    if (time_s == 0)
        g_ptr_array_add(warnings, g_strdup(_("With no inductance the winding’s lag is left out, "
                                             "so the margins may look better than they are.")));
    else if (time_s < SHORTEST_WINDING_TIME_S || time_s > LONGEST_WINDING_TIME_S)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("L/R is %s, which is unusual. Check the prefixes of the "
                                          "inductance and the resistance."),
                                        number_time(time_s, 3).text));
}

void datasheet_check(const Datasheet *sheet, const Params *params, GPtrArray *warnings) {
    check_winding(sheet, params, warnings);
    check_constants(sheet->values, params, warnings);
    check_ratings(sheet->values, params, warnings);
}
