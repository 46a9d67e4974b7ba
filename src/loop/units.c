#include "loop/units.h"

#include "base/excerpt.h"
#include "loop/unit-algebra.h"

#include <string.h>

/* A kind of unit that a quantity accepts, and how a value in it becomes the kept one. */
typedef struct {
    const char *example;
    double factor;
    int decade;
    bool reciprocal;
} Form;

typedef struct {
    const char *si_name;
    const char *display[8];
    Form other_forms[3]; /* besides that of the SI unit */
    const char *hint;
} QuantityInfo;

/* clang-format off */
static const QuantityInfo quantities[QUANTITY_COUNT] = {
    [QUANTITY_NUMBER] = {"", {NULL}, {{0}}, N_("This value is a plain number.")},
    [QUANTITY_FRACTION] = {"", {NULL}, {{0}}, N_("Give a fraction such as 0.5, or a percentage.")},
    [QUANTITY_PERCENT] = {"%", {"%"}, {{0}}, N_("This value is a percentage.")},
    [QUANTITY_RESISTANCE] = {"ohm", {"Ω", "mΩ"}, {{0}},
        N_("A resistance takes a unit such as ohm or mΩ.")},
    [QUANTITY_INDUCTANCE] = {"H", {"mH", "µH", "H"}, {{0}},
        N_("An inductance takes a unit such as mH or uH.")},
    [QUANTITY_INERTIA] = {"kg*m^2", {"g·cm²", "kg·cm²", "kg·m²", "oz·in·s²", "lb·in·s²"},
        {{.example = "N*m*s^2/rad", .factor = 1}},
        N_("An inertia takes a unit such as g·cm², kg·m² or oz-in-s2.")},
    [QUANTITY_TORQUE_CONSTANT] = {"N*m/A", {"mN·m/A", "N·m/A", "oz·in/A", "lb·in/A"},
        {{.example = "V*s/rad", .factor = 1}, {"rad/s/V", 1, .reciprocal = true}},
        N_("A torque constant takes a unit such as mNm/A or oz-in/A.")},
    [QUANTITY_BACK_EMF_CONSTANT] = {"V*s/rad", {"V/krpm", "mV/rpm", "V·s/rad", "rpm/V"},
        {{.example = "V*s", .factor = 1}, {"rad/s/V", 1, .reciprocal = true}},
        N_("A back-EMF constant takes a unit such as V/krpm, V·s/rad or rpm/V.")},
    [QUANTITY_FRICTION] = {"N*m*s/rad", {"µN·m·s", "N·m·s/rad", "mN·m/krpm", "oz·in/krpm"},
        {{.example = "N*m*s", .factor = 1}},
        N_("Viscous friction takes a unit such as N·m·s/rad or mNm/krpm.")},
    [QUANTITY_VOLTAGE] = {"V", {"V", "mV"}, {{0}}, N_("A voltage takes a unit such as V or mV.")},
    [QUANTITY_CURRENT] = {"A", {"A", "mA"}, {{0}}, N_("A current takes a unit such as A or mA.")},
    [QUANTITY_FREQUENCY] = {"Hz", {"kHz", "Hz"},
        {{.example = "1/s", .factor = 1}, {.example = "rad/s", .factor = 1 / TWO_PI}},
        N_("A frequency takes a unit such as Hz or kHz.")},
    [QUANTITY_ANGULAR_FREQUENCY] = {"rad/s", {"rad/s", "Hz", "kHz"},
        {{.example = "1/s", .factor = 1}, {.example = "Hz", .factor = TWO_PI}},
        N_("An angular frequency takes a unit such as rad/s or Hz.")},
    [QUANTITY_SPEED] = {"rad/s", {"rpm", "rad/s", "rev/s"}, {{0}},
        N_("A speed takes a unit such as rpm or rad/s.")},
    [QUANTITY_TIME] = {"s", {"ms", "µs", "s"}, {{0}}, N_("A time takes a unit such as s, ms or us.")},
    [QUANTITY_TORQUE] = {"N*m", {"mN·m", "N·m", "oz·in", "lb·in"}, {{0}},
        N_("A torque takes a unit such as Nm, mNm or oz-in.")},
    [QUANTITY_PROPORTIONAL_GAIN] = {"s/rad", {"s/rad", "1/rpm"},
        {{.example = "A*s/rad", .factor = 1}},
        N_("A proportional gain takes a unit such as s/rad, 1/rpm or A/(rad/s).")},
    [QUANTITY_INTEGRAL_GAIN] = {"1/rad", {"1/rad", "1/(rpm·s)"}, {{.example = "A/rad", .factor = 1}},
        N_("An integral gain takes a unit such as 1/rad, 1/(rpm·s) or A/rad.")},
};
/* clang-format on */

