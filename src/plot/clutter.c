#include "plot/clutter.h"

typedef struct {
    int column, row;
} Cell;

static Cell cell_at(const Clutter *clutter, double x, double y) {
    double column = (x - clutter->box.x) / clutter->box.width * CLUTTER_CELLS;
    double row = (y - clutter->box.y) / clutter->box.height * CLUTTER_CELLS;
    return (Cell){(int)CLAMP(column, 0, CLUTTER_CELLS - 1), (int)CLAMP(row, 0, CLUTTER_CELLS - 1)};
}

static void occupy(Clutter *clutter, Cell cell, Weight weight) {
    if (clutter->cells[cell.row][cell.column] < weight)
        clutter->cells[cell.row][cell.column] = (unsigned char)weight;
}

void clutter_add_path(Clutter *clutter, const GArray *pixels, Weight weight) {
    for (size_t i = 1; i < pixels->len; i++) {
        Point from = g_array_index(pixels, Point, i - 1), to = g_array_index(pixels, Point, i);
        if (!point_is_finite(from) || !point_is_finite(to))
            continue;
        Cell first = cell_at(clutter, from.x, from.y), last = cell_at(clutter, to.x, to.y);
        int steps = 1 + MAX(ABS(last.column - first.column), ABS(last.row - first.row));
        double dx = (to.x - from.x) / steps, dy = (to.y - from.y) / steps;
        for (int step = 0; step <= steps; step++)
            occupy(clutter, cell_at(clutter, from.x + step * dx, from.y + step * dy), weight);
    }
}

void clutter_add_box(Clutter *clutter, Box box, Weight weight) {
    Cell first = cell_at(clutter, box.x, box.y);
    Cell last = cell_at(clutter, box.x + box.width, box.y + box.height);
    for (int row = first.row; row <= last.row; row++)
        for (int column = first.column; column <= last.column; column++)
            occupy(clutter, (Cell){column, row}, weight);
}

static int weight_under(const Clutter *clutter, Box box) {
    Cell first = cell_at(clutter, box.x, box.y);
    Cell last = cell_at(clutter, box.x + box.width, box.y + box.height);
    int weight = 0;
    for (int row = first.row; row <= last.row; row++)
        for (int column = first.column; column <= last.column; column++)
            weight += clutter->cells[row][column];
    return weight;
}

static Box moved_inside(Box box, Box bounds) {
    box.x = round(fmax(fmin(box.x, bounds.x + bounds.width - box.width), bounds.x + 2));
    box.y = round(fmax(fmin(box.y, bounds.y + bounds.height - box.height), bounds.y));
    return box;
}

Box clutter_centre(Clutter *clutter, Point anchor, Point size) {
    Box box = moved_inside((Box){anchor.x - size.x / 2, anchor.y - size.y / 2, size.x, size.y},
                           clutter->box);
    clutter_add_box(clutter, box, WEIGHT_LABEL);
    return box;
}

Box clutter_place(Clutter *clutter, Point anchor, Point size, double distance) {
    /* In order of preference, which keeps a label from hopping between equally good places. */
    static const Point sides[] = {{1, -1}, {-1, -1}, {1, 1},  {-1, 1},
                                  {1, 0},  {-1, 0},  {0, -1}, {0, 1}};
    enum { RINGS = 4, RING_COST = 7 };
    Box best = {0};
    double least = INFINITY;
    for (int ring = 0; ring < RINGS; ring++) {
        for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
            Point side = sides[i];
            double reach = distance * (1 + ring) / hypot(side.x, side.y);
            Box box = {anchor.x + side.x * reach + (side.x - 1) * size.x / 2,
                       anchor.y + side.y * reach + (side.y - 1) * size.y / 2, size.x, size.y};
            box = moved_inside(box, clutter->box);
            double cost = weight_under(clutter, box) + RING_COST * ring + 0.5 * (double)i;
            if (cost < least) {
                least = cost;
                best = box;
            }
        }
    }
    clutter_add_box(clutter, best, WEIGHT_LABEL);
    return best;
}
