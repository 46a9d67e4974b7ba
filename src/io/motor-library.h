/* The user's own motors. Each is a project file, of which the motor and the supply are used. */
#pragma once

#include "design/motors.h"

char *motor_library_folder(void);

/* The built-in motors, then the saved ones by name. A file that cannot be used is skipped, with a
 * newly allocated sentence in `warnings`. */
GPtrArray *motor_library_load(GPtrArray *warnings);

/* Replaces the saved motor of that name, and never any other file. */
bool motor_library_save(const char *name, const Params *params, GError **error);
bool motor_library_remove(const char *name, GError **error);
