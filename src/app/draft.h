/* Unsaved work on disk, so that it outlives a crash. A draft is a folder with the project and its
 * origin. Its owner holds a lock on the folder, which the system lifts when the owner dies. */
#pragma once

#include "app/document.h"

typedef struct Draft Draft;

/* Nothing is written yet. */
Draft *draft_new(void);

/* Takes over a draft whose owner has died. NULL if there is none. */
Draft *draft_adopt(void);

/* NULL where the project cannot be read. It is then moved aside, and the error says where to. */
Project *draft_read(Draft *draft, Origin *origin, GError **error);

/* These two work in the background, in the order of the calls. A failure to write goes to
 * `failed` on the main thread. Discarding frees the draft. */
void draft_write(Draft *draft, const Project *project, const Origin *origin,
                 void (*failed)(const char *message));
void draft_discard(Draft *draft);

/* Waits for the work in the background. */
void drafts_finish(void);
