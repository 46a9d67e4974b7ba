/* A long recording, cut down to the rows that say the most. */
#pragma once

#include "design/recording.h"

/* At most `most` rows, which must be 16 or more. Each time and speed is that of a real row, chosen
 * by the input alone so that noise has no say: the steps, and most densely what follows them
 * between `from_s` and `to_s`. Where the input varies between two rows, its mean stands for it.
 * A recording that is short enough is returned itself, with a new reference. */
Recording *recording_thin(Recording *recording, size_t most, double from_s, double to_s);
