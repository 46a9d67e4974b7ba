/* The k-th largest real part among the eigenvalues of A0 + A1 e^(−jθ) is continuous in θ, and even
 * about 0 and π. The candidate angles separate its zeros, which are then found on the matrix. */
#include "delay/angles.h"
#include "delay/axis.h"
#include "delay/bracket.h"

#include <float.h>
#include <stdlib.h>

enum { SPARE_ANGLES = 16, MAX_NODES = 2 * (MAX_ANGLES + SPARE_ANGLES + 1), GOLDEN_STEPS = 75 };

static const double SAME_NODE_RAD = 1e-10;
static const double NEARBY = 1e-2;   /* in angle, and in relative frequency */
static const double DEEP_DIP = 2e-2; /* of a real part, against its largest value */
static const double GOLDEN = 0.3819660112501051;

typedef struct {
    double angle_rad;
    FrozenRoots spectrum;
} Node;

typedef struct {
    Axis *axis;
    Family *family;
    int rank; /* the k in hand */
    int node_count, found_count;
    Node nodes[MAX_NODES];
    struct {
        double angle_rad, omega_rad_s;
    } found[SOLUTION_MAX_CROSSINGS];
} Search;

static bool is_known(const Search *search, double angle_rad, double omega_rad_s) {
    for (int i = 0; i < search->found_count; i++) {
        double other_rad = search->found[i].angle_rad, other_rad_s = search->found[i].omega_rad_s;
        if (fabs(other_rad - angle_rad) > NEARBY || fabs(other_rad_s / omega_rad_s - 1) > NEARBY)
            continue;
        /* They are one if a root is on the axis between them too. */
        FrozenRoots between = family_at(search->family, (angle_rad + other_rad) / 2);
        double middle_rad_s = (omega_rad_s + other_rad_s) / 2;
        FrozenRoot root = frozen_take(&between, middle_rad_s * I);
        double slack_rad_s = fabs(omega_rad_s - other_rad_s) / 4 + 1e-12 * fabs(omega_rad_s);
        if (root.on_axis && fabs(cimag(root.s) - middle_rad_s) <= slack_rad_s)
            return true;
    }
    return false;
}

/* Adds every root that is on the axis at this angle. One at −jω stands for its conjugate. */
static void record(Search *search, double angle_rad) {
    FrozenRoots at = family_at(search->family, angle_rad);
    bool is_real = angle_rad == 0 || angle_rad == G_PI;
    search->axis->doubtful |= !at.roots[search->rank].on_axis;
    for (int i = 0; i < at.count && search->found_count < SOLUTION_MAX_CROSSINGS; i++) {
        double omega_rad_s = cimag(at.roots[i].s);
        if (!at.roots[i].on_axis || at.roots[i].at_origin || (is_real && omega_rad_s < 0) ||
            is_known(search, angle_rad, omega_rad_s))
            continue;
        Passage p = family_passage(search->family, angle_rad, &at, i);
        if (fabs(omega_rad_s) <= p.omega_blur_rad_s)
            continue; /* ω = 0 needs an infinite delay */
        search->found[search->found_count].angle_rad = angle_rad;
        search->found[search->found_count++].omega_rad_s = omega_rad_s;
        if (omega_rad_s > 0)
            axis_add_crossing(search->axis, omega_rad_s, angle_rad, p);
        else
            axis_add_crossing(search->axis, -omega_rad_s, TWO_PI - angle_rad,
                              (Passage){p.roots, p.right_after, p.right_before, 0});
    }
}

static FrozenRoot root_at(const Search *search, double angle_rad) {
    return family_at(search->family, angle_rad).roots[search->rank];
}

static double real_part(double angle_rad, const void *search) {
    return creal(root_at(search, angle_rad).s);
}

static int side_of(FrozenRoot root) {
    return root.on_axis ? 0 : creal(root.s) > 0 ? 1 : -1;
}

static void cross_between(Search *search, double low_rad, double high_rad) {
    record(search, bracketed_root(real_part, search, fmax(low_rad, DBL_MIN), high_rad));
}

/* The root is on `side` at both ends, and nearer the axis between. It may touch, or cross twice. */
static void explore_dip(Search *search, int side, double low_rad, double best_rad,
                        double high_rad) {
    FrozenRoot best = root_at(search, best_rad);
    for (int step = 0; step < GOLDEN_STEPS && side_of(best) != -side; step++) {
        bool above = high_rad - best_rad > best_rad - low_rad;
        double next_rad = best_rad + GOLDEN * ((above ? high_rad : low_rad) - best_rad);
        FrozenRoot next = root_at(search, next_rad);
        if (side * creal(next.s) < side * creal(best.s)) {
            *(above ? &low_rad : &high_rad) = best_rad;
            best_rad = next_rad;
            best = next;
        } else {
            *(above ? &high_rad : &low_rad) = next_rad;
        }
    }
    if (best.on_axis) {
        record(search, best_rad);
    } else if (side_of(best) == -side) {
        cross_between(search, low_rad, best_rad);
        cross_between(search, best_rad, high_rad);
    }
}

