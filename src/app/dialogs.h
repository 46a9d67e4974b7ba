/* File choosers, questions and error messages. The only user of GTK's dialog classes, which later
 * releases replace. `owner` is any widget in a window; the callbacks receive it. */
#pragma once

#include "app/widgets.h"

void show_error(GtkWidget *owner, const char *heading, const char *details);

typedef struct {
    const char *heading, *details;
    const char *accept;  /* the label of the suggested answer */
    const char *decline; /* of the answer that loses something; may be NULL */
} Question;

/* `answered` is not called if the user cancels. */
void ask(GtkWidget *owner, const Question *question, void (*answered)(void *owner, bool accepted));

typedef struct {
    const char *title;
    const char *kind, *extension; /* "Taumax projects" and ".taumax"; NULL for any file */
    const char *save_as;          /* the suggested name, with no extension; NULL to open a file */
    const char *near;             /* a file in the folder to start from; may be NULL */
    const char *failure;          /* the heading for an error of `use`; it must be static */
} FileRequest;

void choose_file(GtkWidget *owner, const FileRequest *request,
                 bool (*use)(void *owner, const char *path, GError **error));
