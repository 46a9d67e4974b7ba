/* The project's name and notes. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_PROJECT_NOTES (project_notes_get_type())
G_DECLARE_FINAL_TYPE(ProjectNotes, project_notes, TAUMAX, PROJECT_NOTES, GtkBox)

GtkWidget *project_notes_new(Document *document);
