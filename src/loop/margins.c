/* The frequency axis is cut where |L| or its phase turns round, and where |L| = 1. Each arc between
 * two cuts then lies in the ring sector that its ends span, which bounds its distance from −1. */
#include "loop/margins.h"

#include "delay/real-roots.h"

#include <gsl/gsl_sort_double.h>

enum { MAX_CUTS = 3 * POLY_MAX_DEGREE + MAX_CROSSOVERS + 2 };

static const double LOWEST_RAD_S = 1e-45;   /* below any crossover that the limits allow */
static const double SENSITIVITY_GAP = 2e-4; /* the most by which the peak can be too low */
static const double NARROWEST_ARC = 1e-14;

/* Distances here are from −1, and squared. */
typedef struct {
    const Loop *loop;
    double more_delay_s, gap;
    double distance, omega_rad_s; /* the least so far */
} Search;

/* With a range of delays it is an arc about the origin, which starts at `phase_rad`. */
typedef struct {
    double omega_rad_s, gain, phase_rad;
    double turn;  /* which turn it is on, from the negative real axis; NaN if it spans that axis */
    double chord; /* the distance of its nearest point, if its gain were 1 */
} CurvePoint;

static CurvePoint point_at(const Search *search, double omega_rad_s) {
    const Loop *loop = search->loop;
    double phase_rad = loop_phase_rad(loop, omega_rad_s) - omega_rad_s * loop->delay_s;
    double turns = (phase_rad + G_PI) / TWO_PI, turn = floor(turns);
    double ahead = turns - turn - omega_rad_s * search->more_delay_s / TWO_PI;
    double half_chord = ahead < 0 ? 0 : sin(G_PI * MIN(ahead, 1 - (turns - turn)));
    return (CurvePoint){omega_rad_s, loop_gain(loop, omega_rad_s), phase_rad,
                        ahead < 0 ? NAN : turn, 4 * half_chord * half_chord};
}

static Poly cross_difference(const Poly *a, const Poly *b, const Poly *c, const Poly *d) {
    Poly first = poly_product(a, b), second = poly_product(c, d);
    return poly_sum(&first, -1, &second);
}

static int add_roots(const Poly *in_omega_squared, double *cuts) {
    RealRoot roots[POLY_MAX_DEGREE];
    int count = poly_positive_roots(in_omega_squared, roots);
    for (int i = 0; i < count; i++)
        cuts[i] = sqrt(roots[i].x);
    return count;
}

static int find_cuts(const Search *search, const Crossovers *crossovers, double cuts[MAX_CUTS]) {
    const Loop *loop = search->loop;
    Poly num, den;
    loop_polynomials(loop, &num, &den);
    Poly num2 = poly_axis_product(&num, &num), den2 = poly_axis_product(&den, &den);
    Poly num2_slope = poly_derivative(&num2), den2_slope = poly_derivative(&den2);
    Poly gain_slope = cross_difference(&num2_slope, &den2, &num2, &den2_slope);

    /* The phase of p(jω) rises at the rate Re(p′ conj p) / |p|². */
    Poly num_slope = poly_derivative(&num), den_slope = poly_derivative(&den);
    Poly lead = poly_axis_product(&num_slope, &num), lag = poly_axis_product(&den_slope, &den);
    lag = poly_sum(&lag, loop->delay_s, &den2);
    Poly phase_slope = cross_difference(&lead, &den2, &lag, &num2);

    int count = 0;
    cuts[count++] = LOWEST_RAD_S;
    count += add_roots(&gain_slope, cuts + count);
    count += add_roots(&phase_slope, cuts + count);
    if (search->more_delay_s > 0) {
        lag = poly_sum(&lag, search->more_delay_s, &den2);
        phase_slope = cross_difference(&lead, &den2, &lag, &num2);
        count += add_roots(&phase_slope, cuts + count);
    }
    for (int i = 0; i < crossovers->count; i++)
        cuts[count++] = crossovers->at[i].omega_rad_s;
    gsl_sort(cuts, 1, count);

    /* One more turn holds a phase crossover, and beyond that the curve only spirals inwards. */
    cuts[count] = cuts[count - 1] * (1 + 1e-9) + 3 * G_PI / loop->delay_s;
    return count + 1;
}