static bool fits(const Unit *unit, const char *example, Unit *reference) {
    return example && unit_read(example, false, reference) && unit_same_kind(unit, reference);
}

static bool find_form(const Unit *unit, const QuantityInfo *info, Form *form) {
    Unit reference;
    if (fits(unit, info->si_name, &reference)) {
        *form = (Form){.factor = unit->factor, .decade = unit->decade - reference.decade};
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(info->other_forms); i++) {
        if (fits(unit, info->other_forms[i].example, &reference)) {
            *form = info->other_forms[i];
            form->factor *= unit->factor;
            form->decade = unit->decade;
            return true;
        }
    }
    return false;
}

static bool find_conversion(const char *typed, Quantity quantity, Form *form, GError **error) {
    const QuantityInfo *info = &quantities[quantity];
    g_autofree char *respelled = unit_respell(typed);
    const char *name = *respelled ? respelled : info->si_name;
    /* Hobby motors give their speed constant as "920 KV". */
    if (quantity == QUANTITY_BACK_EMF_CONSTANT && g_ascii_strcasecmp(name, "kv") == 0)
        name = "rpm/V";

    Unit unit;
    if (!unit_read(name, false, &unit))
        return refuse(error, _("The unit “%s” is unknown. %s"), excerpt(name).text, _(info->hint));
    if (find_form(&unit, info, form) ||
        (unit_read(name, true, &unit) && find_form(&unit, info, form)))
        return true;
    return refuse(error, _("“%s” is the wrong unit. %s"), excerpt(name).text, _(info->hint));
}

/* A number as it was written, so that a prefix can move its exponent before any rounding. */
typedef struct {
    GString *digits; /* with the sign and a decimal point */
    int exponent;
    bool ambiguous; /* "6,000" */
    const char *rest;
} Decimal;

static void decimal_clear(Decimal *decimal) {
    g_string_free(decimal->digits, true);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Decimal, decimal_clear)

static size_t count_digits(const char *text) {
    return strspn(text, "0123456789");
}

static size_t take_digits(Decimal *decimal) {
    size_t count = count_digits(decimal->rest);
    g_string_append_len(decimal->digits, decimal->rest, (gssize)count);
    decimal->rest += count;
    return count;
}

/* "e-3", "*10^-3" or " x 10^-3". */
static bool take_exponent(Decimal *decimal) {
    const char *c = decimal->rest;
    if (*c == 'e' || *c == 'E') {
        c++;
    } else {
        c += strspn(c, " ");
        if (*c != '*' && *c != 'x')
            return false;
        c += 1 + strspn(c + 1, " ");
        if (!g_str_has_prefix(c, "10^"))
            return false;
        c += strlen("10^");
    }
    if (count_digits(c + (*c == '+' || *c == '-')) == 0)
        return false;
    char *end = NULL;
    gint64 exponent = g_ascii_strtoll(c, &end, 10);
    decimal->exponent = (int)CLAMP(exponent, G_MININT / 2, G_MAXINT / 2);
    decimal->rest = end;
    return true;
}

