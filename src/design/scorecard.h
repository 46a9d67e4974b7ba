/* The figures by which one pair of gains is compared with another, against the goal. */
#pragma once

#include "base/number.h"
#include "design/goal.h"

typedef struct {
    double kp, ki, tau_max_s;
    GoalCheck check;
    double phase_margin_deg, overshoot_percent, recovery_time_s; /* at the lowest speed */
    double lost_angle_rad; /* the speed error that a load step leaves, integrated */
} Scorecard;

Scorecard scorecard_of(const Params *params);

enum { SCORE_COLUMNS = 9 };

typedef struct {
    const char *heading, *help; /* to be translated */
    Number (*read)(const Scorecard *card);
} ScoreColumn;

extern const ScoreColumn score_columns[SCORE_COLUMNS];

/* "Met", "Missed" or "Unstable", translated. */
const char *scorecard_verdict(const Scorecard *card);
