#include "io/log/units.h"

#include "io/log/source.h"
#include "loop/units.h"

typedef struct {
    LogRole role;
    const char *spellings; /* a pattern over folded words */
    LogUnit unit;
} KnownUnit;

#define PER_MINUTE "rpm|upm|(1|u|r|tr|t|rev|obr|об|giri|ot|omw|dev) (min|мин)|min 1|rev per min"
#define RADIANS "rads?( per)? ?(s|sec)( 1)?|radps|рад с"

/* Within a name the first that matches wins, so the longer spellings lead. */
static const KnownUnit known[] = {
    {LOG_TIME, "ms|msec|millis|millise\\w+|timems|мс|毫秒", {.name = "ms", .scale = 1e-3}},
    {LOG_TIME, "us|usec|micros|microse\\w+|mikrose\\w+|timeus|мкс", {.name = "µs", .scale = 1e-6}},
    {LOG_TIME, "ns|nanos", {.name = "ns", .scale = 1e-9}},
    {LOG_TIME,
     "s|secs?|sek|seg|second\\w*|sekund\\w*|segundos|с|сек|秒",
     {.name = "s", .scale = 1}},
    {LOG_INPUT, "%|percent|per cent|pct|prozent", {"%", 0.01, DRIVEN_BY_DUTY, 0}},
    {LOG_INPUT, "fraction|frac|0 1|pu", {"fraction", 1, DRIVEN_BY_DUTY, 0}},
    {LOG_INPUT, "counts?|cnt|ticks|raw", {"counts", NAN, DRIVEN_BY_DUTY, 0}},
    {LOG_INPUT, "mv", {"mV", 1e-3, DRIVEN_BY_VOLTAGE, 0}},
    {LOG_INPUT, "v|volts?|в", {"V", 1, DRIVEN_BY_VOLTAGE, 0}},
    {LOG_INPUT, "ma", {"mA", 1e-3, DRIVEN_BY_CURRENT, 0}},
    {LOG_INPUT, "a|amps?|amperes?|а", {"A", 1, DRIVEN_BY_CURRENT, 0}},
    {LOG_SPEED, "(e|el |elec |electrical )rpm|rpm e", {"erpm", RAD_S_PER_RPM, 0, BASIS_ELECTRICAL}},
    {LOG_SPEED, "krpm", {.name = "krpm", .scale = 1000 * RAD_S_PER_RPM}},
    {LOG_SPEED, PER_MINUTE, {.name = "rpm", .scale = RAD_S_PER_RPM}},
    {LOG_SPEED, "(e|el |elec |electrical )(" RADIANS ")", {"erad/s", 1, 0, BASIS_ELECTRICAL}},
    {LOG_SPEED, RADIANS, {.name = "rad/s", .scale = 1}},
    {LOG_SPEED, "rps|(rev|r|u|tr|turns) s", {.name = "rev/s", .scale = TWO_PI}},
    {LOG_SPEED, "dps|deg s", {.name = "deg/s", .scale = 1 / DEG_PER_RAD}},
    {LOG_SPEED,
     "cps|pps|(counts?|ticks|pulses)( per)? (s|sec|second)",
     {"counts/s", TWO_PI, 0, BASIS_COUNT_RATE}},
    {LOG_SPEED, "total counts", {"total counts", TWO_PI, 0, BASIS_TOTAL_COUNTS}},
    {LOG_SPEED,
     "(counts?|cnt|ticks|pulses)(( per)? (sample|row))?",
     {"counts", TWO_PI, 0, BASIS_COUNTS}},
};

const char *const *log_units(LogRole role) {
    static const char *const time[] = {"s", "ms", "µs", NULL};
    static const char *const input[] = {"V", "mV", "A", "mA", "%", "fraction", "counts", NULL};
    static const char *const speed[] = {"rpm",      "erpm",   "rad/s",        "erad/s", "rev/s",
                                        "counts/s", "counts", "total counts", NULL};
    return role == LOG_TIME ? time : role == LOG_INPUT ? input : speed;
}

bool is_unit_symbol(Span word) {
    static const char *const symbols[] = {
        "s", "ms", "us", "µs",  "\xb5s", "sec",   "v",     "mv",    "a",      "ma",
        "%", "-",  "hz", "rpm", "erpm",  "rad/s", "1/min", "u/min", "tr/min", "counts"};
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (strlen(symbols[i]) == span_length(word) &&
            g_ascii_strncasecmp(symbols[i], word.start, span_length(word)) == 0)
            return true;
    return false;
}

