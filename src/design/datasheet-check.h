/* The figures that a datasheet gives twice over, compared. */
#pragma once

#include "design/datasheet.h"

/* `params` are those that the sheet gives. */
void datasheet_check(const Datasheet *sheet, const Params *params, GPtrArray *warnings);
