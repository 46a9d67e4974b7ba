/* A coarse map of what is drawn in a panel, for finding a label a clear place. */
#pragma once

#include "plot/render.h"

enum { CLUTTER_CELLS = 96 };

/* How much it matters when a label covers something. */
typedef enum { WEIGHT_GUIDE = 1, WEIGHT_CURVE = 4, WEIGHT_LABEL = 40 } Weight;

typedef struct {
    Box box;
    unsigned char cells[CLUTTER_CELLS][CLUTTER_CELLS];
} Clutter;

void clutter_add_path(Clutter *clutter, const GArray *pixels, Weight weight);
void clutter_add_box(Clutter *clutter, Box box, Weight weight);

/* Takes the box of `size` in the panel that is nearest to being centred on `anchor`. */
Box clutter_centre(Clutter *clutter, Point anchor, Point size);

/* Finds and takes the clearest box of `size` in the panel, at least `distance` from `anchor`. */
Box clutter_place(Clutter *clutter, Point anchor, Point size, double distance);