static bool take_number(Decimal *decimal) {
    if (*decimal->rest == '+' || *decimal->rest == '-')
        g_string_append_c(decimal->digits, *decimal->rest++);
    bool starts_with_zero = *decimal->rest == '0';
    size_t whole = take_digits(decimal), fraction = 0;
    bool may_group = whole >= 1 && whole <= 3 && !starts_with_zero;
    while (may_group && *decimal->rest == ' ' && count_digits(decimal->rest + 1) == 3) {
        decimal->rest++;
        whole += take_digits(decimal);
    }
    char mark = *decimal->rest;
    if (mark == '.' || mark == ',') {
        decimal->rest++;
        g_string_append_c(decimal->digits, '.');
        fraction = take_digits(decimal);
    }
    bool scientific = take_exponent(decimal);
    decimal->ambiguous = may_group && whole <= 3 && mark == ',' && fraction == 3 && !scientific;
    return whole + fraction > 0 && (!*decimal->rest || !strchr(".,'xXeE^", *decimal->rest));
}

static bool refuse_ambiguous(const char *text, const Decimal *decimal, GError **error) {
    g_autoptr(GString) thousands = g_string_new(decimal->digits->str);
    g_string_replace(thousands, ".", "", 1);
    return refuse(error, _("“%s” is ambiguous: do you mean %s or %s? Write it without the comma."),
                  excerpt(text).text, thousands->str, decimal->digits->str);
}

static bool convert(const Decimal *decimal, const Form *form, double *value_si) {
    g_autofree char *shifted =
        g_strdup_printf("%se%d", decimal->digits->str, decimal->exponent + form->decade);
    double value = g_ascii_strtod(shifted, NULL) * form->factor;
    double result = form->reciprocal ? 1 / value : value;
    bool underflowed = value == 0 && strpbrk(decimal->digits->str, "123456789");
    if (!isfinite(value) || !isfinite(result) || underflowed)
        return false;
    *value_si = result;
    return true;
}

bool units_parse(const char *text, Quantity quantity, const char *bare_unit, double *value_si,
                 GError **error) {
    g_autofree char *ascii = unit_respell(text);
    if (!*ascii)
        return refuse(error, _("The value is empty. Give a number."));
    g_auto(Decimal) decimal = {.digits = g_string_new(NULL), .rest = ascii};
    if (!take_number(&decimal))
        return refuse(error, _("“%s” is not a finite number such as 1200, 0.56 or 1.6e-6."),
                      excerpt(text).text);
    if (decimal.ambiguous)
        return refuse_ambiguous(text, &decimal, error);

    const char *unit = *decimal.rest ? decimal.rest : bare_unit;
    if (!unit && quantity == QUANTITY_SPEED)
        return refuse(error, _("A speed needs its unit: write “%s rpm” or “%s rad/s”."),
                      excerpt(ascii).text, excerpt(ascii).text);
    Form form;
    if (!find_conversion(unit ? unit : "", quantity, &form, error))
        return false;
    return convert(&decimal, &form, value_si) ||
           refuse(error, _("“%s” is out of range: it is too large or too small to compute with."),
                  excerpt(text).text);
}

const char *units_si_name(Quantity quantity) {
    return quantities[quantity].si_name;
}

const char *const *units_for_display(Quantity quantity) {
    return quantities[quantity].display;
}

/* Dividing by an exact power of ten rounds once, where multiplying by its inverse rounds twice. */
static double shift(double value, int decade) {
    return decade < 0 ? value / pow(10, -decade) : value * pow(10, decade);
}

double units_to_si(double value, Quantity quantity, const char *unit) {
    Form form;
    if (!find_conversion(unit ? unit : "", quantity, &form, NULL))
        g_return_val_if_reached(NAN);
    double scaled = shift(value, form.decade) * form.factor;
    return form.reciprocal ? 1 / scaled : scaled;
}

double units_from_si(double value_si, Quantity quantity, const char *unit) {
    Form form;
    if (!find_conversion(unit ? unit : "", quantity, &form, NULL))
        g_return_val_if_reached(NAN);
    return shift((form.reciprocal ? 1 / value_si : value_si) / form.factor, -form.decade);
}
