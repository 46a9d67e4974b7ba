/* How the tunings look in the figures that overlay them. */
#pragma once

#include "design/rules.h"
#include "plot/figure.h"

typedef struct {
    Ink ink;
    Stroke stroke;
} TuningLook;

/* A colour a family, dashed for its load rule. No two tunings of a source look alike. */
TuningLook tuning_look(const Tuning *tuning);

/* Whether it is drawn before the user has chosen. */
bool tuning_is_drawn_at_first(const Tuning *tuning);
