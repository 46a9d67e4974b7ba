#include "loop/unit-algebra.h"

#include <string.h>

#define GRAVITY_M_S2 9.80665
#define POUND_KG 0.45359237

enum { DEEPEST_NESTING = 4, LONGEST_UNIT = 64 };
enum { PREFIXED = 1, ANY_CASE = 2, MASS = 4, WEIGHT = 8 };

typedef struct {
    const char *name;
    Unit unit;
    int flags;
} Symbol;

/* clang-format off */
#define RESISTANCE {1, 2, -3, -2}
#define VOLTAGE    {1, 2, -3, -1}
#define TORQUE     {1, 2, -2}
#define LENGTH     {0, 1}
#define TIME       {0, 0, 1}
#define ANGLE      {0, 0, 0, 0, 1}
#define SPEED      {0, 0, -1, 0, 1}

/* The longest match wins. Some compounds are symbols of their own, so that they read as datasheets
 * mean them: "Nms" is not N·ms, and "V/rad/s" is V/(rad/s). */
static const Symbol symbols[] = {
    {"%",        {{0}, -2, 1}, 0},
    {"ohm",      {RESISTANCE, 0, 1}, PREFIXED | ANY_CASE},
    {"ohms",     {RESISTANCE, 0, 1}, PREFIXED | ANY_CASE},
    {"H",        {{1, 2, -2, -2}, 0, 1}, PREFIXED | ANY_CASE},
    {"V",        {VOLTAGE, 0, 1}, PREFIXED | ANY_CASE},
    {"VDC",      {VOLTAGE, 0, 1}, ANY_CASE},
    {"volt",     {VOLTAGE, 0, 1}, ANY_CASE},
    {"volts",    {VOLTAGE, 0, 1}, ANY_CASE},
    {"A",        {{0, 0, 0, 1}, 0, 1}, PREFIXED | ANY_CASE},
    {"amp",      {{0, 0, 0, 1}, 0, 1}, ANY_CASE},
    {"amps",     {{0, 0, 0, 1}, 0, 1}, ANY_CASE},
    {"N",        {{1, 1, -2}, 0, 1}, PREFIXED},
    {"Nm",       {TORQUE, 0, 1}, PREFIXED},
    {"Nmm",      {TORQUE, -3, 1}, 0},
    {"g",        {{1}, -3, 1}, PREFIXED | MASS},
    {"gf",       {{1}, -3, 1}, PREFIXED | WEIGHT},
    {"oz",       {{1}, 0, POUND_KG / 16}, ANY_CASE | MASS},
    {"ozf",      {{1}, 0, POUND_KG / 16}, ANY_CASE | WEIGHT},
    {"lb",       {{1}, 0, POUND_KG}, ANY_CASE | MASS},
    {"lbs",      {{1}, 0, POUND_KG}, ANY_CASE | MASS},
    {"lbf",      {{1}, 0, POUND_KG}, ANY_CASE | WEIGHT},
    {"m",        {LENGTH, 0, 1}, PREFIXED},
    {"in",       {LENGTH, 0, 0.0254}, ANY_CASE},
    {"ft",       {LENGTH, 0, 0.3048}, ANY_CASE},
    {"s",        {TIME, 0, 1}, PREFIXED},
    {"sec",      {TIME, 0, 1}, PREFIXED | ANY_CASE},
    {"min",      {TIME, 0, 60}, 0},
    {"Hz",       {{0, 0, -1, 0, 0, 1}, 0, 1}, PREFIXED | ANY_CASE},
    {"rad",      {ANGLE, 0, 1}, PREFIXED | ANY_CASE},
    {"deg",      {ANGLE, 0, G_PI / 180}, ANY_CASE},
    {"rev",      {ANGLE, 0, TWO_PI}, ANY_CASE},
    {"rad/s",    {SPEED, 0, 1}, PREFIXED | ANY_CASE},
    {"rad/sec",  {SPEED, 0, 1}, PREFIXED | ANY_CASE},
    {"rps",      {SPEED, 0, TWO_PI}, ANY_CASE},
    {"rev/s",    {SPEED, 0, TWO_PI}, ANY_CASE},
    {"rev/sec",  {SPEED, 0, TWO_PI}, ANY_CASE},
    {"r/s",      {SPEED, 0, TWO_PI}, 0},
    {"rpm",      {SPEED, 0, RAD_S_PER_RPM}, PREFIXED | ANY_CASE},
    {"rev/min",  {SPEED, 0, RAD_S_PER_RPM}, ANY_CASE},
    {"r/min",    {SPEED, 0, RAD_S_PER_RPM}, PREFIXED},
    {"U/min",    {SPEED, 0, RAD_S_PER_RPM}, ANY_CASE},
    {"tr/min",   {SPEED, 0, RAD_S_PER_RPM}, ANY_CASE},
    {"/min",     {SPEED, 0, RAD_S_PER_RPM}, 0},
    {"min-1",    {SPEED, 0, RAD_S_PER_RPM}, 0},
    {"min^-1",   {SPEED, 0, RAD_S_PER_RPM}, 0},
    {"/1000rpm", {{0, 0, 1, 0, -1}, -3, 1 / RAD_S_PER_RPM}, ANY_CASE},
    {"/1000 rpm", {{0, 0, 1, 0, -1}, -3, 1 / RAD_S_PER_RPM}, ANY_CASE},
};