static double distance_at(const Search *search, int node) {
    return fabs(creal(search->nodes[node].spectrum.roots[search->rank].s));
}

static int side_at(const Search *search, int node) {
    return side_of(search->nodes[node].spectrum.roots[search->rank]);
}

static bool is_dip(const Search *search, int node) {
    double here = distance_at(search, node), most = 0;
    for (int i = 0; i < search->node_count; i++)
        most = fmax(most, distance_at(search, i));
    return here < DEEP_DIP * most && here < distance_at(search, node - 1) &&
           here <= distance_at(search, node + 1) &&
           side_at(search, node - 1) == side_at(search, node);
}

static void scan(Search *search) {
    const Node *nodes = search->nodes;
    int end = search->node_count - 1, last = -1; /* the last node off the axis */
    if (side_at(search, 0) == 0)
        record(search, 0);
    if (side_at(search, end) == 0)
        record(search, G_PI);
    for (int i = 0; i <= end; i++) {
        int side = side_at(search, i);
        if (side == 0)
            continue;
        if (last >= 0 && side != side_at(search, last))
            cross_between(search, nodes[last].angle_rad, nodes[i].angle_rad);
        else if (last >= 0 && (last < i - 1 || (last > 0 && is_dip(search, last))))
            explore_dip(search, side, nodes[MIN(last, i - 2)].angle_rad, nodes[i - 1].angle_rad,
                        nodes[i].angle_rad);
        last = i;
    }
}

static int rising(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static void add_node(Search *search, double angle_rad) {
    search->nodes[search->node_count++] = (Node){angle_rad, family_at(search->family, angle_rad)};
}

/* The candidates and the points between them. The spare angles only shorten the brackets. */
static void place_nodes(Search *search) {
    double angles_rad[MAX_ANGLES + SPARE_ANGLES];
    int count = candidate_angles(search->family, angles_rad);
    search->axis->doubtful |= count < 0;
    count = MAX(count, 0);
    for (int i = 1; i <= SPARE_ANGLES; i++)
        angles_rad[count++] = G_PI * i / SPARE_ANGLES;
    qsort(angles_rad, count, sizeof(double), rising);

    add_node(search, 0);
    for (int i = 0; i < count; i++) {
        double last_rad = search->nodes[search->node_count - 1].angle_rad;
        double next_rad = G_PI - angles_rad[i] < SAME_NODE_RAD ? G_PI : angles_rad[i];
        if (next_rad - last_rad >= SAME_NODE_RAD) {
            add_node(search, (last_rad + next_rad) / 2);
            add_node(search, next_rad);
        }
    }
}

static void add_block(Axis *axis, const DelaySystem *block, GCancellable *cancellable) {
    Axis before = *axis;
    Family family = family_of(block);
    FrozenRoots undelayed = family_at(&family, 0);
    bool at_origin = axis_add_undelayed(axis, &undelayed);
    for (int i = 0; i < family.fixed.count; i++)
        if (family.fixed.roots[i].at_origin)
            at_origin = true;
        else
            axis->fixed_omega_rad_s = fabs(cimag(family.fixed.roots[i].s));

    if (undelayed.count > 0) {
        g_autofree Search *search = g_new0(Search, 1);
        search->axis = axis;
        search->family = &family;
        place_nodes(search);
        for (; search->rank < undelayed.count && !g_cancellable_is_cancelled(cancellable);
             search->rank++)
            scan(search);
    }
    if (at_origin)
        axis_add_origin(axis, &before, &family.system);
    axis->doubtful |= family.failed;
}

/* Bit j of drives[i] says that state j acts on state i, by any path. */
static void find_paths(const DelaySystem *system, unsigned drives[SYSTEM_MAX_SIZE]) {
    int n = system->a0.size;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (i == j || system->a0.at[i][j] != 0 || system->a1.at[i][j] != 0)
                drives[i] |= 1U << j;
    for (int via = 0; via < n; via++)
        for (int i = 0; i < n; i++)
            if (drives[i] & 1U << via)
                drives[i] |= drives[via];
}

/* States that act on each other form a block. Each block has its own roots and its own scale. */
void axis_add_matrices(Axis *axis, const DelaySystem *system, GCancellable *cancellable) {
    unsigned drives[SYSTEM_MAX_SIZE] = {0};
    find_paths(system, drives);
    for (int first = 0; first < system->a0.size; first++) {
        int states[SYSTEM_MAX_SIZE] = {0}, size = 0;
        for (int i = 0; i < system->a0.size; i++)
            if (drives[i] == drives[first])
                states[size++] = i;
        if (states[0] != first || g_cancellable_is_cancelled(cancellable))
            continue;
        DelaySystem block = {.a0.size = size, .a1.size = size};
        for (int i = 0; i < size; i++)
            for (int j = 0; j < size; j++) {
                block.a0.at[i][j] = system->a0.at[states[i]][states[j]];
                block.a1.at[i][j] = system->a1.at[states[i]][states[j]];
            }
        add_block(axis, &block, cancellable);
    }
}
