#include "delay/family.h"

#include <float.h>
#include <stdlib.h>

static const double ROUNDING = 8 * DBL_EPSILON;

/* The most by which poor conditioning may widen the band that counts as the axis. */
static const double MOST_CONDITION = 1e4;

/* A root that polishing moves further, relatively, may have become a copy of another. */
static const double MOST_POLISH = 1e-2;

enum { POLISHING_STEPS = 5, MAX_WIDENINGS = 24 };

typedef struct {
    const Family *family;
    Wide z;
    WideMatrix schur;
} Frozen;

static Wide loop_coefficient(const Frozen *f, int power) {
    const DelaySystem *loop = &f->family->system;
    double num = power <= loop->num.degree ? loop->num.c[power] : 0;
    Wide sum = loop->den.c[power] + f->z * num;
    return wide_size(sum) <= ROUNDING * fabs(num) ? 0 : sum;
}

static Wide loop_value(const Frozen *f, Wide s, Wide *slope) {
    Wide value = *slope = 0;
    for (int i = f->family->system.den.degree; i >= 0; i--) {
        *slope = *slope * s + value;
        value = value * s + loop_coefficient(f, i);
    }
    return value;
}

/* A companion matrix. Roots at the origin are left out, so that they stay exact. */
static void freeze_loop(Frozen *f) {
    int degree = f->family->system.den.degree, n = degree;
    while (n > 0 && loop_coefficient(f, degree - n) == 0)
        n--;
    f->schur.size = n;
    for (int i = 0; i < n; i++) {
        f->schur.at[0][i] = -loop_coefficient(f, degree - 1 - i) / loop_coefficient(f, degree);
        if (i > 0)
            f->schur.at[i][i - 1] = 1;
    }
    long double scales[SYSTEM_MAX_LOOP_ORDER];
    wide_balance(&f->schur, scales);
}

static void freeze_matrices(Frozen *f) {
    const DelaySystem *system = &f->family->system;
    f->schur.size = system->a0.size;
    for (int i = 0; i < f->schur.size; i++)
        for (int j = 0; j < f->schur.size; j++)
            f->schur.at[i][j] = system->a0.at[i][j] + f->z * system->a1.at[i][j];
}

static bool may_be_root(const Frozen *f, Wide s) {
    const DelaySystem *system = &f->family->system;
    if (!system->is_loop)
        return wide_is_eigenvalue(&f->schur, s, ROUNDING * f->family->norm);
    Wide slope;
    double radius = (double)cabsl(s);
    double size = poly_size_at(&system->den, radius) + poly_size_at(&system->num, radius);
    return wide_size(loop_value(f, s, &slope)) <= ROUNDING * size;
}

/* The fractions are irregular, so that other roots do not happen to lie on all of them. */
static bool may_move(const Frozen *f, Wide from, Wide to) {
    return may_be_root(f, from + 0.47L * (to - from)) &&
           may_be_root(f, from + 0.23L * (to - from)) && may_be_root(f, from + 0.81L * (to - from));
}

/* Newton's steps give a small root of a polynomial its own relative accuracy. */
static Wide polished(const Frozen *f, Wide s) {
    for (int step = 0; step < POLISHING_STEPS; step++) {
        Wide slope, value = loop_value(f, s, &slope);
        s -= slope == 0 ? 0 : value / slope;
    }
    return s;
}

static FrozenRoot classified(const Frozen *f, Wide s) {
    long double error = ROUNDING * (f->family->system.is_loop ? cabsl(s) : f->family->norm);
    long double band = MOST_CONDITION * error, distance = fabsl(creall(s));
    bool on_axis = distance <= error || (distance <= band && may_move(f, s, cimagl(s) * I));
    bool at_origin = wide_size(s) <= error || (wide_size(s) <= band && may_move(f, s, 0));
    return (FrozenRoot){(double complex)s, on_axis || at_origin, at_origin};
}

static void group_roots(const Frozen *f, int groups[SYSTEM_MAX_LOOP_ORDER]) {
    for (int i = 0; i < f->schur.size; i++) {
        groups[i] = i;
        for (int j = 0; j < i; j++) {
            int joining = groups[j];
            if (joining == groups[i] || !may_move(f, f->schur.at[i][i], f->schur.at[j][j]))
                continue;
            for (int k = 0; k < i; k++)
                groups[k] = groups[k] == joining ? groups[i] : groups[k];
        }
    }
}

static int right_to_left(const void *a, const void *b) {
    double first = creal(((const FrozenRoot *)a)->s), second = creal(((const FrozenRoot *)b)->s);
    return (first < second) - (first > second);
}

