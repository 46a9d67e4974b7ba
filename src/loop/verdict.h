/* An analysis in words: translated plain text. */
#pragma once

#include "loop/analysis.h"

/* "Stable", "Unstable" or "Unstable as sampled". */
const char *verdict_headline(const Analysis *analysis);

/* What the verdict hangs on: "stable above 724 rpm", "unstable even with no delay". */
char *verdict_detail(const Analysis *analysis);

/* Whole sentences on what a user should know before trusting the design. Never NULL. */
GStrv verdict_warnings(const Analysis *analysis);

/* Those among them that say the drive cannot hold the operating point. */
GStrv verdict_drive_warnings(const Params *params);
