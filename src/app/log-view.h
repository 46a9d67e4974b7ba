/* The Log view: from a logged step to the model. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_LOG_VIEW (log_view_get_type())
G_DECLARE_FINAL_TYPE(LogView, log_view, TAUMAX, LOG_VIEW, GtkBox)

GtkWidget *log_view_new(Document *document);

/* Each loads on a worker. The project changes only once the log has been read. */
void log_view_open_file(LogView *self, GFile *file);
void log_view_open_text(LogView *self, const char *text);

void log_view_choose_file(LogView *self);
