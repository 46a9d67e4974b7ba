/* Which column is the time, the input, the speed and the set-point. */
#pragma once

#include "io/log.h"

typedef struct {
    int column[LOG_ROLE_COUNT];    /* or LOG_NO_COLUMN */
    bool tied[LOG_ROLE_COUNT];     /* several columns suit it equally */
    bool by_shape[LOG_ROLE_COUNT]; /* its values spoke for it, not its name */
} Roles;

enum { ROLE_OPEN = -2 };

/* `chosen` may be NULL. It has a column, LOG_NO_COLUMN or ROLE_OPEN for each role. */
Roles roles_recognise(const LogTable *table, const int *chosen);

/* Finds what the user calls `wanted`: a name, part of one, a number from 1, or "none". */
bool roles_find_column(const LogTable *table, const char *wanted, int *column, GError **error);
