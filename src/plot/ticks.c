#include "plot/ticks.h"

#include "base/number.h"

enum { LEAST_PREFIX = -9, GREATEST_PREFIX = 0, MAX_LABELS = 20 };

static const char *const prefixes[] = {"n", "µ", "m", ""};
static const double slack = 1e-9;

static Tick *add_tick(Ticks *ticks, double value) {
    Tick *tick = &ticks->at[MIN(ticks->count, MAX_TICKS - 1)];
    ticks->count = MIN(ticks->count + 1, MAX_TICKS);
    *tick = (Tick){.value = value};
    return tick;
}

static bool in_degrees(const Axis *axis) {
    return g_strcmp0(axis->unit, "°") == 0;
}

static double round_step(double least, bool degrees) {
    static const double angles[] = {15, 30, 45, 90, 180, 360, 720};
    for (size_t i = 0; degrees && least > 10 && i < G_N_ELEMENTS(angles); i++)
        if (angles[i] >= least)
            return angles[i];
    double decade = pow(10, floor(log10(least))), digit = least / decade - slack;
    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void choose_linear(Ticks *ticks, const Axis *axis, Range range, double room) {
    double size = fmax(fabs(range.min), fabs(range.max));
    if (axis->prefixed ? size < 1 || size >= 1e5 : size < 1e-2 || size >= 1e5)
        ticks->power = 3 * (int)floor(log10(size) / 3 + slack);
    double unit = pow(10, ticks->power);
    double step = round_step((range.max - range.min) / room, in_degrees(axis));
    /* One label gives no scale. A finer step is then taken, and only its ends are labelled. */
    bool cramped = floor(range.max / step + slack) <= ceil(range.min / step - slack);
    if (cramped)
        step = round_step(step / 3, in_degrees(axis));
    int decimals = MAX(0, -(int)floor(log10(step / unit) + slack));
    double first = ceil(range.min / step - slack), last = floor(range.max / step + slack);
    for (int i = 0; i <= last - first; i++) {
        Tick *tick = add_tick(ticks, (first + i) * step);
        Number label = number_fixed(tick->value / unit, tick->value == 0 ? 0 : decimals, "");
        if (!cramped || i == 0 || i == last - first)
            g_strlcpy(tick->label, label.text, sizeof tick->label);
    }
}

static void label_logarithmic(Tick *tick, int digit, int power, bool plain) {
    const char *sign = power < 0 ? "−" : "";
    if (plain)
        g_strlcpy(tick->label, number_fixed(tick->value, MAX(-power, 0), "").text,
                  sizeof tick->label);
    else if (digit == 1)
        g_snprintf(tick->label, sizeof tick->label, "10<sup>%s%d</sup>", sign, ABS(power));
    else
        g_snprintf(tick->label, sizeof tick->label, "%d×10<sup>%s%d</sup>", digit, sign,
                   ABS(power));
}

static void choose_logarithmic(Ticks *ticks, Range range, double room) {
    double low = log10(range.min), high = log10(range.max), decades = high - low;
    int stride = (int)ceil(decades / room);
    bool plain = low > -3.3 && high < 4.7;
    bool minor = stride == 1 && decades <= 9;
    bool label_more =
        plain ? decades < 2.5 && 2.5 * decades <= room : decades < 2 && 3 * decades <= room;
    for (int power = (int)floor(low); power <= high + slack; power++) {
        for (int digit = 1; digit <= (minor ? 9 : 1) && power % stride == 0; digit++) {
            double value = digit * pow(10, power);
            if (value < range.min * (1 - slack) || value > range.max * (1 + slack))
                continue;
            Tick *tick = add_tick(ticks, value);
            if (digit == 1 || (label_more && (digit == 2 || digit == 5)))
                label_logarithmic(tick, digit, power, plain);
        }
    }
}

void ticks_choose(Ticks *ticks, const Axis *axis, Range range, double room) {
    ticks->count = ticks->power = 0;
    room = fmin(fmax(room, 2), MAX_LABELS);
    if (axis->log && range.max > 6 * range.min)
        choose_logarithmic(ticks, range, room);
    else
        choose_linear(ticks, axis, range, axis->log ? fmax(room / 2, 2) : room);
}

char *ticks_title(const Ticks *ticks, const Axis *axis) {
    const char *label = axis->label ? axis->label : "", *unit = axis->unit ? axis->unit : "";
    int power = ticks->power;
    if (power == 0)
        return *unit ? g_strdup_printf("%s (%s)", label, unit) : g_strdup(label);
    if (axis->prefixed && power >= LEAST_PREFIX && power <= GREATEST_PREFIX)
        return g_strdup_printf("%s (%s%s)", label, prefixes[(power - LEAST_PREFIX) / 3], unit);
    return g_strdup_printf("%s (10<sup>%s%d</sup>%s%s)", label, power < 0 ? "−" : "", ABS(power),
                           *unit ? " " : "", unit);
}
