/* Marching squares. Edge 2n runs right from node n, and edge 2n + 1 runs up from it. */
#include "plot/outline.h"

enum { BISECTIONS = 4, NONE = -1 };

typedef struct {
    int next;
    bool entered;
} Link;

/* Joins each edge that leaves the region, going round the square, to the next that enters it. */
static void link_square(const Region *region, int column, int row, Link *links) {
    int n = region->points, node = column * n + row;
    const int edges[4] = {2 * node, 2 * (node + n) + 1, 2 * (node + 1), 2 * node + 1};
    bool inside[4];
    for (int i = 0; i < 4; i++)
        inside[i] = region->holds_at_node(region->data, column + (i == 1 || i == 2), row + i / 2);
    for (int from = 0; from < 4; from++) {
        int to = (from + 1) % 4;
        if (!inside[from] || inside[to])
            continue;
        while (!inside[(to + 1) % 4])
            to = (to + 1) % 4;
        links[edges[from]].next = edges[to];
        links[edges[to]].entered = true;
    }
}

static Point crossing_on(const Region *region, int edge) {
    int column = edge / 2 / region->points, row = edge / 2 % region->points, up = edge % 2;
    bool first = region->holds_at_node(region->data, column, row);
    Point place = {column + 0.5 * !up, row + 0.5 * up};
    for (int i = 0; i < BISECTIONS && !g_cancellable_is_cancelled(region->cancellable); i++) {
        double step = ldexp(region->holds_at(region->data, place) == first ? 0.25 : -0.25, -i);
        place = (Point){place.x + step * !up, place.y + step * up};
    }
    return place;
}

static void follow(const Region *region, int edge, Link *links, GArray *outline) {
    while (edge != NONE) {
        Point place = crossing_on(region, edge);
        g_array_append_val(outline, place);
        int next = links[edge].next;
        links[edge].next = NONE;
        edge = next;
    }
    g_array_append_val(outline, ((Point){NAN, NAN}));
}

GArray *region_outline(const Region *region) {
    int edges = 2 * region->points * region->points;
    g_autofree Link *links = g_new0(Link, edges);
    for (int edge = 0; edge < edges; edge++)
        links[edge].next = NONE;
    for (int column = 0; column + 1 < region->points; column++)
        for (int row = 0; row + 1 < region->points; row++)
            link_square(region, column, row, links);

    GArray *outline = g_array_new(false, false, sizeof(Point));
    for (int closed = 0; closed <= 1; closed++) /* open lines first, each from its start */
        for (int edge = 0; edge < edges; edge++)
            if (links[edge].next != NONE && links[edge].entered == closed)
                follow(region, edge, links, outline);
    return outline;
}
