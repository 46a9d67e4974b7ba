/* What a fit found, what it would change, and the button that applies it. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"
#include "design/fit.h"

#define TAUMAX_TYPE_LOG_RESULT (log_result_get_type())
G_DECLARE_FINAL_TYPE(LogResult, log_result, TAUMAX, LOG_RESULT, GtkBox)

void log_result_set_document(LogResult *self, Document *document);

/* Either a fit, or a headline and the reason why there is none. `reason` may be NULL, and so may
 * `notes`, the sentences on how the log was read. */
void log_result_show(LogResult *self, Fit *fit, const char *headline, const char *reason,
                     char *const *notes);
