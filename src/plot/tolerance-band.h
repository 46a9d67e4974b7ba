/* The envelope of the step responses that the tolerances allow. */
#pragma once

#include "loop/response.h"
#include "plot/catalog.h"

/* Does nothing where no tolerance is set. */
void add_tolerance_band(Figure *figure, const FigureRequest *request, StepInput input,
                        double duration_s, size_t steps);
