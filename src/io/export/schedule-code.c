/* The tables hold the speed times the filter's gain, as the controller's state does. */
#include "io/export/schedule-code.h"

enum { SHARE_SHIFT = 16 };

/* clang-format off */
static const char opening_comment[] =
    "\n"
    "/* Takes the gains for the set-point or the filtered speed, whichever is nearer to rest: they\n"
    " * fall before the motor slows down, and rise only once it is faster. The integral takes up\n"
    " * the change of the proportional term, as far as it would show in the output.";

static const char float_opening_code[] =
    " */\n"
    "static inline void @_reschedule(@_t *pi, float setpoint_rad_s)\n"
    "{\n"
    "    static const struct {\n"
    "        float speed; /* rad/s, times the filter's gain */\n"
    "        float kp, ki;\n"
    "        float per_speed; /* 1/(the way to the next speed) */\n"
    "    } table[$_SCHEDULE_POINTS] = {\n";

static const char float_closing_code[] =
    "    };\n"
    "    float filtered = pi->filtered.value, share, kp, sum, move;\n"
    "    float speed = filtered < 0.0f ? @_clamp(-setpoint_rad_s, 0.0f, -filtered)\n"
    "        : @_clamp(setpoint_rad_s, 0.0f, filtered);\n"
    "    int low = 0, high = 0;\n"
    "\n"
    "    while (high + 1 < $_SCHEDULE_POINTS && speed > table[high].speed)\n"
    "        low = high++;\n"
    "    share = @_clamp((speed - table[low].speed) * table[low].per_speed, 0.0f, 1.0f);\n"
    "    kp = table[low].kp + share * (table[high].kp - table[low].kp);\n"
    "    pi->ki = table[low].ki + share * (table[high].ki - table[low].ki);\n"
    "\n"
    "    sum = pi->kp * pi->error + pi->integral.value;\n"
    "    move = (pi->kp - kp) * pi->error;\n"
    "    if (sum > $_OUTPUT_MAX)\n"
    "        move = move > sum - $_OUTPUT_MAX ? move - (sum - $_OUTPUT_MAX) : 0.0f;\n"
    "    else if (sum < $_OUTPUT_MIN)\n"
    "        move = move < sum - $_OUTPUT_MIN ? move - (sum - $_OUTPUT_MIN) : 0.0f;\n"
    "    @_sum_add(&pi->integral, move);\n"
    "    pi->kp = kp;\n"
    "}\n";

static const char fixed_opening_code[] =
    "\n"
    " * Bounds: a gain lies between two mantissas of the table. The integral moves only to an\n"
    " * output within the limits less a proportional term, so the bounds of the step hold. */\n"
    "static inline void @_reschedule(@_t *pi, int32_t setpoint, int64_t least, int64_t most)\n"
    "{\n"
    "    static const struct {\n"
    "        int32_t speed;      /* in speed units, times the filter's gain */\n"
    "        int32_t kp, ki;     /* mantissas */\n"
    "        uint32_t per_speed; /* 2^(16 + shift)/(the way to the next speed) */\n"
    "        int shift;\n"
    "    } table[$_SCHEDULE_POINTS] = {\n";

static const char fixed_closing_code[] =
    "    };\n"
    "    int32_t filtered = @_round(pi->filtered, 31);\n"
    "    int32_t speed = filtered < 0 ? @_clamp(-setpoint, 0, -filtered)\n"
    "        : @_clamp(setpoint, 0, filtered);\n"
    "    int64_t part, before = @_times(pi->error, pi->kp) + pi->integral, after;\n"
    "    uint32_t share;\n"
    "    int low = 0, high = 0;\n"
    "\n"
    "    while (high + 1 < $_SCHEDULE_POINTS && speed > table[high].speed)\n"
    "        low = high++;\n"
    "    part = @_times(speed - table[low].speed, table[low].per_speed);\n"
    "    share = (uint32_t)@_clamp(@_round(part, table[low].shift), 0, INT32_C(65536));\n"
    "    part = @_times(table[high].kp - table[low].kp, share);\n"
    "    pi->kp = (uint32_t)(table[low].kp + @_round(part, 16));\n"
    "    part = @_times(table[high].ki - table[low].ki, share);\n"
    "    pi->ki = (uint32_t)(table[low].ki + @_round(part, 16));\n"
    "\n"
    "    after = @_times(pi->error, pi->kp) + pi->integral;\n"
    "    if (before > most)\n"
    "        before = after > most ? after : most;\n"
    "    else if (before < least)\n"
    "        before = after < least ? after : least;\n"
    "    pi->integral += before - after;\n"
    "}\n";
