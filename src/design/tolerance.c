/* A grid over the box, and then a compass search from its worst few points. */
#include "design/tolerance.h"

enum { STARTS = 3 };
static const int levels_for_axes[TOLERANCES + 1] = {1, 17, 9, 5, 3};
static const double FINEST_STEP = 1.0 / 300;

double tolerance_percent(const Params *params, int which) {
    bool voltage_mode = params->drive.mode == MODE_VOLTAGE;
    double percent[TOLERANCES] = {
        [OF_RESISTANCE] = voltage_mode ? params->tolerance.resistance_percent : 0,
        [OF_INERTIA] = params->tolerance.inertia_percent,
        [OF_MAGNET] = params->tolerance.kt_percent,
        [OF_VOLTAGE] = voltage_mode ? params->tolerance.voltage_percent : 0,
    };
    return percent[which];
}

static int axis_count(const Params *params) {
    int count = 0;
    for (int i = 0; i < TOLERANCES; i++)
        count += tolerance_percent(params, i) > 0;
    return count;
}

bool has_tolerances(const Params *params) {
    return axis_count(params) > 0;
}

Params params_deviated(const Params *params, Deviation deviation) {
    double factor[TOLERANCES];
    for (int i = 0; i < TOLERANCES; i++)
        factor[i] = 1 + deviation.at[i] * tolerance_percent(params, i) / 100;
    Params deviated = *params;
    deviated.motor.resistance_ohm *= factor[OF_RESISTANCE];
    deviated.motor.inertia_kg_m2 *= factor[OF_INERTIA];
    deviated.motor.load_inertia_kg_m2 *= factor[OF_INERTIA];
    deviated.motor.kt_nm_a *= factor[OF_MAGNET];
    deviated.motor.ke_v_s_rad *= factor[OF_MAGNET];
    deviated.drive.voltage_v *= factor[OF_VOLTAGE];
    deviated.tolerance = (Params){0}.tolerance;
    return deviated;
}

typedef struct {
    const Params *params;
    double (*badness)(const Params *deviated, void *data);
    void *data;
} Search;

typedef struct {
    Deviation deviation;
    double badness;
} Case;

static Case case_at(const Search *search, Deviation deviation) {
    Params deviated = params_deviated(search->params, deviation);
    return (Case){deviation, fmax(search->badness(&deviated, search->data), -INFINITY)};
}

static Case climbed(const Search *search, Case worst, double step) {
    while (step > FINEST_STEP && isfinite(worst.badness)) {
        double before = worst.badness;
        for (int move = 0; move < 2 * TOLERANCES; move++) {
            Deviation next = worst.deviation;
            double *share = &next.at[move / 2], from = *share;
            *share = fmin(fmax(from + (move % 2 ? step : -step), -1), 1);
            if (*share == from || tolerance_percent(search->params, move / 2) == 0)
                continue;
            Case tried = case_at(search, next);
            if (tried.badness > worst.badness)
                worst = tried;
        }
        if (worst.badness == before)
            step /= 3;
    }
    return worst;
}

static void keep_if_among_worst(Case worst[STARTS], Case tried) {
    for (int i = 0; i < STARTS; i++)
        if (tried.badness > worst[i].badness) {
            Case displaced = worst[i];
            worst[i] = tried;
            tried = displaced;
        }
}

Deviation tolerance_search(const Params *params,
                           double (*badness)(const Params *deviated, void *data), void *data,
                           double *worst) {
    Search search = {params, badness, data};
    int axes = axis_count(params), levels = levels_for_axes[axes], points = (int)pow(levels, axes);
    Case starts[STARTS];
    for (int i = 0; i < STARTS; i++)
        starts[i] = i == 0 ? case_at(&search, (Deviation){0}) : (Case){{{0}}, -INFINITY};
    for (int point = 0; point < points && starts[0].badness < INFINITY; point++) {
        if (point == points / 2)
            continue; /* the nominal motor */
        Deviation deviation = {0};
        for (int i = 0, rest = point; i < TOLERANCES; i++)
            if (tolerance_percent(params, i) > 0) {
                deviation.at[i] = 2.0 * (rest % levels) / (levels - 1) - 1;
                rest /= levels;
            }
        keep_if_among_worst(starts, case_at(&search, deviation));
    }

    Case found = starts[0];
    for (int i = 0; axes > 0 && i < STARTS && found.badness < INFINITY; i++) {
        Case peak = climbed(&search, starts[i], 1.0 / (levels - 1));
        if (peak.badness > found.badness)
            found = peak;
    }
    *worst = found.badness;
    return found.deviation;
}