typedef struct {
    const Loop *loop;
    double phase_rad;
} PhaseTarget;

static double phase_error(double omega_rad_s, const void *data) {
    const PhaseTarget *target = data;
    return loop_phase_rad(target->loop, omega_rad_s) - omega_rad_s * target->loop->delay_s -
           target->phase_rad;
}

/* Where an arc meets the negative real axis nearest its outer end; a gain of 0 if it never does. */
static CurvePoint outermost_phase_crossover(const Search *search, CurvePoint low, CurvePoint high) {
    CurvePoint outer = low.gain > high.gain ? low : high, inner = low.gain > high.gain ? high : low;
    double turns = (outer.phase_rad + G_PI) / TWO_PI;
    bool falls = inner.phase_rad < outer.phase_rad;
    PhaseTarget target = {search->loop, (falls ? floor(turns) : ceil(turns)) * TWO_PI - G_PI};
    if (falls ? inner.phase_rad > target.phase_rad : inner.phase_rad < target.phase_rad)
        return (CurvePoint){.omega_rad_s = NAN};
    CurvePoint point =
        point_at(search, bracketed_root(phase_error, &target, low.omega_rad_s, high.omega_rad_s));
    point.chord = 0; /* exact, even after so many turns that the phase has no digits left */
    return point;
}

static double distance_of(double gain, double chord) {
    return (1 - gain) * (1 - gain) + gain * chord;
}

static void consider(Search *search, const CurvePoint *point) {
    double distance = distance_of(point->gain, point->chord);
    if (distance < search->distance) {
        search->distance = distance;
        search->omega_rad_s = point->omega_rad_s;
    }
}

static double sector_distance(const CurvePoint *a, const CurvePoint *b) {
    double chord = a->turn == b->turn ? MIN(a->chord, b->chord) : 0;
    double least = MIN(a->gain, b->gain), most = MAX(a->gain, b->gain);
    return distance_of(CLAMP(1 - chord / 2, least, most), chord);
}

static void search_arc(Search *search, const CurvePoint *low, const CurvePoint *high) {
    if (!(sector_distance(low, high) < search->distance * (1 - 2 * search->gap)) ||
        high->omega_rad_s < low->omega_rad_s * (1 + NARROWEST_ARC))
        return;
    CurvePoint middle = point_at(search, sqrt(low->omega_rad_s * high->omega_rad_s));
    consider(search, &middle);
    bool low_first = sector_distance(low, &middle) < sector_distance(&middle, high);
    search_arc(search, low_first ? low : &middle, low_first ? &middle : high);
    search_arc(search, low_first ? &middle : low, low_first ? high : &middle);
}

/* Returns the phase crossover that sets the gain margin, which is the search's best first guess. */
static CurvePoint search_curve(Search *search, const Crossovers *crossovers) {
    double cuts[MAX_CUTS];
    CurvePoint points[MAX_CUTS];
    int count = find_cuts(search, crossovers, cuts);
    CurvePoint critical = {.omega_rad_s = NAN};
    for (int i = 0; i < count; i++) {
        points[i] = point_at(search, cuts[i]);
        consider(search, &points[i]);
        if (i == 0 || loop_gain(search->loop, sqrt(cuts[i - 1] * cuts[i])) > 1)
            continue;
        CurvePoint crossover = outermost_phase_crossover(search, points[i - 1], points[i]);
        if (crossover.gain > critical.gain)
            critical = crossover;
    }
    consider(search, &critical);
    for (int i = 1; i < count; i++)
        search_arc(search, &points[i - 1], &points[i]);
    return critical;
}

Margins loop_margins(const Loop *loop, const Crossovers *crossovers) {
    Search search = {loop, 0, SENSITIVITY_GAP, 1, INFINITY};
    CurvePoint critical = search_curve(&search, crossovers);
    return (Margins){-20 * log10(critical.gain), critical.omega_rad_s, 1 / sqrt(search.distance),
                     search.omega_rad_s};
}

Peak loop_peak_over(const Loop *loop, const Crossovers *crossovers, double most_delay_s,
                    double gap) {
    Search search = {loop, most_delay_s - loop->delay_s, gap, 1, INFINITY};
    search_curve(&search, crossovers);
    return (Peak){1 / sqrt(search.distance), search.omega_rad_s};
}
