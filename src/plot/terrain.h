/* All of the gain map that does not depend on the design's gains. The last few are kept. */
#pragma once

#include "design/gain-map.h"
#include "plot/catalog.h"

enum { BORDER_PRESENT, BORDER_LOWEST, BORDER_GOAL, BORDERS };

typedef struct {
    Raster raster; /* first, so that the two share one count of references */
    Params drive;  /* with both gains at 1 */
    PanelView view;
    bool coarse; /* then it leaves the goal out */
    Point best;  /* NaN if it is not known, or there is none */
    GainMap *map;
    GArray *borders[BORDERS]; /* of Point */
} Terrain;

/* A reference, to be given up with raster_unref(). A quick or cancelled request that finds none
 * kept gets a coarse one. */
Terrain *terrain_for(const FigureRequest *request);