static const struct {
    char letter;
    int decade;
} prefixes[] = {
    {'p', -12}, {'n', -9}, {'u', -6}, {'m', -3}, {'c', -2}, {'k', 3}, {'K', 3}, {'M', 6}, {'G', 9}};

static const struct {
    const char *typeset, *ascii;
} respellings[] = {
    {"\u00b5\u03bc", "u"}, {"\u03a9\u2126", "ohm"}, {"·⋅∙•×", "*"}, {"−–‐‑", "-"}, {"∕⁄", "/"},
    {"°", "deg"},
};
/* clang-format on */

static const Unit one = {.factor = 1};

static void multiply(Unit *product, const Unit *unit, int power) {
    for (int i = 0; i < DIM_COUNT; i++)
        product->powers[i] += unit->powers[i] * power;
    product->decade += unit->decade * power;
    product->factor *= pow(unit->factor, power);
}

static int prefix_decade(char letter) {
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++)
        if (prefixes[i].letter == letter)
            return prefixes[i].decade;
    return 0;
}

/* How many characters of `text` the symbol takes after `skipped` ones of prefix, or 0. */
static size_t match_length(const Symbol *symbol, const char *text, size_t skipped) {
    size_t length = strlen(symbol->name);
    int (*compare)(const char *, const char *, size_t) =
        symbol->flags & ANY_CASE ? g_ascii_strncasecmp : strncmp;
    bool allowed = !skipped || symbol->flags & PREFIXED;
    return allowed && compare(text + skipped, symbol->name, length) == 0 ? skipped + length : 0;
}

static bool read_symbol(const char **cursor, bool masses_weigh, Unit *unit) {
    static const Unit gravity = {{0, 1, -2}, 0, GRAVITY_M_S2};
    int decade = prefix_decade(**cursor);
    size_t longest = 0;
    for (size_t skipped = 0; skipped <= (decade != 0); skipped++) {
        for (const Symbol *s = symbols; s < symbols + G_N_ELEMENTS(symbols); s++) {
            size_t length = match_length(s, *cursor, skipped);
            if (length <= longest)
                continue;
            longest = length;
            *unit = s->unit;
            unit->decade += skipped ? decade : 0;
            if (s->flags & WEIGHT || (s->flags & MASS && masses_weigh))
                multiply(unit, &gravity, 1);
        }
    }
    *cursor += longest;
    return longest > 0;
}

/* "2", "^2", "**2", "-1" or "^-1". With none of these the power is 1. */
static int read_power(const char **cursor) {
    const char *c = *cursor;
    c += *c == '^' ? 1 : g_str_has_prefix(c, "**") ? 2 : 0;
    int sign = *c == '-' ? -1 : 1;
    c += sign < 0;
    if (*c < '1' || *c > '3')
        return 1;
    *cursor = c + 1;
    return sign * (*c - '0');
}

/* Reads up to a closing bracket or the end. All that follows a slash divides. */
static bool read_product(const char **cursor, bool masses_weigh, int depth, Unit *product) {
    *product = one;
    if (g_str_has_prefix(*cursor, "1/") || g_str_has_prefix(*cursor, "1 /"))
        ++*cursor;
    int side = 1;
    bool complete = false;
    for (*cursor += strspn(*cursor, " "); **cursor && **cursor != ')';
         *cursor += strspn(*cursor, " ")) {
        Unit unit = one;
        if (**cursor == '(') {
            ++*cursor;
            if (depth == DEEPEST_NESTING || !read_product(cursor, masses_weigh, depth + 1, &unit) ||
                **cursor != ')')
                return false;
            ++*cursor;
        } else if (!read_symbol(cursor, masses_weigh, &unit)) {
            if (!strchr(complete ? "/*-." : side > 0 ? "/" : "", **cursor))
                return false;
            side = *(*cursor)++ == '/' ? -1 : side;
            complete = false;
            continue;
        }
        multiply(product, &unit, side * read_power(cursor));
        complete = true;
    }
    return complete;
}

bool unit_read(const char *text, bool masses_weigh, Unit *unit) {
    *unit = one;
    return !*text ||
           (strlen(text) <= LONGEST_UNIT && read_product(&text, masses_weigh, 0, unit) && !*text);
}

bool unit_same_kind(const Unit *a, const Unit *b) {
    return memcmp(a->powers, b->powers, sizeof a->powers) == 0;
}

/* The plain form of a raised digit or minus sign, or 0. */
static char lowered(gunichar character) {
    static const char raised[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    const char *found = g_utf8_strchr(raised, -1, character);
    return found ? "0123456789-"[g_utf8_pointer_to_offset(raised, found)] : '\0';
}

static void append_respelled(GString *ascii, gunichar character) {
    for (size_t i = 0; i < G_N_ELEMENTS(respellings); i++) {
        if (g_utf8_strchr(respellings[i].typeset, -1, character)) {
            g_string_append(ascii, respellings[i].ascii);
            return;
        }
    }
    /* Invisible marks come along when a value is pasted from a PDF. */
    if (g_unichar_type(character) != G_UNICODE_FORMAT)
        g_string_append_unichar(ascii, g_unichar_isspace(character) ? ' ' : character);
}

char *unit_respell(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *ascii = g_string_new(NULL);
    bool in_power = false;
    for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
        char plain = lowered(g_utf8_get_char(c));
        if (plain && !in_power)
            g_string_append_c(ascii, '^');
        append_respelled(ascii, plain ? (gunichar)plain : g_utf8_get_char(c));
        in_power = plain;
    }
    return g_strstrip(g_string_free(ascii, false));
}
