/* The six steps and the solver's result, for people and for programs. */
#pragma once

#include "delay/steps.h"
#include "io/json.h"
#include "io/sheet.h"

/* Steps 1 and 2, which are algebra in T. */
void steps_describe_array(const Steps *steps, GArray *sheet);

/* Steps 3 to 6. */
void steps_describe_roots(const Steps *steps, GArray *sheet);

/* Whether the steps agree with the solver, and if not, where and why. */
void steps_describe_check(const Steps *steps, const Solution *solution, GArray *sheet);

/* The solver's stable intervals, crossings and notes. */
void solution_describe(const Solution *solution, GArray *sheet);

/* Appends all the steps, their check and an empty line. */
void steps_to_text(const Steps *steps, const Solution *solution, GString *text);

/* Adds the member `steps`. */
void steps_to_json(const Steps *steps, const Solution *solution, JsonBuilder *json);
