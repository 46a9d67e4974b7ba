/* The columns and units that were recognised in a log, and any question about them.
 * It emits "revised" when the user has changed the choices. */
#pragma once

#include "app/log-source.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_LOG_COLUMNS (log_columns_get_type())
G_DECLARE_FINAL_TYPE(LogColumns, log_columns, TAUMAX, LOG_COLUMNS, GtkBox)

/* The source must have a table. */
void log_columns_show(LogColumns *self, const LogSource *source);
const LogChoices *log_columns_choices(LogColumns *self);
