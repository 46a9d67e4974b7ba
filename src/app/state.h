/* What the application remembers between runs. It is a convenience, so a file that is missing,
 * damaged or cannot be written only means that the defaults apply. */
#pragma once

#include "base/base.h"

/* Never NULL. Each call reads the file again, since another process may have written it. */
GKeyFile *state_load(void);
void state_save(GKeyFile *state);

/* The folder for this state and for drafts. */
char *state_folder(void);
