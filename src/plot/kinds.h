/* The builders behind plot/catalog.h, and what they share. */
#pragma once

#include "loop/response.h"
#include "plot/catalog.h"

Figure *nyquist_figure(const FigureRequest *request);
Figure *setpoint_figure(const FigureRequest *request);
Figure *load_figure(const FigureRequest *request);
Figure *slowest_setpoint_figure(const FigureRequest *request);
Figure *slowest_load_figure(const FigureRequest *request);
Figure *drive_step_figure(const FigureRequest *request);
Figure *drive_load_figure(const FigureRequest *request);
Figure *rules_setpoint_figure(const FigureRequest *request);
Figure *rules_load_figure(const FigureRequest *request);
Figure *bode_figure(const FigureRequest *request);
Figure *roots_figure(const FigureRequest *request);
Figure *map_figure(const FigureRequest *request);
Figure *schedule_figure(const FigureRequest *request);
Figure *schedule_run_figure(const FigureRequest *request);
Figure *speed_figure(const FigureRequest *request);
Figure *sweep_figure(const FigureRequest *request);
Figure *sweep_low_cutoff_figure(const FigureRequest *request);
Figure *sweep_high_cutoff_figure(const FigureRequest *request);

/* What the curves must cover on a logarithmic x axis: the held view, or else the figure's fit. */
Range request_log_span(const FigureRequest *request, const Figure *figure);

/* An empty curve in the name, look and toggle that its model has in every figure. */
Series *panel_add_model(Panel *panel, ResponseModel model, unsigned hidden);

/* Adds a phrase of plain text to the caption and to the summary. */
void figure_note(Figure *figure, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Notes the verdict where the loop is not safe. */
void figure_note_danger(Figure *figure, const Analysis *analysis);

/* The same, and then the crossover frequency. */
void figure_note_crossover(Figure *figure, const Analysis *analysis);

/* For the quick pass of a figure that is all slow work. */
void figure_mark_waiting(Figure *figure);
