/* Compound units such as "oz-in-s2" or "1/(rpm*s)", reduced to their dimensions and size. */
#pragma once

#include "base/base.h"

/* Angles and cycles count as dimensions, so that a lost 2π cannot go unnoticed. */
enum { DIM_KG, DIM_METRE, DIM_SECOND, DIM_AMPERE, DIM_RADIAN, DIM_CYCLE, DIM_COUNT };

/* Its size in SI is factor × 10^decade. The decade stays apart so that it can be applied exactly.
 */
typedef struct {
    int powers[DIM_COUNT];
    int decade;
    double factor;
} Unit;

/* Reads an ASCII spelling. Datasheets write "oz" and "kg" for a mass and for its weight alike:
 * `masses_weigh` chooses. */
bool unit_read(const char *text, bool masses_weigh, Unit *unit);

bool unit_same_kind(const Unit *a, const Unit *b);

/* Respells typeset text in ASCII, and trims it: "16 g·cm²" gives "16 g*cm^2". Characters that
 * have no such spelling stay. */
char *unit_respell(const char *text);
