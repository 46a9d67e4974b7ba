#include "app/worker.h"

typedef struct {
    const JobKind *kind;
    GCancellable **slot;
    void *owner, *input;
} Job;

static void job_free(void *data) {
    Job *job = data;
    job->kind->free_input(job->input);
    g_free(job);
}

static void run(GTask *task, void *source, void *data, GCancellable *cancellable) {
    Job *job = data;
    if (g_task_return_error_if_cancelled(task))
        return;
    void *result = job->kind->run(job->input, cancellable);
    g_task_return_pointer(task, result, result ? job->kind->free_result : NULL);
}

/* The task does not hold the owner, which must never be freed on a worker. */
static void finish(GObject *source, GAsyncResult *task, void *data) {
    Job *job = data;
    g_autoptr(GObject) owner = job->owner;
    if (g_task_had_error(G_TASK(task)))
        return;
    g_clear_object(job->slot);
    job->kind->finish(owner, g_task_propagate_pointer(G_TASK(task), NULL));
}

void job_start(GCancellable **slot, const JobKind *kind, void *owner, void *input) {
    job_cancel(slot);
    *slot = g_cancellable_new();
    Job *job = g_new(Job, 1);
    *job = (Job){kind, slot, g_object_ref(owner), input};
    g_autoptr(GTask) task = g_task_new(NULL, *slot, finish, job);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, run);
}

void job_cancel(GCancellable **slot) {
    g_cancellable_cancel(*slot);
    g_clear_object(slot);
}
