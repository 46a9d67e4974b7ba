/* Round values along an axis, and their labels. */
#pragma once

#include "plot/figure.h"

enum { MAX_TICKS = 100 };

typedef struct {
    double value;
    char label[48]; /* markup; empty for a minor tick */
} Tick;

typedef struct {
    int count;
    Tick at[MAX_TICKS];
    int power; /* the labels count in units of this power of ten, a multiple of three */
} Ticks;

/* `room` is how many labels fit along the axis. */
void ticks_choose(Ticks *ticks, const Axis *axis, Range range, double room);

/* The axis's label with the unit that the ticks count in: "Time (ms)". */
char *ticks_title(const Ticks *ticks, const Axis *axis);
