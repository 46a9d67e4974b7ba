/* Slow work, off the window's thread. Starting a job cancels the one before it. */
#pragma once

#include "base/base.h"

typedef struct {
    void *(*run)(const void *input, GCancellable *cancellable); /* on another thread */
    void (*finish)(void *owner, void *result); /* takes the result; not called once cancelled */
    GDestroyNotify free_input, free_result;
} JobKind;

/* `*slot` is non-NULL while the job runs. It must be a field of `owner`, which is an object. */
void job_start(GCancellable **slot, const JobKind *kind, void *owner, void *input);
void job_cancel(GCancellable **slot);
