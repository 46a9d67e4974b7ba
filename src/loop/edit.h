/* Changing one value by hand, with the values that are tied to it. */
#pragma once

#include "loop/params.h"

typedef struct {
    bool hold_integral_time; /* k_i follows k_p */
    bool link_constants;     /* k_t and k_e move together */
} Ties;

/* τ_iw = k_p/k_i: not a row of the table, but it can be edited like one. */
extern const Param integral_time_param;

double edit_get(const Param *param, const Params *params);

/* These leave `params` valid: a refusal changes nothing. */
bool edit_set(const Param *param, Params *params, Ties ties, double value, GError **error);
bool edit_parse(const Param *param, Params *params, Ties ties, const char *text,
                const char *bare_unit, GError **error);
