#include "io/steps-report.h"

static const char *const status_names[] = {
    [ROUTH_COMPLETE] = "complete",         [ROUTH_NO_DELAY] = "no-delay",
    [ROUTH_ROOT_AT_ZERO] = "root-at-zero", [ROUTH_DEGENERATE] = "degenerate",
    [ROUTH_OVERFLOW] = "too-large",
};

static const char *const fate_names[] = {
    [FATE_KEPT] = "kept",         [FATE_ZERO_T] = "zero-t",           [FATE_PIVOT] = "pivot",
    [FATE_NOT_REAL] = "not-real", [FATE_UNCONFIRMED] = "unconfirmed",
};

static const char *const miss_names[] = {
    [MISS_INFINITE_T] = "infinite-t",
    [MISS_ZERO_T] = "zero-t",
    [MISS_REPEATED] = "repeated",
    [MISS_ROUNDING] = "rounding",
};

/* Highest power first, with null for a coefficient that no double holds. NULL stands for 1. */
static void put_polynomial(JsonBuilder *json, const char *name, const WidePoly *p) {
    json_open_array(json, name);
    if (!p || p->degree < 0)
        json_put_number(json, NULL, p ? 0 : 1);
    for (int i = p ? p->degree : -1; i >= 0; i--)
        json_put_number(json, NULL,
                        p->c[i] == 0 || isnormal((double)p->c[i]) ? (double)p->c[i] : NAN);
    json_builder_end_array(json);
}

static void put_characteristic(JsonBuilder *json, const QuasiPoly *f) {
    json_open_array(json, "p");
    for (int k = 0; k <= f->highest; k++) {
        json_open_array(json, NULL);
        for (int i = f->p[k].degree; i >= 0; i--)
            json_put_number(json, NULL, f->p[k].c[i]);
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
}

static void put_array(JsonBuilder *json, const Routh *routh) {
    json_open_array(json, "q");
    for (int j = 0; j <= routh->order; j++)
        put_polynomial(json, NULL, routh->q[j]);
    json_builder_end_array(json);
    json_open_array(json, "routh");
    for (int row = routh->order; row >= routh->last_row; row--) {
        json_open_object(json, NULL);
        json_put_number(json, "power", row);
        json_open_array(json, "numerators");
        for (int column = 0; column < routh_row_length(row); column++)
            put_polynomial(json, NULL, routh->numerators[row][column]);
        json_builder_end_array(json);
        put_polynomial(json, "denominator", routh_denominator(routh, row));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void put_candidates(JsonBuilder *json, const Steps *steps) {
    json_open_array(json, "roots");
    for (unsigned i = 0; i < steps->candidates->len; i++) {
        const Candidate *candidate = steps_candidate(steps, i);
        json_open_object(json, NULL);
        json_put_number(json, "t_cr", candidate->t_s);
        json_put_string(json, "fate", fate_names[candidate->fate]);
        json_put_number(json, "omega", candidate->omega_rad_s);
        json_put_number(json, "tau", candidate->delay_s);
        json_put_number(json, "root_tendency",
                        candidate->fate == FATE_KEPT ? (double)candidate->tendency : NAN);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void put_misses(JsonBuilder *json, const Steps *steps, const Solution *solution) {
    json_open_array(json, "missed");
    for (int i = 0; i < solution->crossing_count; i++) {
        if (steps->misses[i] == MISS_NONE)
            continue;
        json_open_object(json, NULL);
        json_put_number(json, "omega", solution->crossings[i].omega_rad_s);
        json_put_number(json, "tau", solution->crossings[i].delay_s);
        json_put_string(json, "reason",
                        steps->routh.status == ROUTH_COMPLETE ? miss_names[steps->misses[i]]
                                                              : status_names[steps->routh.status]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void steps_to_json(const Steps *steps, const Solution *solution, JsonBuilder *json) {
    json_open_object(json, "steps");
    json_put_string(json, "status", status_names[steps->routh.status]);
    put_characteristic(json, &steps->characteristic);
    put_array(json, &steps->routh);
    put_candidates(json, steps);
    json_put_number(json, "tau_max_s", steps->tau_max_s);
    json_put_bool(json, "agrees", steps_agree(steps));
    json_put_number(json, "relative_error", steps->error);
    put_misses(json, steps, solution);
    json_builder_end_object(json);
}
