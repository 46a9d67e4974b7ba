/* Every figure that the window shows and the command line plots. */
#pragma once

#include "design/rules.h"
#include "io/project.h"
#include "loop/analysis.h"
#include "plot/figure.h"

/* Other gains for the same drive, drawn in place of a pinned design. */
typedef struct {
    const char *label; /* static, to be translated; NULL for none */
    double kp, ki;
} Rival;

/* What a view lets the user choose for its figures. All zero is the default. */
typedef struct {
    bool ignore_filter; /* in the tuning rules */
    TuningSource tuning_source;
    unsigned switched_tunings; /* bit n set: tuning n is not as tuning_is_drawn_at_first() says */
    Rival rival;
    const struct LogScene *log; /* for log_figure() */
} FigureOptions;

/* Plain values, so that a worker can hold a copy. */
typedef struct {
    Analysis analysis;
    FigureOptions options;
    KeptLog log;     /* the project's; whoever holds the request keeps its recording alive */
    bool has_pinned; /* only figure_build() and marks of the design need look at these */
    Analysis pinned;
    bool quick;    /* a frame is waiting: leave out slow work, and mark the figure as partial */
    bool held;     /* the axes will show `view`, not the figure's own fit: cover that range */
    bool dragging; /* more frames follow: work that would flicker between them may be left out */
    View view;
    unsigned hidden;           /* bit n set: the user switched off the curve whose `toggle` is n */
    GCancellable *cancellable; /* may be NULL */
} FigureRequest;

typedef struct {
    const char *name;  /* "nyquist" */
    const char *title; /* to be translated, like `help` */
    const char *help;
    Figure *(*build)(const FigureRequest *request); /* safe on any thread; never NULL */
} FigureKind;

extern const FigureKind figure_kinds[];
extern const size_t figure_kind_count;

const FigureKind *figure_kind_find(const char *name, GError **error);
