/* Rows of numbers as people paste them from MATLAB, Octave or NumPy. */
#pragma once

#include "base/base.h"

/* At least one row, each a GArray of at least one finite double; their lengths may differ. In a
 * list, a line that ends in a comma goes on. NULL if the text is refused. */
GPtrArray *notation_read(const char *text, bool is_list, GError **error);
