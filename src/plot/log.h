/* A log with its fit, and a closed-loop log over the simulated step. */
#pragma once

#include "design/fit.h"
#include "plot/catalog.h"

/* What the log's figure shows. It borrows both pointers, so build it where they live. */
typedef struct LogScene {
    Recording *recording;
    Fit *fit;      /* of that recording, or NULL */
    Range range_s; /* the chosen one, as logged; infinite where it is open */
} LogScene;

/* Of `request->options.log`. However long the log, a curve has about two points a pixel. */
Figure *log_figure(const FigureRequest *request);

/* The logged time that the axis shows as 0. That is 0 too, unless the clock started long before. */
double log_origin_s(const Recording *recording);

/* Adds the step of the request's kept log, if it has one, scaled to a unit step at time 0. */
void panel_add_logged_step(Panel *panel, const FigureRequest *request, double duration_s);