FrozenRoot frozen_take(FrozenRoots *spectrum, double complex s) {
    int nearest = 0;
    for (int i = 1; i < spectrum->count; i++)
        if (cabs(spectrum->roots[i].s - s) < cabs(spectrum->roots[nearest].s - s))
            nearest = i;
    FrozenRoot root = spectrum->roots[nearest];
    spectrum->count--;
    for (int i = nearest; i < spectrum->count; i++)
        spectrum->roots[i] = spectrum->roots[i + 1];
    return root;
}

FrozenRoots family_at(Family *family, double angle_rad) {
    bool is_loop = family->system.is_loop;
    Frozen f = {.family = family, .z = angle_rad == G_PI ? -1 : cexpl(-angle_rad * I)};
    (is_loop ? freeze_loop : freeze_matrices)(&f);
    family->failed |= !wide_schur(&f.schur);

    int groups[SYSTEM_MAX_LOOP_ORDER];
    group_roots(&f, groups);
    FrozenRoots spectrum = {0};
    for (int i = 0; i < f.schur.size; i++) {
        Wide sum = 0;
        int members = 0;
        for (int j = 0; j < f.schur.size; j++)
            if (groups[j] == groups[i]) {
                sum += f.schur.at[j][j];
                members++;
            }
        Wide s = is_loop && members == 1 ? polished(&f, sum) : sum / members;
        bool strayed = wide_size(s - sum / members) > MOST_POLISH * wide_size(s);
        family->failed |= is_loop && (strayed || !may_be_root(&f, s));
        spectrum.roots[spectrum.count++] = classified(&f, s);
    }
    while (is_loop && spectrum.count < family->system.den.degree)
        spectrum.roots[spectrum.count++] = (FrozenRoot){0, true, true};
    qsort(spectrum.roots, spectrum.count, sizeof(FrozenRoot), right_to_left);
    for (int i = 0; i < family->fixed.count; i++)
        frozen_take(&spectrum, family->fixed.roots[i].s);
    return spectrum;
}

static void balance(Family *family) {
    SystemMatrix *a0 = &family->system.a0, *a1 = &family->system.a1;
    WideMatrix sizes = {.size = a0->size};
    for (int i = 0; i < a0->size; i++)
        for (int j = 0; j < a0->size; j++)
            sizes.at[i][j] = fabs(a0->at[i][j]) + fabs(a1->at[i][j]);
    long double scales[SYSTEM_MAX_LOOP_ORDER];
    wide_balance(&sizes, scales);
    for (int i = 0; i < a0->size; i++)
        for (int j = 0; j < a0->size; j++) {
            a0->at[i][j] = (double)(a0->at[i][j] * scales[j] / scales[i]);
            a1->at[i][j] = (double)(a1->at[i][j] * scales[j] / scales[i]);
            family->norm = hypot(family->norm, (double)creall(sizes.at[i][j]));
        }
}

/* A root that moves with θ meets the axis at isolated angles, so two arbitrary ones tell. */
static FrozenRoots fixed_roots(Family *family) {
    FrozenRoots first = family_at(family, 0.8317), second = family_at(family, 2.1893), fixed = {0};
    for (int i = 0; i < first.count; i++) {
        FrozenRoots rest = second;
        FrozenRoot root = first.roots[i], twin = frozen_take(&rest, root.s);
        if (root.on_axis && twin.on_axis &&
            cabs(root.s - twin.s) <= MOST_CONDITION * ROUNDING * family->norm) {
            fixed.roots[fixed.count++] = root;
            second = rest;
        }
    }
    return fixed;
}

Family family_of(const DelaySystem *system) {
    Family family = {.system = *system};
    if (!system->is_loop) {
        balance(&family);
        family.fixed = fixed_roots(&family);
    }
    return family;
}

/* Steps away from the angle until the roots are clear of the axis, and counts those on the right.
 */
static int right_of_axis(Family *family, double angle_rad, int direction, double complex s,
                         Passage *passage) {
    int right = 0;
    double blur_rad_s = 0;
    bool clear = false;
    for (int i = 0; !clear && i < MAX_WIDENINGS; i++) {
        FrozenRoots near = family_at(family, angle_rad + direction * ldexp(ROUNDING, 2 * i));
        clear = true;
        right = 0;
        for (int k = 0; k < passage->roots; k++) {
            FrozenRoot root = frozen_take(&near, s);
            clear &= !root.on_axis;
            right += creal(root.s) > 0;
            blur_rad_s = fabs(cimag(root.s - s));
        }
    }
    passage->omega_blur_rad_s = fmax(passage->omega_blur_rad_s, blur_rad_s);
    return right;
}

Passage family_passage(Family *family, double angle_rad, const FrozenRoots *at, int index) {
    double complex s = at->roots[index].s;
    Passage passage = {0};
    for (int i = 0; i < at->count; i++)
        passage.roots += at->roots[i].s == s;
    passage.right_before = right_of_axis(family, angle_rad, -1, s, &passage);
    passage.right_after = right_of_axis(family, angle_rad, +1, s, &passage);
    return passage;
}
