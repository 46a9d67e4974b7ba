#include "base/number.h"

#include <stdlib.h>
#include <string.h>

static Number printed(double value, int precision, char conversion) {
    char format[16];
    Number number;
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(number.text, sizeof number.text, format, value == 0 ? 0 : value);
    return number;
}

/* The power of ten of the first digit, after rounding to `digits`. */
static int leading_power(double value, int digits) {
    Number scientific = printed(value, digits - 1, 'e');
    const char *mark = strchr(scientific.text, 'e');
    return mark ? (int)strtol(mark + 1, NULL, 10) : 0;
}

static Number significant(double value, int digits, bool keep_zeros) {
    int power = leading_power(value, digits);
    bool plain = power >= -2 && power < 6;
    Number number =
        plain ? printed(value, MAX(digits - 1 - power, 0), 'f') : printed(value, digits - 1, 'e');
    size_t length = strcspn(number.text, "e");
    if (!keep_zeros && strchr(number.text, '.')) {
        while (number.text[length - 1] == '0')
            length--;
        length -= number.text[length - 1] == '.';
    }
    number.text[length] = '\0';
    if (!plain)
        g_snprintf(number.text + length, sizeof number.text - length, "e%d", power);
    return number;
}

Number number_short(double value, int digits) {
    return significant(value, digits, false);
}

Number number_exact(double value) {
    for (int digits = 15; digits < 17; digits++) {
        Number number = number_short(value, digits);
        if (g_ascii_strtod(number.text, NULL) == value)
            return number;
    }
    return number_short(value, 17);
}

static Number typeset(double value, Number magnitude, const char *gap, const char *unit) {
    Number number = {"—"};
    bool negative = value < 0 && (isinf(value) || g_ascii_strtod(magnitude.text, NULL) != 0);
    if (isinf(value))
        g_snprintf(number.text, sizeof number.text, "%s∞", negative ? "−" : "");
    else if (!isnan(value))
        g_snprintf(number.text, sizeof number.text, "%s%s%s%s", negative ? "−" : "", magnitude.text,
                   gap, unit);
    return number;
}

Number number_with_unit(double value, int digits, const char *unit) {
    bool has_unit = unit && *unit;
    Number magnitude = significant(fabs(value), value == 0 ? 1 : digits, true);
    return typeset(value, magnitude, has_unit ? " " : "", has_unit ? unit : "");
}

Number number_fixed(double value, int decimals, const char *suffix) {
    double size = fabs(value);
    return typeset(value, size < 1e6 ? printed(size, decimals, 'f') : significant(size, 3, true),
                   "", suffix);
}

Number number_time(double time_s, int digits) {
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    size_t unit = 0;
    while (unit + 1 < G_N_ELEMENTS(units) && leading_power(time_s, digits) < 0) {
        time_s *= 1000;
        unit++;
    }
    return number_with_unit(time_s, digits, units[unit]);
}

Number number_rpm(double speed_rad_s) {
    return number_with_unit(speed_rad_s / RAD_S_PER_RPM, 3, _("rpm"));
}

double number_rounded(double value, int digits) {
    if (value == 0 || !isfinite(value))
        return value;
    /* A power of ten is exact where its inverse is not, so the result is the double that its
     * decimal text would give. */
    double shift = digits - 1 - floor(log10(fabs(value))), scale = pow(10, fabs(shift));
    return shift > 0 ? round(value * scale) / scale : round(value / scale) * scale;
}
