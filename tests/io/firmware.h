/* Exported headers, compiled and loaded, so that a test runs the very code that is flashed. */
#pragma once

#include "loop/drive.h"

/* The header of a target, even for an unstable loop. `prefix` may be NULL. */
char *firmware_header(const Params *params, const char *target, const char *prefix);

/* Compiles `header` and then `code` with `command`, which must not warn. Returns the path of what
 * it made, in the scratch folder. */
char *firmware_compile(const char *command, const char *header, const char *code);

/* The controller of c-float or c-fixed, in rad/s and in duty or amperes. It is built to stop the
 * test at any undefined behaviour. Each call gives a controller of its own, at rest. */
DriveController firmware_load(const Params *params, const char *target);