/* clang-format on */

GainCode float_gain_code(const Header *header) {
    if (!header->schedule)
        return (GainCode){"", "", "", "$_KP", "$_KI"};
    return (GainCode){"    float kp, ki;                  /* as scheduled */\n",
                      "    pi->kp = $_KP;\n    pi->ki = $_KI;\n",
                      "    @_reschedule(pi, setpoint_rad_s);\n\n", "pi->kp", "pi->ki"};
}

GainCode fixed_gain_code(const Header *header) {
    if (!header->schedule)
        return (GainCode){"", "", "", "$_KP_MANTISSA", "$_KI_MANTISSA"};
    return (GainCode){"    uint32_t kp, ki;       /* the mantissas, as scheduled */\n",
                      "    pi->kp = $_KP_MANTISSA;\n    pi->ki = $_KI_MANTISSA;\n",
                      "    @_reschedule(pi, reference, least, most);\n\n", "pi->kp", "pi->ki"};
}

static void open_table(Header *header, const char *code) {
    header_append(header, "\n");
    header_define_integer(header, "SCHEDULE_POINTS", header->schedule->count, "rows of the table");
    header_append(header, opening_comment);
    header_append(header, code);
}

static const SchedulePoint *next_point(const Schedule *schedule, int index) {
    return &schedule->points[MIN(index + 1, schedule->count - 1)];
}

static float float_speed(const Header *header, const SchedulePoint *point) {
    return (float)(point->speed_rad_s * header->design->filter.gain);
}

void float_schedule_round(Header *header) {
    for (int i = 0; i < header->schedule->count; i++) {
        const SchedulePoint *point = &header->schedule->points[i];
        header->running_schedule.points[i] =
            (SchedulePoint){(double)float_speed(header, point) / header->design->filter.gain,
                            (float)point->kp, (float)point->ki};
    }
}

void float_schedule_write(Header *header) {
    open_table(header, float_opening_code);
    for (int i = 0; i < header->schedule->count; i++) {
        const SchedulePoint *point = &header->schedule->points[i];
        float from = float_speed(header, point);
        float way = float_speed(header, next_point(header->schedule, i)) - from;
        g_autofree char *speed = float_literal(from);
        g_autofree char *kp = float_literal((float)point->kp);
        g_autofree char *ki = float_literal((float)point->ki);
        g_autofree char *per_speed = float_literal(way > 0 ? 1 / way : 0);
        header_printf(header, "        {%s, %s, %s, %s},\n", speed, kp, ki, per_speed);
    }
    header_append(header, float_closing_code);
}

/* Rounded up, so that no gains come early. */
static double fixed_speed(const Header *header, const FixedFormat *format,
                          const SchedulePoint *point) {
    return ceil(ldexp(point->speed_rad_s * header->running.filter.gain, format->speed_shift));
}

bool fixed_schedule_round(Header *header, FixedFormat format, GError **error) {
    for (int i = 0; i < header->schedule->count; i++) {
        const SchedulePoint *point = &header->schedule->points[i];
        Params there = schedule_params(header->design, *point);
        if (!fixed_format_round_gains(&there, &format, error))
            return false;
        fixed_format_apply(&format, &there);
        double speed = fixed_speed(header, &format, point);
        header->running_schedule.points[i] =
            (SchedulePoint){ldexp(speed, -format.speed_shift) / there.filter.gain,
                            there.controller.kp, there.controller.ki};
    }
    return true;
}

void fixed_schedule_write(Header *header, FixedFormat format) {
    open_table(header, fixed_opening_code);
    for (int i = 0; i < header->schedule->count; i++) {
        const SchedulePoint *point = &header->schedule->points[i];
        Params there = schedule_params(header->design, *point);
        fixed_format_round_gains(&there, &format, NULL);
        double from = fixed_speed(header, &format, point);
        double way = fixed_speed(header, &format, next_point(header->schedule, i)) - from;
        FixedFactor per_speed = fixed_factor_of(way > 0 ? ldexp(1, SHARE_SHIFT) / way : 0);
        header_printf(header, "        {%.0f, %.0f, %.0f, %.0f, %d},\n", from, format.kp, format.ki,
                      per_speed.mantissa, per_speed.shift);
    }
    header_append(header, fixed_closing_code);
}