/* Two for each known unit: as part of a name, and as the whole text. */
static void *compile(void *unused) {
    GRegex **patterns = g_new(GRegex *, 2 * G_N_ELEMENTS(known));
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(known); i++) {
        g_autofree char *pattern =
            g_strdup_printf(i % 2 ? "^(%s)$" : "(^| )(%s)( |$)", known[i / 2].spellings);
        patterns[i] = g_regex_new(pattern, 0, 0, NULL);
    }
    return patterns;
}

static const LogUnit *match(const char *text, LogRole role, bool whole) {
    static GOnce once = G_ONCE_INIT;
    GRegex **patterns = g_once(&once, compile, NULL);
    g_autofree char *folded = words_folded(text);
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++)
        if (known[i].role == MIN(role, LOG_SPEED) &&
            g_regex_match(patterns[2 * i + whole], folded, 0, NULL))
            return &known[i].unit;
    return NULL;
}

/* Any unit that a parameter would take, perhaps with a factor: "min", "0.1 rpm". */
static double size_of(const char *text, Quantity quantity) {
    g_autofree char *value = g_strconcat(g_ascii_isdigit(*text) ? "" : "1 ", text, NULL);
    double size = NAN;
    return g_ascii_isalpha(value[strlen(value) - 1]) &&
                   units_parse(value, quantity, NULL, &size, NULL) && size > 1e-15 && size < 1e15
               ? size
               : NAN;
}

/* "255" or "0-255". */
static double full_scale(const char *text) {
    g_autofree char *folded = words_folded(text);
    bool from_zero = g_str_has_prefix(folded, "0 ") && !g_str_has_prefix(text, "0.") &&
                     !g_str_has_prefix(text, "0,");
    double counts = NAN;
    return units_parse(from_zero ? folded + 2 : text, QUANTITY_NUMBER, NULL, &counts, NULL) &&
                   counts > 1e-15
               ? counts
               : NAN;
}

LogUnit log_unit_named(const char *text, LogRole role) {
    const LogUnit *found = g_str_has_prefix(text, "0.") ? NULL : match(text, role, true);
    if (found)
        return *found;
    LogUnit unit = {.scale = NAN};
    if (strlen(text) < sizeof unit.name)
        g_strlcpy(unit.name, text, sizeof unit.name);
    if (role != LOG_INPUT)
        unit.scale = size_of(text, role == LOG_TIME ? QUANTITY_TIME : QUANTITY_SPEED);
    else if (!isnan(full_scale(text)))
        unit = (LogUnit){"counts", 1 / full_scale(text), DRIVEN_BY_DUTY, 0};
    else if (!isnan(unit.scale = size_of(text, QUANTITY_VOLTAGE)))
        unit.driven_by = DRIVEN_BY_VOLTAGE;
    else if (!isnan(unit.scale = size_of(text, QUANTITY_CURRENT)))
        unit.driven_by = DRIVEN_BY_CURRENT;
    return unit;
}

bool log_unit_has_factor(const LogColumn *column) {
    g_autofree char *folded = words_folded(column->name);
    return g_regex_match_simple("(^| )(x ?\\d|q\\d\\d|0 0*1[a-z]|(?<!\\b0 )10+(?!\\d))", folded, 0,
                                0);
}

static const LogUnit *unit_in_name(const LogColumn *column, Words words, LogRole role) {
    const LogUnit *unit = log_unit_has_factor(column) ? NULL : match(column->name, role, false);
    if (!unit || role != LOG_INPUT || unit->driven_by == DRIVEN_BY_DUTY)
        return unit;
    /* The A of "PWM A" is a channel, and that of "U_a" the armature. "current_V" is a sensor's. */
    bool is_label = words & WORD_DUTY ||
                    (g_str_equal(unit->name, "A") && !(words & WORD_CURRENT)) ||
                    (unit->driven_by == DRIVEN_BY_VOLTAGE && words & WORD_CURRENT);
    return is_label ? NULL : unit;
}

LogUnit log_unit_of(const LogTable *table, int column, LogRole role) {
    const LogColumn *about = &table->columns[column];
    const ColumnFacts *facts = &table->source->facts[column];
    if (role == LOG_TIME && column_is_clock(table, column))
        return log_unit_named("s", role);
    bool stated = *about->unit && !g_str_equal(about->unit, "-");
    const LogUnit *in_name = stated ? NULL : unit_in_name(about, facts->words, role);
    LogUnit unit = stated    ? log_unit_named(about->unit, role)
                   : in_name ? *in_name
                             : (LogUnit){.scale = NAN};
    if (role >= LOG_SPEED && facts->words & WORD_ELECTRICAL && unit.basis == BASIS_SHAFT) {
        g_autofree char *electrical = g_strconcat("e", unit.name, NULL);
        in_name = match(electrical, role, true);
        unit = in_name ? *in_name : unit;
        unit.basis = BASIS_ELECTRICAL;
    }
    return unit;
}
