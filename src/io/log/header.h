/* The row of names above a table, among titles and comments. */
#pragma once

#include "io/log/layout.h"

/* Sets the layout's names and units, and moves its body past them. A log need have no header. */
bool header_find(Layout *layout, GError **error);
