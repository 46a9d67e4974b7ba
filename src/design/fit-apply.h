/* From a fit to the motor's constant, the total inertia and the extra delay. */
#pragma once

#include "base/number.h"
#include "design/fit.h"
#include "loop/params.h"

enum { MAX_FIT_CHANGES = 6 };

typedef struct {
    Params params; /* valid, with the changes made */
    int count;
    struct FitChange {
        const Param *param;
        Number before, after; /* with their units */
    } changes[MAX_FIT_CHANGES];
    GStrv notes; /* sentences: how the delay was shared out, and what was left alone */
} FitUpdate;

/* It takes no account of the fit's quality: ask before a poor one is applied. NULL with the reason
 * where a unit is unknown, or no motor with the other values of `params` behaves like the log. It
 * refines the fit, which takes some milliseconds, and some tenths of a second on a long log. */
FitUpdate *fit_update_new(const Fit *fit, const Params *params, GError **error);
void fit_update_free(FitUpdate *update);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FitUpdate, fit_update_free)
