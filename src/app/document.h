/* An open project, with its undo history. Every widget reads it and follows its signals:
 *   "changed"       the project, the ties, the pin or the path changed
 *   "drag-changed"  a drag began or ended
 *   "flush"         text that is typed but not yet entered should be entered now */
#pragma once

#include "io/project.h"
#include "loop/analysis.h"
#include "loop/edit.h"

#define TAUMAX_TYPE_DOCUMENT (document_get_type())
G_DECLARE_FINAL_TYPE(Document, document, TAUMAX, DOCUMENT, GObject)

Document *document_new(void);

const Project *document_project(Document *self);
const Params *document_params(Document *self);
const Analysis *document_analysis(Document *self);

/* Each is one step of undo, unless a drag is under way. The values must be valid. */
void document_set_project(Document *self, const Project *project);
void document_set_params(Document *self, const Params *params);

/* The same as part of the last step, for a result that a worker brings after it. */
void document_amend_params(Document *self, const Params *params);

Ties document_ties(Document *self);
void document_set_ties(Document *self, Ties ties);

/* A copy of the design as it was when pinned, to compare with; NULL if there is none. */
const Analysis *document_pinned(Document *self);
void document_set_pinned(Document *self, bool pinned);

/* All changes between the two make one step of undo. */
void document_begin_drag(Document *self);
void document_end_drag(Document *self);
bool document_is_dragging(Document *self);

/* Enters pending text and ends any drag: call it before saving or exporting. */
void document_flush(Document *self);

bool document_can_undo(Document *self);
bool document_can_redo(Document *self);
void document_undo(Document *self);
void document_redo(Document *self);

/* Starts afresh on a project that counts as saved. `path` may be NULL. */
void document_reset(Document *self, const Project *project, const char *path);
/* The same for a document with no file, except that it is a step of undo. */
void document_show_example(Document *self, const Project *project);
bool document_is_example(Document *self);

typedef struct {
    char *path;     /* of the project's file; NULL before the first save */
    char *checksum; /* of that file when it was last read or written; NULL if it was not there */
} Origin;

const Origin *document_origin(Document *self);

/* Whether something else has written the file since. */
bool document_file_changed(Document *self);

/* A step of undo to work that was based on the file as it was at `checksum`. */
void document_recover(Document *self, const Project *work, const char *checksum);

bool document_save(Document *self, const char *path, GError **error);
const char *document_path(Document *self); /* NULL before the first save */
bool document_is_modified(Document *self);

/* The project's name, or else the file's, for a title or a suggested file name. */
char *document_title(Document *self);

/* Calls `update(widget)` now, and after every change for as long as the widget lives. */
#define document_follow(document, update, widget)                                                  \
    (g_signal_connect_object(document, "changed", G_CALLBACK(update), widget, G_CONNECT_SWAPPED),  \
     (update)(widget))
